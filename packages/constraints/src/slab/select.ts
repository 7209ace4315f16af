import type { Vector } from '@drsub/core';

/** The entry that would stand at `rank` if the first `count` were sorted falling, in expected linear time. It reorders them. */
export function selectLargest(values: Vector, count: number, rank: number): number {
  // The pivots need only be unrelated to the input's order; the answer does not depend on them.
  let scatter = count;
  for (let left = 0, right = count - 1; left < right;) {
    scatter = (Math.imul(scatter, 1664525) + 1013904223) | 0;
    const pivot = values[left + ((scatter >>> 4) % (right - left + 1))];
    let i = left;
    let j = right;
    while (i <= j) {
      while (values[i] > pivot) i++;
      while (values[j] < pivot) j--;
      if (i > j) break;
      const held = values[i];
      values[i++] = values[j];
      values[j--] = held;
    }
    if (rank <= j) right = j;
    else if (rank >= i) left = i;
    else break;
  }
  return values[rank];
}
