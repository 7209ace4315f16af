// An objective that the user gave, with the data as one of its options.
import type { Description } from '@drsub/core';
import { isRecord, namesPlugin, refuse } from '@drsub/core/internal';
import { featureWeights } from '@drsub/objectives/internal';
import type { OfflineRuntime } from '@drsub/runtime/internal';
import type { Data } from './data.ts';
import { option, within, type Retell } from './errors.ts';
import { denseOf, rowsOf, type Matrix } from './matrices.ts';
import type { Request } from './schema.ts';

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

/** The user's objective as the runtime takes it: a plugin is given the data, and the options that go with it. */
export function describedIn(
  { objective = '', metric }: Request,
  data: Data | undefined,
  runtime: OfflineRuntime,
): { objective: Description<'objective'>; measure: string; retell: Retell } {
  const weights = data && within(data.kind, data.served).weights;
  const extras = {
    ...(data?.extras && within(data.kind, data.extras)),
    ...(metric && { metric }),
    ...(weights && { weights }),
  };
  if (!namesPlugin(objective)) {
    const [name] = Object.keys(extras);
    if (name) refuse([name], 'a ready-made `objective` cannot be given this');
    return { objective, measure: 'your objective', retell: (issue) => issue };
  }
  const written = typeof objective === 'string' ? { type: objective } : objective;
  const plugin = runtime.find('objective', written.type);
  const measure = `the objective "${written.type}"`;
  const named: Retell = (issue) => ({ ...issue, plugin: issue.plugin ?? plugin?.name });
  // The runtime tells of a name that it does not know.
  if (!data || !plugin) return { objective: written, measure, retell: named };

  const { kind, offers } = data;
  const { shape = {} } = unwrapped(plugin.options?.def ?? {});
  const taken = Object.keys(offers).find((name) => Object.hasOwn(shape, name));
  if (!taken) refuse(['objective'], `"${plugin.name}" has no option "${kind}", so it cannot take this data`);
  if (taken in written) refuse(['objective', taken], `${option(kind)} gives this already`);
  for (const name of Object.keys(extras)) {
    if (!Object.hasOwn(shape, name)) refuse([name], `${measure} has no ${name}`);
    if (name in written) refuse(['objective', name], `${option(name)} gives this already`);
  }
  if (weights && taken === 'features' && Object.is(shape.weights, featureWeights))
    refuse(['weights'], `these weigh rows, but ${measure} weighs features: give those among its own options`);
  const offered = within(kind, () => {
    const value = offers[taken]();
    // A plugin that asks for plain arrays gets them, however the data came.
    const asRows = unwrapped(shape[taken].def).type === 'array' && isRecord(value);
    return asRows ? rowsOf(denseOf(value as unknown as Matrix)) : value;
  });
  return {
    objective: { ...written, ...extras, [taken]: offered },
    measure,
    retell: (issue) => named(issue.path?.[1] === taken ? { ...issue, path: [kind, ...issue.path.slice(2)] } : issue),
  };
}
