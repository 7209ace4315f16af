import type { Vector } from '@drsub/core';
import { largestMagnitude, norm } from '@drsub/core/vector';
import { jitter, type System } from '../system.ts';
import { WorkingSet, NOISE } from './working-set.ts';

/** A target beyond this is drawn in along its ray, which keeps the multipliers finite. */
const FARTHEST = 1e200;
const STATIONARITY = 1e-11;
/**
 * How far the rows move outwards on each attempt, as a share of unit + |b|. Where rounding makes a flat set look
 * empty, this gives it an interior.
 */
const RELAXATIONS = [0, 1e-12, 1e-11, 1e-10];
/** A maximum must not fall short, so there the rows always move out by more than their rounding. */
const OUTWARD = RELAXATIONS.slice(1);
/** In sizes of the box, how far along a direction `maximize` puts its target. */
const HORIZON = 1e14;

/**
 * The fallback: Goldfarb and Idnani's dual method, which takes in one violated face at a time and keeps the
 * active normals independent. It is finite however degenerate the set, and slower than Newton's method.
 */
export class ActiveSet {
  /** λ, after a solve. */
  readonly duals: Vector;
  /** What `maximize` last multiplied its direction by. */
  stretch = 0.5;
  private readonly target: Vector;
  private readonly rates: Vector;
  private readonly b: Vector;
  private readonly byRow: Vector;
  private readonly byActive: Vector;
  private readonly workingSet: WorkingSet;
  private readonly system: System;

  constructor(system: System) {
    const { rows, columns } = (this.system = system);
    [this.b, this.byRow, this.byActive] = Array.from({ length: 3 }, () => new Float64Array(rows));
    [this.target, this.rates] = Array.from({ length: 2 }, () => new Float64Array(columns));
    this.workingSet = new WorkingSet(system);
    this.duals = this.workingSet.duals;
  }

  solve(y: Vector, out: Vector, relaxations = RELAXATIONS): boolean {
    const { b, unit } = this.system;
    const scale = Math.min(1, FARTHEST / largestMagnitude(y));
    for (let j = 0; j < y.length; j++) this.target[j] = scale * y[j];
    for (const relaxation of relaxations) {
      for (let i = 0; i < b.length; i++) this.b[i] = b[i] + relaxation * jitter(i) * (unit + Math.abs(b[i]));
      if (this.attempt(out)) return true;
    }
    return false;
  }

  /** The projection x of t·c has ⟨c, v − x⟩ ≤ ‖x‖‖v − x‖/t for all v in the set, so a far one is a maximiser. */
  maximize(direction: Vector, out: Vector): boolean {
    const { target } = this;
    const { lower, upper } = this.system;
    const reach = HORIZON * (norm(lower) + norm(upper));
    for (let j = 0; j < target.length; j++) target[j] = lower[j] < upper[j] ? direction[j] : 0;
    const largest = largestMagnitude(target) || 1;
    this.stretch = reach / largest;
    for (let j = 0; j < target.length; j++) target[j] = reach * (target[j] / largest);
    return this.solve(target, out, OUTWARD);
  }

  private attempt(x: Vector): boolean {
    const { target, workingSet, byRow, byActive, b } = this;
    const { active, qr } = workingSet;
    const { A, rows, columns, lower, upper, unit, precision } = this.system;
    workingSet.reset(target, x);
    for (let left = 100 + 20 * (rows + columns); left > 0; left--) {
      this.system.checkpoint();
      const tolerance = precision * (unit + norm(x));
      A.multiply(x, byRow);
      let drift = 0;
      for (let c = 0; c < active.length; c++) {
        byActive[c] = b[active[c]] - byRow[active[c]];
        drift = Math.max(drift, Math.abs(byActive[c]));
      }
      if (drift > tolerance / 2) {
        qr.shift(byActive, x);
        continue;
      }
      let face = -1;
      let worst = tolerance;
      for (let k = 0; k < rows + columns; k++) {
        const j = k - rows;
        const violation = j < 0 ? byRow[k] - b[k] : Math.max(lower[j] - x[j], x[j] - upper[j]);
        if (violation <= worst) continue;
        worst = violation;
        face = k;
      }
      if (face < 0) return this.confirm(x);
      if (!workingSet.enforce(face, worst, x)) return false;
    }
    return false;
  }

  /** With x feasible and the active rows tight, what is left to check is x = clip(y − Aᵀλ). */
  private confirm(x: Vector): boolean {
    const { target, rates, duals } = this;
    const { A, lower, upper, unit } = this.system;
    A.multiplyTransposed(duals, rates);
    const allowed = STATIONARITY * (unit + norm(target) + norm(x)) + 100 * NOISE * norm(duals);
    for (let j = 0; j < x.length; j++) {
      x[j] = Math.min(upper[j], Math.max(lower[j], x[j]));
      if (!(Math.abs(x[j] - Math.min(upper[j], Math.max(lower[j], target[j] - rates[j]))) <= allowed)) return false;
    }
    return true;
  }
}
