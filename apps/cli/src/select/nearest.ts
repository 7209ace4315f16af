import type { DenseMatrix } from 'drsub';

/** The distances behind utilities of the form D − d. */
export interface Distances {
  readonly rows: number;
  between(row: number, item: number): number;
}

export function belowLargest({ utility, offset }: { utility: DenseMatrix; offset: number }): Distances {
  const { rows, columns, values } = utility;
  return { rows, between: (row, item) => offset - values[row * columns + item] };
}

/** A copy with each row scaled to length 1. */
function directionsOf({ rows, columns, values }: DenseMatrix): Float64Array {
  const directions = values.slice();
  for (let row = 0; row < rows; row++) {
    const entries = directions.subarray(row * columns, (row + 1) * columns);
    const length = entries.reduce((total, value) => Math.hypot(total, value), 0);
    for (let k = 0; k < columns; k++) entries[k] /= length;
  }
  return directions;
}

export function betweenFeatures(features: DenseMatrix, cosine: boolean): Distances {
  const { rows, columns } = features;
  const values = cosine ? directionsOf(features) : features.values;
  return {
    rows,
    between(row, item) {
      let squares = 0;
      for (let k = 0; k < columns; k++) squares += (values[row * columns + k] - values[item * columns + k]) ** 2;
      // Between unit vectors, 1 − cos is half the squared distance.
      return cosine ? squares / 2 : squares;
    },
  };
}

/** Row by row: taking the value from rows × D would lose a small total in the rounding of a large one. */
export function totalToNearest(distances: Distances, chosen: ReadonlySet<number>): number {
  let total = 0;
  for (let row = 0; row < distances.rows; row++) {
    let nearest = Infinity;
    for (const item of chosen) nearest = Math.min(nearest, distances.between(row, item));
    total += nearest;
  }
  return total;
}
