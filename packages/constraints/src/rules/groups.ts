import type { Bounds, Partition, SetRules } from '@drsub/core';
import { partitionBuilder } from '@drsub/core/derive';

export const admits = ({ lower, upper }: Bounds, item: number): boolean => lower[item] <= 1 && upper[item] >= 1;

export const requiredBy = ({ lower, upper }: Bounds): number[] =>
  [...lower.keys()].filter((i) => lower[i] > 0 || upper[i] < 0);

/** Whether a box is the hull of all sets of the items that it admits. */
export const isWholeBox = ({ lower, upper }: Bounds): boolean =>
  lower.every((least, i) => least === 0 && (upper[i] === 0 || upper[i] === 1));

/** Limits on groups within a box. An item is barred where 1 is out of its range, and required where 0 is. */
export function groupRules(bounds: Bounds, groupOf: Int32Array, limits: readonly number[]): SetRules {
  const barred = limits.length;
  const groups = groupOf.map((group, item) => (admits(bounds, item) ? group : barred));
  const whole = limits.map(Math.floor);
  const partition: Partition = { groupOf: groups, limits: groups.includes(barred) ? [...whole, 0] : whole };
  return {
    build: () => partitionBuilder(partition),
    partition,
    required: requiredBy(bounds),
    matroid: limits.every(Number.isInteger) && isWholeBox(bounds),
  };
}
