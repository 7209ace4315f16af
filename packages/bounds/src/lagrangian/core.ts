import type { SparseMatrix } from '@drsub/core';
import { once } from '@drsub/core/internal';
import { OUT } from '../tree/domain.ts';

/** The utilities of the items that may still be in a better set. The smaller the core, the cheaper each evaluation. */
export class Core {
  readonly utility: SparseMatrix;
  /** The entries of each item. */
  readonly #counts = once(() => {
    const { columns, indices } = this.utility;
    const counts = new Int32Array(columns);
    for (let k = 0; k < indices.length; k++) counts[indices[k]]++;
    return counts;
  });

  constructor(utility: SparseMatrix) {
    this.utility = utility;
  }

  /** The entries of the items that are not fixed out. */
  entriesLeft(sides: Int8Array): number {
    return this.#counts().reduce((total, count, item) => (sides[item] === OUT ? total : total + count), 0);
  }

  /** A copy without the items that are fixed out. */
  narrowed(sides: Int8Array): Core {
    const { rows, columns, ...old } = this.utility;
    const size = this.entriesLeft(sides);
    const [offsets, indices, values] = [new Int32Array(rows + 1), new Int32Array(size), new Float64Array(size)];
    for (let row = 0, k = 0, next = 0; row < rows; row++) {
      for (const end = old.offsets[row + 1]; k < end; k++) {
        if (sides[old.indices[k]] === OUT) continue;
        indices[next] = old.indices[k];
        values[next++] = old.values[k];
      }
      offsets[row + 1] = next;
    }
    return new Core({ rows, columns, offsets, indices, values });
  }
}
