// With the box scaled to the unit box, where x is t and the Hessian is A, g = f + ½ Σ d_i·t_i(1 − t_i) is concave if
// diag(d) − A is positive semidefinite. It equals f at the corners, and lies above it everywhere if d ≥ 0. For a cut, the
// least Σ d_i gives the bound of Goemans and Williamson (1995). Products of two coordinates tighten it further.
import type { Bounds, ConcaveRelaxation, RelaxationScope, SparseMatrix, Vector } from '@drsub/core';
import { once } from '@drsub/core/internal';
import { distance, dot, interpolate } from '@drsub/core/vector';
import type { Coefficients } from './declarations.ts';
import { DiagonalSearch, gershgorin } from './dominant-diagonal.ts';
import type { Hessian } from './hessian.ts';
import { Products } from './products.ts';

/** A mean that moves by less than this in each coordinate, on average, would give the same g again. */
const UNCHANGED = 1e-3;
/** The mean stays this far inside the box, as d_i grows without end when t_i nears a side. */
const MARGIN = 1e-3;
/** The least share of a new point in the mean, so that the first rounds are forgotten. */
const LEAST_PULL = 0.05;

/** What is added to f: products, and the part of d that dominates the entries off the diagonal, theirs included. */
interface Addition {
  readonly products: Products;
  readonly dominant: Vector;
}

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
  readonly #coefficients: Coefficients;
  readonly #lower: Vector;
  readonly #widths: Vector;
  /** That of A, which is the rest of d. */
  readonly #diagonal: Vector;
  readonly #search: DiagonalSearch;
  /** The most that the terms of f add up to in size, and the share of that which rounding may take. */
  readonly #magnitude: number;
  readonly #rounding: number;
  /** The mean of the points that it was tightened at, from the centre on. */
  readonly #mean: Vector;
  readonly #t: Vector;
  readonly #rise: Vector;
  #proven: Addition;
  #trial: Products;
  #rounds = 0;

  constructor(coefficients: Coefficients, points: Bounds | undefined, effort: number) {
    const { H, h, c } = coefficients;
    const upper = points?.upper ?? h.map(() => 1);
    const lower = (this.#lower = points?.lower ?? h.map(() => 0));
    this.#coefficients = coefficients;
    this.#widths = upper.map((bound, i) => bound - lower[i]);
    [this.#mean, this.#t, this.#rise] = [0, 0, 0].map(() => h.map(() => 1 / 2));
    const { diagonal, rest } = scaled(H, this.#widths);
    const least = diagonal.map((entry) => (points ? Math.max(0, -entry) : 0));
    this.#diagonal = diagonal;
    this.#search = new DiagonalSearch(least, effort);
    this.#trial = new Products(rest);
    this.#proven = { products: this.#trial, dominant: gershgorin(rest, least) };
    let [magnitude, longest] = [Math.abs(c), 0];
    for (let row = 0, k = 0; row < h.length; row++) {
      longest = Math.max(longest, H.start(row + 1) - k);
      magnitude += Math.abs(h[row]) * upper[row];
      for (const end = H.start(row + 1); k < end; k++) {
        magnitude += Math.abs(H.values[k]) * upper[row] * upper[H.column(row, k)];
      }
    }
    // The products add at most twice as much again.
    this.#magnitude = 3 * magnitude;
    this.#rounding = (h.length + 2 * longest + 10) * Number.EPSILON;
  }

  get work(): number {
    return 2 * this.#coefficients.H.values.length + 20 * this.#t.length + this.#proven.products.work;
  }

  tangent(x: Vector, slope: Vector): number {
    const { H, h, c } = this.#coefficients;
    const [widths, diagonal, { products, dominant }] = [this.#widths, this.#diagonal, this.#proven];
    const [t, rise] = [this.#scale(x), this.#rise.fill(0)];
    let [height, magnitude] = [c + products.addTangent(t, rise), this.#magnitude];
    H.multiply(x, slope);
    for (let i = 0; i < h.length; i++) {
      const d = diagonal[i] + dominant[i];
      height += x[i] * (slope[i] / 2 + h[i]) + (d * t[i] * (1 - t[i])) / 2;
      slope[i] += h[i] + (widths[i] > 0 ? (rise[i] + d * (1 / 2 - t[i])) / widths[i] : 0);
      magnitude += dominant[i];
    }
    return height + this.#rounding * magnitude;
  }

  /**
   * One round of a game. The caller has raised g within the constraint, and g is now lowered at the mean of those points.
   * The mixing method's vectors are then the covariances of a solution of the semidefinite relaxation.
   */
  *tighten(near: Vector): Generator<number> {
    const [mean, search] = [this.#mean, this.#search];
    if (!search.affords(this.#trial.hessian())) return;
    if (this.#rounds > 0) {
      const t = this.#scale(near).map((share) => Math.min(1 - MARGIN, Math.max(MARGIN, share)));
      const mixing = search.mixing();
      // The first vectors were found at the centre, which says nothing of the products.
      if (this.#rounds > 1) this.#trial = this.#trial.stepped(mean, (i, j) => mixing.product(i, j));
      else if (distance(mean, t) <= UNCHANGED * Math.sqrt(t.length)) return;
      interpolate(mean, t, Math.max(LEAST_PULL, 2 / (this.#rounds + 3)), mean);
      yield 20 * this.work;
    }
    this.#rounds++;
    const variances = mean.map((share) => share * (1 - share));
    const dominant = yield* search.find(this.#trial.hessian(), variances);
    const heightOf = (addition: Addition): number =>
      addition.products.addTangent(mean, this.#rise) + dot(variances, addition.dominant) / 2;
    const found = dominant && { products: this.#trial, dominant };
    if (found && heightOf(found) < heightOf(this.#proven)) this.#proven = found;
  }

  /** t, in a buffer. A coordinate that cannot move has only zeros in A. */
  #scale(x: Vector): Vector {
    const [t, lower, widths] = [this.#t, this.#lower, this.#widths];
    for (let i = 0; i < t.length; i++) t[i] = widths[i] > 0 ? (x[i] - lower[i]) / widths[i] : 1 / 2;
    return t;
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
