// With the box scaled to the unit box, where x is t and the Hessian is A, g = f + ½ Σ d_i·t_i(1 − t_i) is concave if
// diag(d) − A is positive semidefinite. It equals f at the corners, and lies above it everywhere if d ≥ 0. For a cut, the
// least Σ d_i gives the bound of Goemans and Williamson (1995).
import type { Bounds, ConcaveRelaxation, RelaxationScope, SparseMatrix, Vector } from '@drsub/core';
import { once } from '@drsub/core/internal';
import { distance, interpolate, norm } from '@drsub/core/vector';
import type { Coefficients } from './declarations.ts';
import { DominantDiagonal } from './dominant-diagonal.ts';
import type { Hessian } from './hessian.ts';

/** Weights that change by less than this share would give the same d again. */
const UNCHANGED = 0.02;

export function quadraticRelaxation(
  make: () => Coefficients,
  relaxes: (x: Vector) => number,
  { points, effort }: RelaxationScope,
): ConcaveRelaxation {
  const made = once(() => new Convexified(make(), points, effort));
  return {
    relaxes,
    tangent: (x, slope) => made().tangent(x, slope),
    tighten: (near) => made().tighten(near),
    get work() {
      return made().work;
    },
  };
}

class Convexified {
  readonly work: number;
  readonly #coefficients: Coefficients;
  readonly #lower: Vector;
  readonly #widths: Vector;
  /** d is the sum of A's diagonal and one that dominates the rest of A. */
  readonly #diagonal: Vector;
  readonly #dominant: DominantDiagonal;
  /** The most that the terms of f add up to in size, and the share of that which rounding may take. */
  readonly #magnitude: number;
  readonly #rounding: number;
  /** How much each d_i counts: the mean of 4t(1 − t) over the points that it was tightened at, from the centre on. */
  readonly #weights: Vector;
  #rounds = 0;

  constructor(coefficients: Coefficients, points: Bounds | undefined, effort: number) {
    const { H, h, c } = coefficients;
    const upper = points?.upper ?? h.map(() => 1);
    const lower = (this.#lower = points?.lower ?? h.map(() => 0));
    this.work = 2 * H.values.length + 15 * h.length;
    this.#coefficients = coefficients;
    this.#widths = upper.map((bound, i) => bound - lower[i]);
    this.#weights = h.map(() => 1);
    const { diagonal, rest } = scaled(H, this.#widths);
    const least = diagonal.map((entry) => (points ? Math.max(0, -entry) : 0));
    this.#diagonal = diagonal;
    this.#dominant = new DominantDiagonal(rest, least, effort);
    let [magnitude, longest] = [Math.abs(c), 0];
    for (let row = 0, k = 0; row < h.length; row++) {
      longest = Math.max(longest, H.start(row + 1) - k);
      magnitude += Math.abs(h[row]) * upper[row];
      for (const end = H.start(row + 1); k < end; k++) {
        magnitude += Math.abs(H.values[k]) * upper[row] * upper[H.column(row, k)];
      }
    }
    this.#magnitude = magnitude;
    this.#rounding = (h.length + 2 * longest + 10) * Number.EPSILON;
  }

  tangent(x: Vector, slope: Vector): number {
    const { H, h, c } = this.#coefficients;
    const [lower, widths, diagonal, { entries }] = [this.#lower, this.#widths, this.#diagonal, this.#dominant];
    let [height, magnitude] = [c, this.#magnitude];
    H.multiply(x, slope);
    for (let i = 0; i < h.length; i++) {
      height += x[i] * (slope[i] / 2 + h[i]);
      slope[i] += h[i];
      if (widths[i] === 0) continue;
      const t = (x[i] - lower[i]) / widths[i];
      const d = diagonal[i] + entries[i];
      height += (d * t * (1 - t)) / 2;
      slope[i] += (d * (1 / 2 - t)) / widths[i];
      magnitude += entries[i];
    }
    return height + this.#rounding * magnitude;
  }

  /** Frank-Wolfe on the weights, for the d whose g has the lowest maximum. The constraint acts through `near`. */
  *tighten(near: Vector): Generator<number> {
    const [weights, widths] = [this.#weights, this.#widths];
    if (this.#rounds > 0) {
      const here = near.map((x, i) => {
        const t = widths[i] > 0 ? (x - this.#lower[i]) / widths[i] : 1 / 2;
        return Math.max(0, 4 * t * (1 - t));
      });
      if (distance(weights, here) <= UNCHANGED * norm(weights)) return;
      interpolate(weights, here, 2 / (this.#rounds + 3), weights);
    }
    this.#rounds++;
    yield* this.#dominant.lower(weights);
  }
}

/** diag(widths)·H·diag(widths), as its diagonal and the other entries that are not 0. */
function scaled(H: Hessian, widths: Vector): { diagonal: Vector; rest: SparseMatrix } {
  const rows = widths.length;
  const diagonal = new Float64Array(rows);
  const [offsets, indices] = [new Int32Array(rows + 1), new Int32Array(H.values.length)];
  const values = new Float64Array(indices.length);
  let count = 0;
  for (let row = 0, k = 0; row < rows; row++) {
    for (const end = H.start(row + 1); k < end; k++) {
      const column = H.column(row, k);
      const entry = H.values[k] * (widths[row] * widths[column]);
      if (column === row) diagonal[row] = entry;
      if (column === row || entry === 0) continue;
      indices[count] = column;
      values[count++] = entry;
    }
    offsets[row + 1] = count;
  }
  return {
    diagonal,
    rest: { rows, columns: rows, offsets, indices: indices.subarray(0, count), values: values.subarray(0, count) },
  };
}
