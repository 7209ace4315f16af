import type { Objective, Vector } from '@drsub/core';
import type { Hessian } from './hessian.ts';

/** ½xᵀHx + hᵀx + c */
export interface Coefficients {
  readonly H: Hessian;
  readonly h: Vector;
  readonly c: number;
}

export interface HessianStatistics {
  readonly diagonal: Vector;
  /** An upper bound on the spectral norm. */
  readonly norm: number;
  /** The first positive entry. */
  readonly positive: { readonly row: number; readonly column: number; readonly value: number } | undefined;
}

/** What H shows on any box. */
export function statisticsOf(H: Hessian, dimension: number): HessianStatistics {
  const { values } = H;
  const diagonal = new Float64Array(dimension);
  let positive: HessianStatistics['positive'];
  let largestRow = 0;
  let squares = 0;
  for (let row = 0, k = 0; row < dimension; row++) {
    let size = 0;
    for (const end = H.start(row + 1); k < end; k++) {
      const value = values[k];
      const column = H.column(row, k);
      if (column === row) diagonal[row] = value;
      if (value > 0) positive ??= { row, column, value };
      size += Math.abs(value);
      squares += value * value;
    }
    largestRow = Math.max(largestRow, size);
  }
  // The largest row sum and the Frobenius norm are both bounds; the second only while its squares do not vanish.
  return { diagonal, positive, norm: squares > 1e-280 ? Math.min(largestRow, Math.sqrt(squares)) : largestRow };
}

/**
 * What holds on the box [0, u], with pull_i = Σ_j max(0, −H_ij)·u_j.
 *
 * The least value of ∂f/∂x_i is h_i − pull_i, which settles monotonicity. For the sign of f, write x = u ⊙ y: since
 * y_i·y_j ≤ (y_i + y_j)/2, f ≥ c + Σ y_i·u_i(h_i − pull_i/2). That bound is exact for monotone functions and cuts;
 * where it is negative, f is not declared non-negative, though it may be.
 */
export function declarationsOn({ H, h, c }: Coefficients, upper: Vector): Pick<Objective, 'monotone' | 'nonNegative'> {
  const { values } = H;
  let monotone = true;
  let least = c;
  for (let row = 0, k = 0; row < h.length; row++) {
    let pull = 0;
    let terms = 0;
    for (const end = H.start(row + 1); k < end; k++) {
      if (values[k] >= 0) continue;
      pull -= values[k] * upper[H.column(row, k)];
      terms++;
    }
    // Give up the sum's own rounding error, or h = −H·1 would pass or fail by the order in which it was added up.
    pull *= 1 - terms * Number.EPSILON;
    if (h[row] < pull) monotone = false;
    least += upper[row] * Math.min(0, h[row] - pull / 2);
  }
  return { monotone, nonNegative: least >= 0 };
}
