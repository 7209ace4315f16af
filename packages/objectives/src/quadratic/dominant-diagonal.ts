// A diagonal e for which diag(e) − A is proven positive semidefinite, for a symmetric A with no diagonal.
import type { SparseMatrix, Vector } from '@drsub/core';
import { once } from '@drsub/core/internal';
import { norm } from '@drsub/core/vector';
import { Cholesky, choleskyWork } from '../cholesky.ts';
import { Mixing, rankOf } from './mixing.ts';

/** The entries that all the searching may read at an effort of 1, and the most rows, whose factor takes 290 MB. */
const [BUDGET, MOST_ROWS] = [2.5e9, 6000];
/** The sweeps of a first search and of a later one, and the change at which they stop. */
const SWEEPS = { least: 10, first: 400, later: 30, settled: 2e-6 };
/** What is added to the multipliers before they are put to the test, as a share of each row's norm. */
const SHIFTS = [1, 0.2, 0.04, 0.008, 1e-3, 1e-4, 1e-6, 1e-9];

/** The rows' absolute sums, by Gershgorin's theorem. */
export function gershgorin({ offsets, values }: SparseMatrix, least: Vector): Vector {
  return least.map((floor, row) => {
    let radius = 0;
    for (let k = offsets[row]; k < offsets[row + 1]; k++) radius += Math.abs(values[k]);
    return Math.max(floor, radius);
  });
}

/** Finds such diagonals, none below `least`, for one matrix after another. Each search starts where the last ended. */
export class DiagonalSearch {
  readonly mixing: () => Mixing;
  readonly #cholesky: () => Cholesky;
  #left: number;
  #sweeps = SWEEPS.first;
  /** The place among the shifts of the last that passed. */
  #shift = 3;

  constructor(least: Vector, effort: number) {
    this.mixing = once(() => new Mixing(least));
    this.#cholesky = once(() => new Cholesky(least.length));
    this.#left = least.length > MOST_ROWS ? 0 : effort * BUDGET;
  }

  /** Whether what is left of the budget pays for a search. */
  affords(matrix: SparseMatrix): boolean {
    return this.#sweepsFor(matrix) >= SWEEPS.least;
  }

  /** Returns a diagonal with a small Σ weights·e, if one passes the test. Yields the entries read. */
  *find(matrix: SparseMatrix, weights: Vector): Generator<number, Vector | undefined> {
    const { rows, offsets, values } = matrix;
    const mixing = this.mixing();
    for (let left = this.#sweepsFor(matrix), moved = 1; left > 0 && moved > SWEEPS.settled; left--) {
      moved = mixing.sweep(matrix, weights);
      yield this.#spend(sweepWork(matrix));
    }
    this.#sweeps = SWEEPS.later;
    const norms = weights.map((_, row) => norm(values.subarray(offsets[row], offsets[row + 1])));
    let proven: Vector | undefined;
    // Smaller shifts are tried for as long as they pass, or else larger ones until one does.
    for (let place = this.#shift, way = 0; place in SHIFTS && this.#left >= choleskyWork(rows); place += way) {
      const trial = mixing.multipliers.map((multiplier, row) => multiplier + SHIFTS[place] * norms[row]);
      const passes = yield* this.#isDominant(matrix, trial);
      // A factorisation that ends is exact for a matrix that differs by this share of the diagonal (Demmel 1989).
      if (passes) [proven, this.#shift] = [trial.map((entry) => entry * (1 + (rows + 4) ** 2 * Number.EPSILON)), place];
      if (way === (passes ? -1 : 1)) break;
      way = passes ? 1 : -1;
    }
    return proven;
  }

  #sweepsFor(matrix: SparseMatrix): number {
    return Math.min(this.#sweeps, (this.#left - choleskyWork(matrix.rows)) / 2 / sweepWork(matrix));
  }

  #spend(work: number): number {
    this.#left -= work;
    return work;
  }

  /** Factors diag(trial) − A, scaled to a unit diagonal. A row of zeros stands apart, so its entry may be 0. */
  *#isDominant({ offsets, indices, values }: SparseMatrix, trial: Vector): Generator<number, boolean> {
    const roots = trial.map(Math.sqrt);
    const write = (row: number, out: Vector): void => {
      for (let k = offsets[row]; k < offsets[row + 1]; k++) {
        if (indices[k] < row && values[k] !== 0) out[indices[k]] -= values[k] / roots[row] / roots[indices[k]];
      }
      out[row] = 1;
    };
    let done = 0;
    for (const pivot of this.#cholesky().pivots(write)) {
      if (!(pivot > 0)) return false;
      yield this.#spend(choleskyWork(done + 1) - choleskyWork(done++));
    }
    return true;
  }
}

const sweepWork = ({ rows, values }: SparseMatrix): number => 1.5 * rankOf(rows) * (values.length + 6 * rows);
