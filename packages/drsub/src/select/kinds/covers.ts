// What sets, graphs and a radius share: the weight of the rows that are covered.
import type { SparseMatrix } from '@drsub/core';
import { forEachEntry } from '@drsub/core/internal';
import { indicator } from '@drsub/core/vector';
import { counted } from '@drsub/data/internal';
import type { Aim, Assignment, Served } from './items.ts';
import { rowsWhere } from './served.ts';

/** `sets` has a row for each item and a column for each that is served. `how` goes between those two in a sentence. */
export function covering(sets: SparseMatrix, served: Served, how: string): Aim {
  const { weights, noun, count } = served;
  return {
    objective: { type: 'coverage', sets, ...(weights && { weights }) },
    measure: `${weights ? 'the weight of the ' : ''}${noun}s ${how} these`,
    purpose: `${weights ? 'the weight of ' : ''}${counted(count, noun)} ${how} them`,
    cover: {
      served,
      uncovered() {
        const { indices } = firstCovering(sets, undefined);
        return rowsWhere(served, (row) => indices[row] < 0);
      },
    },
  };
}

/** Among the chosen items, or among all. */
export function firstCovering(sets: SparseMatrix, chosen: readonly number[] | undefined): Assignment {
  const corner = chosen && indicator(chosen, sets.rows);
  const indices = new Int32Array(sets.columns).fill(-1);
  forEachEntry(sets, (value, item, element) => {
    if (value !== 0 && corner?.[item] !== 0 && indices[element] < 0) indices[element] = item;
  });
  return { indices };
}
