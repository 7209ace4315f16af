import type { Bounds, Partition, SetRules } from '@drsub/core';
import { partitionBuilder } from '@drsub/core/derive';

export const admits = ({ lower, upper }: Bounds, item: number): boolean => lower[item] <= 1 && upper[item] >= 1;

export function requiredBy({ lower, upper }: Bounds): number[] {
  const required: number[] = [];
  for (let i = 0; i < lower.length; i++) if (lower[i] > 0 || upper[i] < 0) required.push(i);
  return required;
}

/** Whether a box is the hull of all sets of the items that it admits. */
export function isWholeBox({ lower, upper }: Bounds): boolean {
  for (let i = 0; i < lower.length; i++) if (lower[i] !== 0 || (upper[i] !== 0 && upper[i] !== 1)) return false;
  return true;
}

/** Limits on groups within a box. An item is barred where 1 is out of its range, and required where 0 is. */
export function groupRules(bounds: Bounds, groupOf: Int32Array, limits: readonly number[]): SetRules {
  const barred = limits.length;
  const groups = groupOf.slice();
  for (let item = 0; item < groups.length; item++) if (!admits(bounds, item)) groups[item] = barred;
  const whole = limits.map(Math.floor);
  const partition: Partition = { groupOf: groups, limits: groups.includes(barred) ? [...whole, 0] : whole };
  return {
    build: () => partitionBuilder(partition),
    partition,
    required: requiredBy(bounds),
    matroid: limits.every(Number.isInteger) && isWholeBox(bounds),
  };
}
