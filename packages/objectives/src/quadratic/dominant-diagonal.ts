import type { SparseMatrix, Vector } from '@drsub/core';
import { once } from '@drsub/core/internal';
import { dot, norm } from '@drsub/core/vector';
import { Cholesky, choleskyWork } from '../cholesky.ts';
import { Mixing } from './mixing.ts';

/** The entries that all the tightening may read at an effort of 1, and the most rows, whose factor takes 290 MB. */
const [BUDGET, MOST_ROWS] = [2.5e9, 6000];
const SWEEPS = { least: 10, most: 400, settled: 1e-6 };
/** What is added to the multipliers before they are put to the test, as a share of each row's norm. */
const SHIFTS = [1, 0.1, 0.01, 1e-3, 1e-4, 1e-6, 1e-9];

/** A diagonal e ≥ `least` for which diag(e) − A is proven positive semidefinite, for a symmetric A with no diagonal. */
export class DominantDiagonal {
  /** At first the rows' absolute sums, by Gershgorin's theorem. */
  entries: Vector;
  readonly #matrix: SparseMatrix;
  readonly #mixing: () => Mixing;
  readonly #cholesky: () => Cholesky;
  #left: number;
  /** The place among the shifts of the last that passed. */
  #shift = 2;

  constructor(matrix: SparseMatrix, least: Vector, effort: number) {
    const { rows, offsets, values } = matrix;
    this.entries = least.map((floor, row) => {
      let radius = 0;
      for (let k = offsets[row]; k < offsets[row + 1]; k++) radius += Math.abs(values[k]);
      return Math.max(floor, radius);
    });
    this.#matrix = matrix;
    this.#mixing = once(() => new Mixing(matrix, least));
    this.#cholesky = once(() => new Cholesky(rows));
    this.#left = rows > MOST_ROWS ? 0 : effort * BUDGET;
  }

  /** Lowers Σ weights·e, if it can afford to. Yields the entries read. */
  *lower(weights: Vector): Generator<number> {
    const { rows, offsets, values } = this.#matrix;
    const testWork = choleskyWork(rows);
    if (this.#left < testWork) return;
    const mixing = this.#mixing();
    const sweeps = Math.min(SWEEPS.most, (this.#left - testWork) / 2 / mixing.work);
    if (sweeps < SWEEPS.least) return;
    for (let sweep = 0, moved = 1; sweep < sweeps && moved > SWEEPS.settled; sweep++) {
      moved = mixing.sweep(weights);
      this.#left -= mixing.work;
      yield mixing.work;
    }
    const norms = weights.map((_, row) => norm(values.subarray(offsets[row], offsets[row + 1])));
    // Smaller shifts are tried for as long as they pass, or else larger ones until one does.
    for (let place = this.#shift, way = 0; place in SHIFTS && this.#left >= testWork; place += way) {
      const trial = mixing.multipliers.map((multiplier, row) => multiplier + SHIFTS[place] * norms[row]);
      const passes = yield* this.#isDominant(trial);
      // A factorisation that ends is exact for a matrix that differs by this share of the diagonal (Demmel 1989).
      const proven = trial.map((entry) => entry * (1 + (rows + 4) ** 2 * Number.EPSILON));
      if (passes) this.#shift = place;
      if (passes && dot(weights, proven) < dot(weights, this.entries)) this.entries = proven;
      if (way === (passes ? -1 : 1)) return;
      way = passes ? 1 : -1;
    }
  }

  /** Factors diag(trial) − A, scaled to a unit diagonal. An empty row stands apart, so its entry may be 0. */
  *#isDominant(trial: Vector): Generator<number, boolean> {
    const { offsets, indices, values } = this.#matrix;
    const roots = trial.map(Math.sqrt);
    const write = (row: number, out: Vector): void => {
      for (let k = offsets[row]; k < offsets[row + 1]; k++) {
        if (indices[k] < row) out[indices[k]] -= values[k] / roots[row] / roots[indices[k]];
      }
      out[row] = 1;
    };
    let done = 0;
    for (const pivot of this.#cholesky().pivots(write)) {
      if (!(pivot > 0)) return false;
      const work = choleskyWork(done + 1) - choleskyWork(done++);
      this.#left -= work;
      yield work;
    }
    return true;
  }
}
