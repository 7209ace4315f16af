// The mixing method (Wang, Chang and Kolter 2017): coordinate ascent on Σ A_ij·⟨v_i, v_j⟩ over short vectors with
// ‖v_i‖² = ω_i. Its multipliers tend to the least Σ ω_i·d_i with diag(d) − A positive semidefinite, but prove nothing.
import { createRandom, type SparseMatrix, type Vector } from '@drsub/core';
import { norm } from '@drsub/core/vector';

/** An optimum needs a rank of at most √(2n), and in practice about half of that. */
export const rankOf = (rows: number): number => Math.min(32, Math.ceil(Math.sqrt(rows)) + 2);

export class Mixing {
  /** d less the diagonal of A. */
  readonly multipliers: Vector;
  readonly #least: Vector;
  readonly #vectors: Vector;
  readonly #pull: Vector;

  /** No multiplier goes below its `least`: the vector is shorter instead. */
  constructor(least: Vector) {
    const rank = rankOf(least.length);
    // A stream of its own, since a bound must not depend on the run's seed.
    const random = createRandom(0);
    this.multipliers = new Float64Array(least.length);
    this.#least = least;
    this.#vectors = new Float64Array(least.length * rank).map(() => random.normal() / Math.sqrt(4 * rank));
    this.#pull = new Float64Array(rank);
  }

  /** ⟨v_i, v_j⟩ */
  product(i: number, j: number): number {
    const [vectors, rank] = [this.#vectors, this.#pull.length];
    let total = 0;
    for (let r = 0; r < rank; r++) total += vectors[i * rank + r] * vectors[j * rank + r];
    return total;
  }

  /** For A without its diagonal. Returns how far the multipliers moved, as a share of their sum. */
  sweep({ rows, offsets, indices, values }: SparseMatrix, weights: Vector): number {
    const [vectors, pull, multipliers] = [this.#vectors, this.#pull, this.multipliers];
    const rank = pull.length;
    let [moved, total] = [0, 0];
    for (let row = 0; row < rows; row++) {
      pull.fill(0);
      for (let k = offsets[row], end = offsets[row + 1]; k < end; k++) {
        const entry = values[k];
        for (let r = 0, at = indices[k] * rank; r < rank; r++) pull[r] += entry * vectors[at + r];
      }
      const length = norm(pull);
      const multiplier = Math.max(length / Math.sqrt(weights[row]), this.#least[row]);
      if (length > 0) for (let r = 0; r < rank; r++) vectors[row * rank + r] = pull[r] / multiplier;
      moved += Math.abs(multiplier - multipliers[row]);
      total += multipliers[row] = multiplier;
    }
    return moved / total;
  }
}
