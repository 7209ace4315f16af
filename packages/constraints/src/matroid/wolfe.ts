import type { Vector } from '@drsub/core';
import { type MatroidGreedy } from '@drsub/core/internal';
import { addScaled, dot, largestMagnitude } from '@drsub/core/vector';
import { Corral } from './corral.ts';

/** The method ends by itself at the exact answer, and its last steps are few, so it goes on to a gap this small. */
const EXACT = 1e-13;
const STALLS = 3;

/** Projection onto a matroid's polytope by Wolfe's minimum-norm-point method. */
export class Wolfe {
  readonly #greedy: MatroidGreedy;
  readonly #corral: Corral;
  readonly #target: Vector;
  readonly #residual: Vector;
  readonly #difference: Vector;
  readonly #order: Int32Array;
  readonly #checkpoint: () => void;

  constructor(dimension: number, greedy: MatroidGreedy, checkpoint: () => void) {
    this.#checkpoint = checkpoint;
    this.#greedy = greedy;
    this.#corral = new Corral(dimension, greedy.rank);
    this.#target = new Float64Array(dimension);
    this.#residual = new Float64Array(dimension);
    this.#difference = new Float64Array(dimension);
    this.#order = Int32Array.from(this.#target.keys());
  }

  /** Says whether `out` is proven within `error` of the projection x*, by ‖x − x*‖² ≤ max ⟨y − x, v − x⟩ over corners v. */
  project(y: Vector, error: number, out: Vector, warm?: Vector): boolean {
    const greedy = this.#greedy;
    const corral = this.#corral;
    const residual = this.#residual;
    const target = this.#closeGaps(y);
    corral.load(target, this.#checkpoint, warm);
    if (corral.size === 0) corral.add(greedy.chosen, greedy.choose(target), 1);
    let least = Infinity;
    let arrived = corral.size === 1;
    for (let steps = 0, stalls = 0; steps < 2000 + 1000 * y.length; steps++) {
      this.#checkpoint();
      corral.point(out);
      addScaled(target, -1, out, residual);
      if (arrived) {
        const count = greedy.choose(residual);
        const gap = this.#gap(count, out);
        const proven = gap <= error ** 2;
        if (proven && gap >= least) stalls++;
        least = Math.min(least, gap);
        if (proven && (gap <= EXACT || stalls >= STALLS)) {
          for (let i = 0; i < out.length; i++) out[i] = Math.min(1, out[i]);
          if (warm) corral.save(target, warm);
          return true;
        }
        if (!corral.add(greedy.chosen, count, 0) && ++stalls > 100) break;
      }
      arrived = corral.descend(residual, dot(residual, out));
    }
    return false;
  }

  /** Summed item by item, so that those on which the corner and x agree add no rounding. */
  #gap(count: number, x: Vector): number {
    const difference = this.#difference;
    for (let i = 0; i < x.length; i++) difference[i] = -x[i];
    for (let k = 0; k < count; k++) difference[this.#greedy.chosen[k]] += 1;
    return dot(this.#residual, difference);
  }

  /**
   * A near target with the same projection. Negative entries act as 0. Where sorted entries are more than 1 apart, the
   * items above the gap take their full rank whatever its width, so a wider gap can be closed to 2.
   */
  #closeGaps(y: Vector): Vector {
    const target = this.#target;
    for (let i = 0; i < y.length; i++) target[i] = Math.max(0, y[i]);
    if (largestMagnitude(target) <= 2) return target;
    let below = 0;
    let level = 0;
    for (const item of this.#order.sort((a, b) => target[a] - target[b])) {
      level += Math.min(2, target[item] - below);
      below = target[item];
      target[item] = level;
    }
    return target;
  }
}
