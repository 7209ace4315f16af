import type { SparseMatrix } from '@drsub/core';
import { largestMagnitude } from '@drsub/core/vector';
import { Sums } from '../sums.ts';

/**
 * A bound on the Hessian's norm, for the sum over users. One user's ∂²/∂x_i∂x_j is at most min(r_i, r_j) in size,
 * which it reaches at 0, and a symmetric matrix has a norm of at most its largest row sum.
 */
export function smoothnessOf({ rows, columns, offsets, indices, values }: SparseMatrix): number {
  const rowSums = new Float64Array(columns);
  for (let user = 0; user < rows; user++) {
    const start = offsets[user];
    for (let k = offsets[user + 1] - 1, below = 0; k >= start; k--) {
      rowSums[indices[k]] += (k - start) * values[k] + below;
      below += values[k];
    }
  }
  return largestMagnitude(rowSums);
}

/** Only a set's first item can lower its value, so this settles both monotonicity and the sign. */
export function singlesAreNonNegative({ columns, indices, values }: SparseMatrix): boolean {
  const singles = new Sums(columns);
  for (let k = 0; k < values.length; k++) singles.add(indices[k], values[k]);
  for (let item = 0; item < columns; item++) if (!(singles.get(item) >= 0)) return false;
  return true;
}
