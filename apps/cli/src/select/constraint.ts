import { definePlugin, type Description, type Plugin } from 'drsub';
import type { Limits } from './limits.ts';

/** The most that `size` items can cost. */
const dearest = (costs: Float64Array, size: number): number =>
  costs
    .toSorted()
    .subarray(costs.length - size)
    .reduce((sum, cost) => sum + cost, 0);

/** Limits that cannot bind are left out, since a single kind has the best rounding and search. */
function describeLimits(limits: Limits, n: number): Description<'constraint'> {
  const { included, excluded, k = Infinity, spending, quota } = limits;
  const perGroup = quota?.most ?? Infinity;
  const groups = perGroup < k ? [...(quota?.groups.values() ?? [])].filter(({ length }) => length > perGroup) : [];
  const room = groups.reduce((left, { length }) => left - (length - perGroup), n - excluded.size);
  const size = Math.min(k, room);
  const binding = spending && dearest(spending.costs, size) > spending.budget ? spending : undefined;

  const lower = Float64Array.from({ length: n }, (_, item) => Number(included.has(item)));
  const upper = Float64Array.from({ length: n }, (_, item) => Number(!excluded.has(item)));
  const sets: Description<'constraint'>[] = [];
  if (groups.length > 0) sets.push({ type: 'partition-matroid', groups, limits: perGroup, lower, upper });
  if (binding) sets.push({ type: 'knapsack', ...binding, lower, upper });
  // A monotone objective is always given its whole limit, so "at most" yields exactly that many.
  if (k < room || sets.length === 0) sets.push({ type: 'cardinality', k: size, lower, upper });
  return { type: 'intersection', constraints: sets };
}

/** The limits of the flags as one constraint. */
export const limitsPlugin = (limits: Limits, itemCount: number): Plugin =>
  definePlugin({
    kind: 'constraint',
    name: 'limits',
    description: 'The limits on a selection that the command line sets.',
    create: (_, context) => context.resolve('constraint', describeLimits(limits, itemCount)),
  });
