import type { SparseMatrix } from '@drsub/core';
import { once } from '@drsub/core/internal';
import { Sums } from '../sums.ts';
import { columnsOf } from './columns.ts';
import { rank } from './ranking.ts';
import { grainWithin } from './survey.ts';
import type { Table } from './table.ts';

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
