import type { SparseMatrix, Vector } from '@drsub/core';
import { transpose } from '@drsub/core/vector';
import { rowExcess, type Cells, type RowExcess, type Shape } from '@drsub/kernels';

/** The utilities by item. An item has `values[k]` for `start(item)` ≤ k < `start(item + 1)`. */
export interface Columns {
  readonly values: Cells;
  start(item: number): number;
  user(item: number, k: number): number;
  /** Σ max(0, utility − level) over the users, for levels that are utilities or 0. `unchanged` is the kernel's. */
  excess(item: number, levels: Vector, unchanged: boolean): number;
  /** Present where any entry can be read at once. */
  readonly utility?: (item: number, user: number) => number;
}

/** From about half full, a dense table takes little more memory than a sparse one, and its kernel is faster. */
export const isBetterDense = ({ rows, columns }: Shape, entries: number): boolean => 2 * entries >= rows * columns;

export function columnsOf(byUser: SparseMatrix): Columns {
  if (!isBetterDense(byUser, byUser.values.length)) return sparseColumns(byUser);
  const { rows: users, offsets, indices, values: utilities } = byUser;
  const columns = denseColumns(rowExcess({ rows: byUser.columns, columns: users }), users);
  const { values } = columns;
  for (let user = 0, k = 0; user < users; user++) {
    for (const end = offsets[user + 1]; k < end; k++) values[indices[k] * users + user] = utilities[k];
  }
  return columns;
}

/** The kernel has a row for each item. */
export function denseColumns(kernel: RowExcess, users: number): Columns {
  const { values } = kernel;
  return {
    values,
    start: (item) => item * users,
    user: (item, k) => k - item * users,
    excess: (item, levels, unchanged) => kernel.above(item, levels, unchanged),
    utility: (item, user) => values[item * users + user],
  };
}

function sparseColumns(byUser: SparseMatrix): Columns {
  const { offsets, indices, values } = transpose(byUser);
  return {
    values,
    start: (item) => offsets[item],
    user: (_, k) => indices[k],
    excess(item, levels) {
      let total = 0;
      for (let k = offsets[item], end = offsets[item + 1]; k < end; k++) {
        // max(0, d) is (d + |d|)/2: a branch here would be mispredicted.
        const half = (values[k] - levels[indices[k]]) / 2;
        total += half + Math.abs(half);
      }
      return total;
    },
  };
}
