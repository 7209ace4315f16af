import type { Partition, SparseMatrix, Vector } from '@drsub/core';

/**
 * Under limits on groups, how much L falls if an item is forced into the maximiser: it displaces the cheapest chosen
 * item of a full group.
 */
export function lossesOf(prices: Vector, point: Vector, { groupOf, limits }: Partition): Vector {
  const room = [...limits];
  const cheapest = limits.map(() => Infinity);
  point.forEach((share, item) => {
    const group = groupOf[item];
    if (share < 1 || group < 0) return;
    room[group]--;
    cheapest[group] = Math.min(cheapest[group], prices[item]);
  });
  return prices.map((price, item) =>
    groupOf[item] < 0 || room[groupOf[item]] > 0 ? 0 : Math.max(0, cheapest[groupOf[item]] - price),
  );
}

/** A copy pays once it leaves out this share of the entries. */
const WORTH_COPYING = 0.3;

/** The utilities of the items that may still be in a better set. The shorter the list, the cheaper each evaluation. */
export class Shortlist {
  readonly utility: SparseMatrix;
  /** The entries of each item. */
  #counts: Int32Array | undefined;

  constructor(utility: SparseMatrix) {
    this.utility = utility;
  }

  /** A list with the kept items alone; or nothing, where that would save too little or have more than `most` entries. */
  narrowed(kept: readonly boolean[], most: number): Shortlist | undefined {
    const counts = (this.#counts ??= countsOf(this.utility));
    const size = counts.reduce((total, count, item) => (kept[item] ? total + count : total), 0);
    if (size > most || size >= (1 - WORTH_COPYING) * this.utility.values.length) return undefined;
    return new Shortlist(keepColumns(this.utility, kept, size));
  }
}

function countsOf({ columns, indices }: SparseMatrix): Int32Array {
  const counts = new Int32Array(columns);
  for (let k = 0; k < indices.length; k++) counts[indices[k]]++;
  return counts;
}

function keepColumns(matrix: SparseMatrix, kept: readonly boolean[], size: number): SparseMatrix {
  const { rows, columns } = matrix;
  const [offsets, indices, values] = [new Int32Array(rows + 1), new Int32Array(size), new Float64Array(size)];
  for (let row = 0, k = 0, next = 0; row < rows; row++) {
    for (const end = matrix.offsets[row + 1]; k < end; k++) {
      if (!kept[matrix.indices[k]]) continue;
      indices[next] = matrix.indices[k];
      values[next++] = matrix.values[k];
    }
    offsets[row + 1] = next;
  }
  return { rows, columns, offsets, indices, values };
}
