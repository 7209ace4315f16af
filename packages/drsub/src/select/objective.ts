// The objective of a selection: the kind's own, or the user's.
import type { Description, Kind, Objective, Parts, Surroundings } from '@drsub/core';
import { checkLength, describeValue, overlay, refuse } from '@drsub/core/internal';
import type { Warn } from './call.ts';
import type { Data } from './data.ts';
import { option, retelling, within, type Retell } from './errors.ts';
import type { Aim } from './kinds/items.ts';
import type { RuntimeFor } from './parts.ts';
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
  /** The goal that puts reaching a row before any distance, where this one does not. */
  readonly strictly?: () => Goal;
  /** Whether a set must have all its k items, even where the last ones lower the value. */
  readonly needsCount?: boolean;
  /** The shares of the usual work that it gets. */
  readonly shares?: { readonly search: number; readonly proof: number };
}

export interface Means {
  readonly runtimeFor: RuntimeFor;
  readonly make: Make;
  readonly warn: Warn;
}

/** The goal before any relevance is added, or anything avoided. */
export async function plainGoalOf(request: Request, data: Data | undefined, means: Means): Promise<Goal> {
  return data && request.objective === undefined ? ownGoal(request, data, means) : usersGoal(request, data, means);
}

function ownGoal(request: Request, { kind, count, ...data }: Data, { make, warn }: Means): Goal {
  const labels = labelsFor(count, [request.labels, data.labels], warn);
  // The objective is our doing, so its faults are those of the data, whose every entry is known to be finite.
  const retell: Retell = ({ code, path = [], message }) => ({
    code,
    path: path[1] === 'sites' ? path.slice(1) : [kind, ...path.slice(2)],
    message: code === 'non-finite' ? 'their total overflows: use a larger unit' : message,
  });
  const goalFor = (aimOf: () => Aim): Goal => {
    const { objective, ...aim } = within(kind, aimOf);
    const strict = aim.median?.penalised?.strictly;
    return {
      ...aim,
      labels,
      retell,
      make: () => retelling(make('objective', { ...objective, labels }), retell),
      strictly: strict && (() => goalFor(strict)),
    };
  };
  return goalFor(data.aim);
}

/** It is made at once, since only then are its items known. */
async function usersGoal(request: Request, data: Data | undefined, { runtimeFor, make, warn }: Means): Promise<Goal> {
  const [{ describedIn }, runtime] = await Promise.all([import('./users-objective.ts'), runtimeFor(request.objective)]);
  const { objective, measure, retell } = describedIn(request, data, runtime);
  const made = await retelling(make('objective', objective), retell);
  if (data && made.dimension !== data.count) {
    refuse(['objective'], `has ${made.dimension} items, but ${option(data.kind)} has ${data.count}`, 'size-mismatch');
  }
  const labels = labelsFor(made.dimension, [request.labels, data?.labels, made.labels], warn);
  return {
    measure,
    purpose: `for the greatest value of ${measure}`,
    labels,
    retell,
    make: () => Promise.resolve(overlay(made, { labels })),
  };
}

/** The first of some namings of the items, or else their indices. */
export function labelsFor(count: number, namings: (readonly string[] | undefined)[], warn: Warn): readonly string[] {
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
