import type { Description, Vector } from '@drsub/core';
import type { Limits } from './limits.ts';

/** The most that `size` items can cost. */
const dearest = (costs: Vector, size: number): number =>
  costs
    .toSorted()
    .subarray(costs.length - size)
    .reduce((sum, cost) => sum + cost, 0);

/**
 * The limits as one constraint, with any `further` one as its first member. Limits that cannot bind are left out, since a
 * single kind has the best rounding and search.
 */
export function constraintOf(
  limits: Limits,
  n: number,
  further?: Description<'constraint'>,
): Description<'constraint'> {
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
  return { type: 'intersection', constraints: further === undefined ? sets : [further, ...sets] };
}
