import type { Vector } from '@drsub/core';
import { GramFactor } from '@drsub/core/internal';

/** Items to a number of a warm vector. */
const WORD = 30;
/** For a target that has moved further, replacing the old corners costs more than finding new ones. */
const NEARBY = 0.1;
/** A corner with less than this share of its squared length outside the others' span depends on them. */
const INDEPENDENT = 1e-10;
const strideOf = (dimension: number): number => 1 + Math.ceil(dimension / WORD);

/** Wolfe's corral: affinely independent corners V with convex weights, and the Cholesky factor L of VᵀV + 11ᵀ. */
export class Corral {
  readonly #corners: Uint16Array[];
  readonly #lengths: Int32Array;
  readonly #factor: GramFactor;
  readonly #weights: Vector;
  readonly #step: Vector;
  /** L⁻¹1, kept up to date with L. */
  readonly #ones: Vector;
  readonly #marks: Uint8Array;
  readonly #unpacked: Int32Array;

  /** A warm vector holds the number of corners, their target, and each one's weight and items. */
  static warmLength = (dimension: number): number => 1 + dimension + (dimension + 1) * strideOf(dimension);

  constructor(dimension: number, rank: number) {
    const capacity = dimension + 1;
    this.#corners = Array.from({ length: capacity }, () => new Uint16Array(rank));
    this.#factor = new GramFactor(capacity);
    this.#lengths = new Int32Array(capacity);
    this.#weights = new Float64Array(capacity);
    this.#step = new Float64Array(capacity);
    this.#ones = new Float64Array(capacity);
    this.#marks = new Uint8Array(dimension);
    this.#unpacked = new Int32Array(dimension);
  }

  get size(): number {
    return this.#factor.size;
  }

  /** Takes in the corner of the first `count` items, unless it lies in the affine hull of the others. */
  add(items: Int32Array, count: number, weight: number): boolean {
    const size = this.size;
    if (size === this.#corners.length) return false;
    const marks = this.#marks.fill(0);
    for (let k = 0; k < count; k++) marks[(this.#corners[size][k] = items[k])] = 1;
    const products = this.#step;
    for (let j = 0; j < size; j++) {
      const corner = this.#corners[j];
      let shared = 1;
      for (let k = this.#lengths[j] - 1; k >= 0; k--) shared += marks[corner[k]];
      products[j] = shared;
    }
    products[size] = count + 1;
    if (!this.#factor.add(products, INDEPENDENT)) return false;
    this.#ones[size] = 1;
    this.#factor.forward(this.#ones, size);
    this.#lengths[size] = count;
    this.#weights[size] = weight;
    return true;
  }

  /** Writes the weighted mean of the corners. */
  point(out: Vector): void {
    let total = 0;
    for (let j = 0; j < this.size; j++) total += this.#weights[j];
    out.fill(0);
    for (let j = 0; j < this.size; j++) {
      const corner = this.#corners[j];
      const weight = (this.#weights[j] /= total);
      for (let k = this.#lengths[j] - 1; k >= 0; k--) out[corner[k]] += weight;
    }
  }

  /**
   * Moves towards the point of the affine hull nearest the target, and says whether it arrived; if not, a corner has
   * left. The step is solved from the residual r = target − x, with `level` = ⟨r, x⟩, so each one mends earlier rounding.
   */
  descend(residual: Vector, level: number): boolean {
    const { size } = this;
    const step = this.#step;
    const weights = this.#weights;
    for (let j = 0; j < size; j++) {
      const corner = this.#corners[j];
      let score = -level;
      for (let k = this.#lengths[j] - 1; k >= 0; k--) score += residual[corner[k]];
      step[j] = score;
    }
    const ones = this.#ones;
    this.#factor.forward(step);
    let along = 0;
    let length = 0;
    for (let j = 0; j < size; j++) {
      along += step[j] * ones[j];
      length += ones[j] ** 2;
    }
    for (let j = 0; j < size; j++) step[j] -= (along / length) * ones[j];
    this.#factor.backward(step);
    let share = 1;
    let leaving = -1;
    for (let j = size - 1; j >= 0; j--) {
      if (!(weights[j] + share * step[j] < 0)) continue;
      share = weights[j] / -step[j];
      leaving = j;
    }
    for (let j = 0; j < size; j++) weights[j] = Math.max(0, weights[j] + share * step[j]);
    if (leaving >= 0) this.#remove(leaving);
    return leaving < 0;
  }

  save(target: Vector, warm: Vector): void {
    const stride = strideOf(this.#marks.length);
    warm.fill(0);
    warm[0] = this.size;
    warm.set(target, 1);
    for (let j = 0, at = 1 + target.length; j < this.size; j++, at += stride) {
      warm[at] = this.#weights[j];
      for (let k = 0; k < this.#lengths[j]; k++) {
        const item = this.#corners[j][k];
        warm[at + 1 + Math.floor(item / WORD)] += 1 << (item % WORD);
      }
    }
  }

  /** Starts from saved corners, less the items that the target does not want: what remains of each is independent. */
  load(target: Vector, checkpoint: () => void, warm?: Vector): void {
    const stride = strideOf(target.length);
    this.#factor.size = 0;
    if (!warm) return;
    for (let i = 0; i < target.length; i++) if (Math.abs(target[i] - warm[1 + i]) > NEARBY) return;
    for (let j = 0, at = 1 + target.length; j < warm[0]; j++, at += stride) {
      checkpoint();
      let count = 0;
      for (let item = 0; item < target.length; item++) {
        if (target[item] > 0 && (warm[at + 1 + Math.floor(item / WORD)] >> (item % WORD)) & 1)
          this.#unpacked[count++] = item;
      }
      if (warm[at] > 0) this.add(this.#unpacked, count, warm[at]);
    }
  }

  #remove(place: number): void {
    const { size } = this;
    const spare = this.#corners[place];
    this.#corners.copyWithin(place, place + 1, size)[size - 1] = spare;
    this.#lengths.copyWithin(place, place + 1, size);
    this.#weights.copyWithin(place, place + 1, size);
    this.#factor.remove(place, this.#ones);
  }
}
