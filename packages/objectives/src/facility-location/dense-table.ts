import type { DenseMatrix, SparseMatrix } from '@drsub/core';
import { once } from '@drsub/core/internal';
import { MOST_NARROW, rowExcess, type Cells, type RowExcess, type Shape } from '@drsub/kernels';
import { Sums } from '../sums.ts';
import { denseColumns } from './columns.ts';
import { rank } from './ranking.ts';
import { grainWithin, type Survey } from './survey.ts';
import type { Table } from './table.ts';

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

/** So many rows are read side by side, which keeps their cache lines at hand until they are used up. */
const BAND = 64;

/** A dense table with a copy of utilities that are not negative. */
export function copiedTable(utility: DenseMatrix, { whole, largest, nonZeros }: Survey): Table {
  const { rows, columns, values } = utility;
  const kernel = rowExcess({ rows: columns, columns: rows, narrow: whole && largest <= MOST_NARROW });
  const out = kernel.values;
  for (let first = 0; first < rows; first += BAND) {
    const last = Math.min(rows, first + BAND);
    for (let column = 0; column < columns; column++) {
      for (let row = first; row < last; row++) out[column * rows + row] = values[row * columns + column];
    }
  }
  return { ...denseTable(kernel, utility, whole), size: nonZeros };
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
