// The mixing method (Wang, Chang and Kolter 2017): coordinate ascent on Σ A_ij·⟨v_i, v_j⟩ over short vectors with
// ‖v_i‖² = ω_i. Its multipliers tend to the least Σ ω_i·d_i with diag(d) − A positive semidefinite, but prove nothing.
import { createRandom, type SparseMatrix, type Vector } from '@drsub/core';
import { norm } from '@drsub/core/vector';

/** An optimum needs a rank of at most √(2n), and in practice far less. */
const MOST_RANK = 16;

export class Mixing {
  /** d less the diagonal of A. */
  readonly multipliers: Vector;
  /** What a sweep over the rows costs. */
  readonly work: number;
  readonly #offDiagonal: SparseMatrix;
  readonly #least: Vector;
  readonly #vectors: Vector;
  readonly #pull: Vector;

  /** No multiplier goes below its `least`: the vector is shorter instead. */
  constructor(offDiagonal: SparseMatrix, least: Vector) {
    const { rows, values } = offDiagonal;
    const rank = Math.min(MOST_RANK, Math.ceil(Math.sqrt(2 * rows)) + 1);
    // A stream of its own, since a bound must not depend on the run's seed.
    const random = createRandom(0);
    this.multipliers = new Float64Array(rows);
    this.work = 2 * rank * (values.length + 4 * rows);
    this.#offDiagonal = offDiagonal;
    this.#least = least;
    this.#vectors = new Float64Array(rows * rank).map(() => random.normal() / Math.sqrt(rank));
    this.#pull = new Float64Array(rank);
  }

  /** Returns how far the multipliers moved, as a share of their sum. */
  sweep(weights: Vector): number {
    const { rows, offsets, indices, values } = this.#offDiagonal;
    const [vectors, pull, multipliers] = [this.#vectors, this.#pull, this.multipliers];
    const rank = pull.length;
    let [moved, total] = [0, 0];
    for (let row = 0; row < rows; row++) {
      pull.fill(0);
      for (let k = offsets[row], end = offsets[row + 1]; k < end; k++) {
        const entry = values[k];
        for (let r = 0, at = indices[k] * rank; r < rank; r++) pull[r] += entry * vectors[at + r];
      }
      const multiplier = Math.max(norm(pull) / Math.sqrt(weights[row]), this.#least[row]);
      if (multiplier > 0) for (let r = 0; r < rank; r++) vectors[row * rank + r] = pull[r] / multiplier;
      moved += Math.abs(multiplier - multipliers[row]);
      total += multipliers[row] = multiplier;
    }
    return moved / total;
  }
}
