// The objective of a selection: the kind's own, or the user's, with the data as one of its options.
import type { DenseMatrix, Description, Issue, Plugin, SparseMatrix } from '@drsub/core';
import { isRecord, namesPlugin, refuse } from '@drsub/core/internal';
import { within } from './errors.ts';
import type { Request } from './input.ts';
import type { Aim, Items, KindName } from './kinds.ts';
import { denseOf, rowsOf } from './matrices.ts';

export interface Goal extends Omit<Aim, 'objective'> {
  readonly objective: Description<'objective'>;
  /** Tells a fault in the objective in the terms of the request. */
  readonly retell: (issue: Issue) => Issue;
}

/** The parts of zod's public definitions that lead to an object's options. */
interface Definition {
  readonly type?: string;
  readonly shape?: Readonly<Record<string, { readonly def: Definition }>>;
  readonly innerType?: { readonly def: Definition };
  readonly in?: { readonly def: Definition };
}

const unwrapped = (definition: Definition): Definition => {
  const inner = definition.innerType ?? definition.in;
  return inner ? unwrapped(inner.def) : definition;
};

/** The kind's own objective is our doing, so its faults are those of the data. */
export function ownGoal(kind: KindName, items: Items, labels: readonly string[]): Goal {
  const aim = within(kind, items.aim);
  return {
    ...aim,
    objective: { ...aim.objective, labels },
    retell: ({ plugin, ...issue }) =>
      issue.path?.[0] === 'objective' ? { ...issue, path: [kind, ...issue.path.slice(2)] } : { ...issue, plugin },
  };
}

export function usersGoal(
  given: Description<'objective'>,
  { metric }: Request,
  plugins: readonly Plugin[],
  data?: { kind: KindName; items: Items },
): Goal {
  if (!namesPlugin(given)) return { objective: given, measure: 'your objective', retell: (issue) => issue };
  const written = typeof given === 'string' ? { type: given } : given;
  const plugin = plugins.findLast(({ kind, name }) => kind === 'objective' && name === written.type);
  const measure = `the objective "${written.type}"`;
  const named = (issue: Issue): Issue =>
    issue.path?.[0] === 'objective' && plugin ? { ...issue, plugin: issue.plugin ?? plugin.name } : issue;
  // The runtime tells of a name that it does not know.
  if (!data || !plugin) return { objective: written, measure, retell: named };

  const { kind, items } = data;
  const { shape = {} } = unwrapped(plugin.options?.def ?? {});
  const option = Object.keys(items.offers).find((name) => Object.hasOwn(shape, name));
  if (option === undefined)
    refuse(['objective'], `"${plugin.name}" has no option "${kind}", so it cannot take this data`);
  if (option in written) refuse(['objective', option], `\`${kind}\` gives this already`);
  if (metric && !Object.hasOwn(shape, 'metric')) refuse(['metric'], `the objective "${plugin.name}" has no metric`);
  const offered = items.offers[option]();
  // A plugin that asks for plain arrays gets them, however the data came.
  const asRows = unwrapped(shape[option].def).type === 'array' && isRecord(offered);
  return {
    objective: {
      ...(metric && { metric }),
      ...written,
      [option]: asRows ? rowsOf(denseOf(offered as unknown as DenseMatrix | SparseMatrix)) : offered,
    },
    measure,
    retell: (issue) =>
      issue.path?.[0] === 'objective' && issue.path[1] === option
        ? { ...named(issue), path: [kind, ...issue.path.slice(2)] }
        : named(issue),
  };
}
