// Gradients and bounds read the utilities by user and ranked, while a search over sets reads them by item. One copy is
// taken at once, so that the caller may reuse its own; the other form, and the sorting, wait until they are needed.
import type { SparseMatrix, Vector } from '@drsub/core';
import { grainOf } from '@drsub/core/derive';
import { Sums, grainOfWhole, once } from '@drsub/core/internal';
import type { Cells, RowExcess, Shape } from '@drsub/kernels';
import { columnsOf, denseColumns, type Columns } from './columns.ts';
import { rank } from './ranking.ts';

/** A row for each user and a column for each item. */
export interface Table extends Shape {
  /** About the number of entries of `ranked()`. */
  readonly size: number;
  readonly grain: () => number | undefined;
  readonly ranked: () => SparseMatrix;
  readonly byItem: () => Columns;
  /** The sum of each user's best utility at a corner, where none is negative. It needs no ranking. */
  valueOfSet(corner: Vector): number;
}

/** The ranked matrix, which is not made until its entries are read. */
export const rankedOnUse = ({ rows, columns, ranked }: Table): SparseMatrix => ({
  rows,
  columns,
  get offsets() {
    return ranked().offsets;
  },
  get indices() {
    return ranked().indices;
  },
  get values() {
    return ranked().values;
  },
});

/** It keeps the matrix, and ranks it in place. */
export function sparseTable(byUser: SparseMatrix, whole: boolean): Table {
  const { rows, columns, offsets, indices, values } = byUser;
  return {
    rows,
    columns,
    size: values.length,
    grain: once(() => grainWithin(values, whole)),
    ranked: once(() => rank(byUser)),
    byItem: once(() => columnsOf(byUser)),
    valueOfSet(corner) {
      const total = new Sums(1);
      for (let user = 0, k = 0; user < rows; user++) {
        let best = 0;
        for (const end = offsets[user + 1]; k < end; k++)
          if (corner[indices[k]] === 1 && values[k] > best) best = values[k];
        total.add(0, best);
      }
      return total.get(0);
    },
  };
}

/** A table over a kernel that has a row for each item. */
export function denseTable(kernel: RowExcess, { rows: users, columns: items }: Shape, whole: boolean): Table {
  const { values } = kernel;
  const byItem = denseColumns(kernel, users);
  const best = new Float64Array(users);
  return {
    rows: users,
    columns: items,
    size: values.length,
    grain: once(() => grainWithin(values, whole)),
    ranked: once(() => rank(byUserOf(values, users, items))),
    byItem: () => byItem,
    valueOfSet(corner) {
      best.fill(0);
      for (let item = 0; item < items; item++) {
        if (corner[item] === 0) continue;
        for (let user = 0, k = item * users; user < users; user++, k++)
          if (values[k] > best[user]) best[user] = values[k];
      }
      const total = new Sums(1);
      for (let user = 0; user < users; user++) total.add(0, best[user]);
      return total.get(0);
    },
  };
}

function byUserOf(byItem: Cells, users: number, items: number): SparseMatrix {
  let size = 0;
  for (let k = 0; k < byItem.length; k++) if (byItem[k] !== 0) size++;
  const offsets = new Int32Array(users + 1);
  const indices = new Int32Array(size);
  const values = new Float64Array(size);
  for (let user = 0, next = 0; user < users; user++) {
    for (let item = 0; item < items; item++) {
      if (byItem[item * users + user] === 0) continue;
      indices[next] = item;
      values[next++] = byItem[item * users + user];
    }
    offsets[user + 1] = next;
  }
  return { rows: users, columns: items, offsets, indices, values };
}

/** `grainOf`, without a pass to learn what is known already. Narrow cells hold whole numbers only. */
const grainWithin = (values: Cells, whole: boolean): number | undefined =>
  whole ? grainOfWhole(values) : grainOf(values as Vector);
