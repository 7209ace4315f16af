import type { Vector } from '@drsub/core';
import { Queue } from '../../queue.ts';
import type { System } from '../system.ts';
import { LineSearch, NewtonStep } from './newton-step.ts';

/** Multipliers this many times the size of the problem would cost x digits: at the start, and on the way. */
const LARGEST_START = 100;
const LARGEST_DUAL = 1e4;
const FEWEST_NEW_ROWS = 3;
/** With more rows than free columns the model is flat, and a large one sheds rows one by one unless it is damped. */
const DAMPING = 30;
const MOST_UNDAMPED_ROWS = 16;
const LEAST_DAMPING = 1e-14;

/**
 * Projection by Newton's method on the duals. For λ ≥ 0 the nearest point is x = clip(y − Aᵀλ), and the dual is
 * concave and piecewise quadratic with gradient Ax − b. So x is optimal once it is feasible and every row with λ > 0
 * is tight, which is the only way that a solve ends well. It is the plain twin of the `dualNewton` kernel, and serves
 * the sizes that the kernel does not.
 */
export class Newton {
  /** λ: the start of a solve, and its result. */
  readonly duals: Vector;
  /** y − Aᵀλ. Updating it, and not forming it anew, keeps x feasible to the last digits when y is far away. */
  private readonly shifted: Vector;
  private readonly residual: Vector;
  private readonly direction: Vector;
  private readonly free: Int32Array;
  private freeCount = 0;
  private tolerance = 0.5;
  private error = 0.5;
  private size = 0.5;
  private readonly queue: Queue;
  private readonly search: LineSearch;
  private readonly step: NewtonStep;
  private readonly system: System;

  constructor(system: System) {
    const { rows, columns } = (this.system = system);
    this.duals = new Float64Array(rows);
    this.shifted = new Float64Array(columns);
    this.residual = new Float64Array(rows);
    this.direction = new Float64Array(rows);
    this.free = new Int32Array(columns);
    this.queue = new Queue(rows);
    this.search = new LineSearch(system);
    this.step = new NewtonStep(system);
  }

  solve(y: Vector, out: Vector): boolean {
    const { duals, residual, direction, step } = this;
    this.start(y);
    step.gram.clear();
    for (let left = 40 + 4 * step.rows.length; left > 0; left--) {
      this.system.checkpoint();
      if (this.evaluate(out)) return true;
      const count = this.chooseRows();
      if (count < 0) return false;
      step.gram.update(step.rows, count, this.free, this.freeCount);
      const damped = count > Math.max(this.freeCount, MOST_UNDAMPED_ROWS);
      step.cholesky.damping = LEAST_DAMPING + (damped ? (DAMPING * this.error) / this.size : 0);
      step.solve(count, duals, residual, direction);
      if (!this.advance()) return false;
    }
    return false;
  }

  private start(y: Vector): void {
    const { duals, shifted } = this;
    const { A, b, unit } = this.system;
    let squares = 0;
    for (let j = 0; j < y.length; j++) squares += y[j] * y[j];
    let size = unit + Math.min(1e150, Math.sqrt(squares));
    let depth = 0;
    for (let i = 0; i < b.length; i++) if (-b[i] > depth) depth = -b[i];
    size += depth;
    for (let i = 0; i < duals.length; i++) if (!(duals[i] > 0 && duals[i] < LARGEST_START * size)) duals[i] = 0;
    this.size = size;
    A.multiplyTransposed(duals, shifted);
    for (let j = 0; j < y.length; j++) shifted[j] = y[j] - shifted[j];
  }

  /** Writes x, and returns whether it is optimal. */
  private evaluate(x: Vector): boolean {
    const { shifted, free, residual, duals } = this;
    const { A, b, lower, upper, unit, precision } = this.system;
    let count = 0;
    let squares = 0;
    for (let j = 0; j < shifted.length; j++) {
      let value = shifted[j];
      if (value <= lower[j]) value = lower[j];
      else if (value >= upper[j]) value = upper[j];
      else free[count++] = j;
      x[j] = value;
      squares += value * value;
    }
    this.freeCount = count;
    const tolerance = (this.tolerance = precision * (unit + Math.sqrt(squares)));
    A.multiply(x, residual);
    let error = 0;
    for (let i = 0; i < b.length; i++) {
      const excess = (residual[i] -= b[i]);
      error = Math.max(error, duals[i] > 0 ? Math.abs(excess) : excess);
    }
    this.error = error;
    return error <= tolerance;
  }

  /** The rows with λ > 0, and about as many of the most violated as the free columns can satisfy. −1 if too many. */
  private chooseRows(): number {
    const { duals, residual, queue, tolerance } = this;
    const { rows } = this.step;
    let count = 0;
    queue.size = 0;
    for (let i = 0; i < duals.length; i++) {
      if (duals[i] > 0) {
        if (count === rows.length) return -1;
        rows[count++] = i;
      } else if (residual[i] > tolerance) {
        queue.keys[i] = -residual[i];
        queue.push(i);
      }
    }
    const wanted = Math.min(rows.length, Math.max(count + FEWEST_NEW_ROWS, Math.min(this.freeCount, 2 * count)));
    while (count < wanted && queue.size > 0) rows[count++] = queue.pop();
    return count;
  }

  private advance(): boolean {
    const { duals, direction, shifted, search } = this;
    if (!search.run(direction, this.residual, shifted)) return false;
    const { length, drift } = search;
    for (let j = 0; j < drift.length; j++) shifted[j] -= length * drift[j];
    for (let i = 0; i < duals.length; i++) {
      duals[i] = Math.max(0, duals[i] + length * direction[i]);
      if (!(duals[i] <= LARGEST_DUAL * this.size)) return false;
    }
    return true;
  }
}
