// On the unit box t_i·t_j ≥ 0 and (1 − t_i)(1 − t_j) ≥ 0 (McCormick 1976), so any positive multiples of them may be added
// to g. They cancel the negative entries of A between items that are mostly both low or both high, which lets d be far
// smaller (Anstreicher 2009).
import type { SparseMatrix, Vector } from '@drsub/core';

/** A step of a multiplier, as a share of its entry of A. */
const STEP = 0.06;

/** ½ Σ low_ij·t_i·t_j + ½ Σ high_ij·(1 − t_i)(1 − t_j), over the entries of A off its diagonal. */
export class Products {
  readonly #matrix: SparseMatrix;
  /** Left out while all are 0. */
  readonly #multipliers: { readonly low: Vector; readonly high: Vector } | undefined;

  constructor(matrix: SparseMatrix, multipliers?: { low: Vector; high: Vector }) {
    this.#matrix = matrix;
    this.#multipliers = multipliers;
  }

  /** What `addTangent` reads. */
  get work(): number {
    return this.#multipliers ? 3 * this.#matrix.values.length : 0;
  }

  /** The entries of A, with the Hessian of the products added. */
  hessian(): SparseMatrix {
    if (!this.#multipliers) return this.#matrix;
    const { low, high } = this.#multipliers;
    return { ...this.#matrix, values: this.#matrix.values.map((entry, k) => entry + (low[k] + high[k])) };
  }

  /** Returns the value at t, and adds the gradient to `slope`. */
  addTangent(t: Vector, slope: Vector): number {
    if (!this.#multipliers) return 0;
    const { rows, offsets, indices } = this.#matrix;
    const { low, high } = this.#multipliers;
    let total = 0;
    for (let row = 0, k = 0; row < rows; row++) {
      let up = 0;
      let down = 0;
      for (const end = offsets[row + 1]; k < end; k++) {
        up += low[k] * t[indices[k]];
        down += high[k] * (1 - t[indices[k]]);
      }
      slope[row] += up - down;
      total += t[row] * up + (1 - t[row]) * down;
    }
    return total / 2;
  }

  /**
   * A step of projected descent. A multiplier rises while its product is negative in the relaxed solution, which has the
   * given means, inside the box, and covariances. None passes its entry of A in size. All is symmetric in i and j.
   */
  stepped(mean: Vector, covariance: (i: number, j: number) => number): Products {
    const { rows, offsets, indices, values } = this.#matrix;
    const [low, high] = [0, 0].map(() => new Float64Array(values.length));
    const step = (from: number, product: number, shared: number, size: number): number =>
      Math.min(size, Math.max(0, from - (STEP * size * (product + shared)) / Math.sqrt(product)));
    let total = 0;
    for (let i = 0, k = 0; i < rows; i++) {
      for (const end = offsets[i + 1]; k < end; k++) {
        const j = indices[k];
        const shared = covariance(i, j);
        low[k] = step(this.#multipliers?.low[k] ?? 0, mean[i] * mean[j], shared, Math.abs(values[k]));
        high[k] = step(this.#multipliers?.high[k] ?? 0, (1 - mean[i]) * (1 - mean[j]), shared, Math.abs(values[k]));
        total += low[k] + high[k];
      }
    }
    return new Products(this.#matrix, total > 0 ? { low, high } : undefined);
  }
}
