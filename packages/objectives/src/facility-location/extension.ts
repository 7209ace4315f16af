// The multilinear extension of a sum of maxima, from each user's utilities in falling order.
import type { SparseMatrix, Terms } from '@drsub/core';
import { Sums } from '@drsub/core/internal';
import { largestMagnitude } from '@drsub/core/vector';
import { expectedMaximum, type ExpectedMaximum } from '@drsub/kernels';
import type { Formula } from '../formula.ts';

/** The expected best utility, summed over users whose utilities are in falling order. */
export function formulaOf(byUser: SparseMatrix, divisor: number): Formula {
  // Made on first use: a search over sets never needs the kernel's copy of the data.
  let kernel: ExpectedMaximum | undefined;
  return {
    dimension: byUser.columns,
    value: (x) => (kernel ??= expectedMaximum(byUser)).value(x) / divisor,
    gradient(x, out) {
      (kernel ??= expectedMaximum(byUser)).gradient(x, out);
      for (let item = 0; item < out.length; item++) out[item] /= divisor;
    },
  };
}

/** A term for each user, whose utilities are in falling order: ∂/∂x_j = P_j(r_j − V_{j+1}), with no division. */
export function userTerms(byUser: SparseMatrix, divisor: number): Terms {
  let scratch: Float64Array | undefined;
  return {
    count: byUser.rows,
    addGradient(user, x, scale, out) {
      const { columns, offsets, indices, values } = byUser;
      const prefixes = (scratch ??= new Float64Array(columns));
      const start = offsets[user];
      const end = offsets[user + 1];
      for (let k = start, prefix = scale / divisor; k < end; k++) {
        prefixes[k - start] = prefix;
        prefix *= 1 - x[indices[k]];
      }
      for (let k = end - 1, tail = 0; k >= start; k--) {
        const item = indices[k];
        out[item] += prefixes[k - start] * (values[k] - tail);
        tail = values[k] * x[item] + (1 - x[item]) * tail;
      }
    },
  };
}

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
