// One step of Newton's method on the duals: its direction, and then its length.
import type { Vector } from '@drsub/core';
import { Queue } from '../../queue.ts';
import type { System } from '../system.ts';
import { Cholesky, Gram } from './gram.ts';

/** At most one row for each column is needed at the optimum; the rest leave room to change rows. */
const SPARE_ROWS = 8;

/**
 * Climbs the dual's quadratic model rᵀd − ½dᵀ(H + δI)d under λ + d ≥ 0, where H is the Gram matrix of the working
 * rows on the free columns. A row whose multiplier reaches zero stays there for the rest of the step.
 */
export class NewtonStep {
  /** The working rows, which the caller chooses and `solve` uses up. */
  readonly rows: Int32Array;
  readonly gram: Gram;
  readonly cholesky: Cholesky;
  private readonly gradient: Vector;
  private readonly move: Vector;
  private readonly checkpoint: () => void;

  constructor(system: System) {
    const capacity = Math.min(system.rows, system.columns + SPARE_ROWS);
    this.checkpoint = system.checkpoint;
    this.rows = new Int32Array(capacity);
    this.gram = new Gram(system, capacity);
    this.cholesky = new Cholesky(capacity);
    this.gradient = new Float64Array(capacity);
    this.move = new Float64Array(capacity);
  }

  /** Writes d, for every row of the system. */
  solve(count: number, duals: Vector, residual: Vector, out: Vector): void {
    const { rows, gradient, move, cholesky } = this;
    for (let i = 0; i < out.length; i++) out[i] = 0;
    for (let p = 0; p < count; p++) gradient[p] = residual[rows[p]];
    cholesky.decompose(this.gram, rows, count);
    while (cholesky.size > 0) {
      this.checkpoint();
      const { size } = cholesky;
      cholesky.solve(gradient, move);
      let length = 1;
      let blocking = -1;
      for (let p = 0; p < size; p++) {
        const room = Math.max(0, duals[rows[p]] + out[rows[p]]);
        if (!(room + length * move[p] < 0)) continue;
        length = room / -move[p];
        blocking = p;
      }
      for (let p = 0; p < size; p++) out[rows[p]] += length * move[p];
      if (blocking < 0) return;

      for (let p = 0, kept = 0; p < size; p++) {
        const row = rows[p];
        if (p === blocking || (move[p] < 0 && duals[row] + out[row] <= 0)) {
          out[row] = -duals[row];
          cholesky.remove(kept);
        } else {
          // Along a Newton direction the model's gradient shrinks in proportion.
          gradient[kept] = (1 - length) * gradient[p];
          rows[kept++] = row;
        }
      }
    }
  }
}

/** Finds the dual's maximum on a step exactly, by passing the points where a column meets a bound. */
export class LineSearch {
  /** The share of the step to take. */
  length = 0.5;
  /** Aᵀd */
  readonly drift: Vector;
  private readonly queue: Queue;
  private readonly system: System;

  constructor(system: System) {
    this.system = system;
    this.drift = new Float64Array(system.columns);
    this.queue = new Queue(2 * system.columns);
  }

  /** For the step d, from where Ax − b and y − Aᵀλ are as given. Returns whether d climbs at all. */
  run(direction: Vector, residual: Vector, shifted: Vector): boolean {
    const { drift, queue } = this;
    const { A, lower, upper } = this.system;
    const { keys } = queue;
    let slope = 0;
    for (let i = 0; i < direction.length; i++) slope += direction[i] * residual[i];
    if (!(slope > 0 && slope < Infinity)) return false;
    A.multiplyTransposed(direction, drift);

    // Event 2j frees column j, and event 2j + 1 fixes it.
    let curvature = 0;
    queue.size = 0;
    for (let j = 0; j < drift.length; j++) {
      const rate = drift[j];
      const from = shifted[j];
      const to = from - rate;
      if (from <= lower[j] ? to <= lower[j] : from >= upper[j] && to >= upper[j]) continue;
      if (from > lower[j] && from < upper[j]) curvature += rate * rate;
      else {
        keys[2 * j] = (from - (rate > 0 ? upper[j] : lower[j])) / rate;
        queue.push(2 * j);
      }
      if (to < lower[j] || to > upper[j]) {
        keys[2 * j + 1] = (from - (rate > 0 ? lower[j] : upper[j])) / rate;
        queue.push(2 * j + 1);
      }
    }
    let length = 0;
    while (queue.size > 0) {
      const event = queue.pop();
      const fall = curvature * (keys[event] - length);
      if (fall >= slope) break;
      slope -= fall;
      length = keys[event];
      curvature += (event & 1 ? -1 : 1) * drift[event >> 1] * drift[event >> 1];
    }
    // A step that is whole but for rounding must bring its blocked multipliers exactly to zero.
    this.length = curvature * (1 - length) > slope * (1 + 1e-9) ? length + slope / curvature : 1;
    return true;
  }
}
