// The objective of a selection: the kind's own, or the user's, with the data as one of its options.
import type { Description, Kind, Objective, Parts, Plugin, Plugins, Surroundings } from '@drsub/core';
import { checkLength, describeValue, isRecord, namesPlugin, overlay, refuse } from '@drsub/core/internal';
import type { Warn } from './call.ts';
import type { Data } from './data.ts';
import { option, retelling, within, type Retell } from './errors.ts';
import type { Aim } from './kinds.ts';
import { denseOf, rowsOf, type Matrix } from './matrices.ts';
import type { Request } from './schema.ts';

export type Make = <K extends Kind>(
  kind: K,
  description: Description<K>,
  within?: Partial<Surroundings>,
) => Promise<Parts[K]>;

export interface Goal extends Omit<Aim, 'objective'> {
  readonly labels: readonly string[];
  /** The objective, with those labels. */
  readonly make: () => Promise<Objective>;
  /** Tells a fault in the objective in the terms of the request. */
  readonly retell: Retell;
}

interface Means {
  readonly plugins: Plugins;
  readonly make: Make;
  readonly warn: Warn;
}

export async function goalOf(request: Request, data: Data | undefined, means: Means): Promise<Goal> {
  return data && request.objective === undefined ? ownGoal(request, data, means) : usersGoal(request, data, means);
}

function ownGoal(request: Request, { kind, count, ...data }: Data, { make, warn }: Means): Goal {
  const labels = labelsFor(count, [request.labels, data.labels], warn);
  const { objective, ...aim } = within(kind, data.aim);
  // The objective is our doing, so its faults are those of the data, whose every entry is known to be finite.
  const retell: Retell = ({ code, path = [], message }) => ({
    code,
    path: [kind, ...path.slice(2)],
    message: code === 'non-finite' ? 'their total overflows: use a larger unit' : message,
  });
  return { ...aim, labels, retell, make: () => retelling(make('objective', { ...objective, labels }), retell) };
}

/** It is made at once, since only then are its items known. */
async function usersGoal(request: Request, data: Data | undefined, { plugins, make, warn }: Means): Promise<Goal> {
  const { objective, measure, retell } = describedIn(request, data, plugins);
  const made = await retelling(make('objective', objective), retell);
  if (data && made.dimension !== data.count) {
    refuse(['objective'], `has ${made.dimension} items, but ${option(data.kind)} has ${data.count}`, 'size-mismatch');
  }
  const labels = labelsFor(made.dimension, [request.labels, data?.labels, made.labels], warn);
  return { measure, labels, retell, make: () => Promise.resolve(overlay(made, { labels })) };
}

/** The first of some namings of the items, or else their indices. */
function labelsFor(count: number, namings: (readonly string[] | undefined)[], warn: Warn): readonly string[] {
  const [labels, ...others] = namings.filter((naming) => naming !== undefined);
  if (namings.every((naming) => !naming)) return Array.from({ length: count }, (_, item) => String(item));
  checkLength(labels.length, count, 'one for each item', undefined, ['labels']);
  for (const other of others) {
    const item = other.findIndex((label, i) => label !== labels[i]);
    if (item < 0 || new Set([...labels, ...other]).size > count) continue;
    const [used, unused] = [labels[item], other[item]].map(describeValue);
    warn(`the same labels come in two orders, and nothing is reordered: item ${item} is called ${used}, not ${unused}`);
  }
  return labels.every((label: unknown) => typeof label === 'string') ? labels : Array.from(labels, String);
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

/** The user's objective as the runtime takes it: a plugin is given the data and the metric. */
function describedIn(
  { objective = '', metric }: Request,
  data: Data | undefined,
  plugins: Plugins,
): Pick<Goal, 'measure' | 'retell'> & { objective: Description<'objective'> } {
  if (!namesPlugin(objective)) {
    if (metric) refuse(['metric'], 'a ready-made `objective` cannot be given a metric');
    return { objective, measure: 'your objective', retell: (issue) => issue };
  }
  const written = typeof objective === 'string' ? { type: objective } : objective;
  const plugin = ((plugins as unknown[]).flat(Infinity) as Plugin[]).findLast(
    ({ kind, name }) => kind === 'objective' && name === written.type,
  );
  const measure = `the objective "${written.type}"`;
  const named: Retell = (issue) => ({ ...issue, plugin: issue.plugin ?? plugin?.name });
  // The runtime tells of a name that it does not know.
  if (!data || !plugin) return { objective: written, measure, retell: named };

  const { kind, offers } = data;
  const { shape = {} } = unwrapped(plugin.options?.def ?? {});
  const taken = Object.keys(offers).find((name) => Object.hasOwn(shape, name));
  if (!taken) refuse(['objective'], `"${plugin.name}" has no option "${kind}", so it cannot take this data`);
  if (taken in written) refuse(['objective', taken], `${option(kind)} gives this already`);
  if (metric && !Object.hasOwn(shape, 'metric')) refuse(['metric'], `${measure} has no metric`);
  if (metric && 'metric' in written) refuse(['objective', 'metric'], '`metric` gives this already');
  const offered = within(kind, () => {
    const value = offers[taken]();
    // A plugin that asks for plain arrays gets them, however the data came.
    const asRows = unwrapped(shape[taken].def).type === 'array' && isRecord(value);
    return asRows ? rowsOf(denseOf(value as unknown as Matrix)) : value;
  });
  return {
    objective: { ...written, ...(metric && { metric }), [taken]: offered },
    measure,
    retell: (issue) => named(issue.path?.[1] === taken ? { ...issue, path: [kind, ...issue.path.slice(2)] } : issue),
  };
}
