import type { Vector } from '@drsub/core';
import { largestMagnitude } from '@drsub/core/vector';
import type { Units } from '../presolve/scaling.ts';
import { ActiveSet } from '../projection/active-set.ts';
import type { System } from '../system.ts';
import { SavedBasis } from './saved-basis.ts';
import { Simplex } from './simplex.ts';

/** An answer whose terms are below this share of what one column seemed to offer has lost digits to that column. */
const IN_SCALE = 1e-2;

/** Linear maximisation over a system by the simplex method, backed by the active-set method. */
export class Maximizer {
  /** Where its part of a warm vector ends. */
  readonly end: number;
  /** Whether the simplex method gave the last answer. */
  fast = false;
  private readonly simplex: Simplex;
  private readonly saved: SavedBasis;
  private readonly system: System;
  private activeSet: ActiveSet | undefined;

  /** Its basis lies in a warm vector from `start` on. */
  constructor(system: System, start: number) {
    this.system = system;
    this.simplex = new Simplex(system);
    this.saved = new SavedBasis(system, this.simplex.vertex.basis, start);
    this.end = start + this.saved.length;
  }

  /** Returns whether `out` was proven optimal. */
  solve(direction: Vector, out: Vector, warm?: Vector): boolean {
    const { simplex, saved } = this;
    const { basis } = simplex.vertex;
    if (warm) saved.read(warm);
    else basis.size = 0;
    this.fast = simplex.solve(direction, out);
    if (!this.fast) basis.size = 0;
    if (warm) saved.write(warm);
    return this.fast || (this.activeSet ??= new ActiveSet(this.system)).maximize(direction, out);
  }

  /** A row's multiplier at the last answer, in the units of its direction. */
  dual(row: number): number {
    const { simplex, activeSet } = this;
    return this.fast || !activeSet
      ? simplex.vertex.duals[row] * simplex.costs.unit
      : activeSet.duals[row] / activeSet.stretch;
  }
}

/** Linear maximisation with each column in its own units. */
export class ScaledMaximizer {
  readonly point: Vector;
  /** Where its part of a warm vector ends. */
  readonly end: number;
  /** Whether the last answer bore the units out. A loose bound makes a column seem larger than it is. */
  inScale = false;
  private readonly maximizer: Maximizer;
  private readonly scaledDirection: Vector;
  private readonly system: System;
  private readonly scaled: System;
  private readonly scales: Vector;
  private readonly lengths: Vector;
  private unit = 0.5;

  /** Its basis lies in a warm vector from `start` on. */
  constructor(system: System, { scaled, scales, lengths }: Units, start: number) {
    this.system = system;
    this.scaled = scaled;
    this.scales = scales;
    this.lengths = lengths;
    this.maximizer = new Maximizer(scaled, start);
    this.end = this.maximizer.end;
    this.scaledDirection = new Float64Array(scales.length);
    this.point = new Float64Array(scales.length);
  }

  /** Writes `point`, and returns whether it was proven optimal. */
  solve(direction: Vector, warm?: Vector): boolean {
    const { scaledDirection, point, scales, scaled } = this;
    // Halfway to 1, the direction can take any scale and neither overflow nor vanish.
    const unit = (this.unit = Math.sqrt(largestMagnitude(direction)) || 1);
    for (let j = 0; j < scales.length; j++) {
      // A ceiling moves the upper bounds between calls.
      scaled.upper[j] = this.system.upper[j] / scales[j];
      scaledDirection[j] = scaled.lower[j] < scaled.upper[j] ? (direction[j] / unit) * scales[j] : 0;
    }
    const solved = this.maximizer.solve(scaledDirection, point, warm);
    let offered = 0;
    let terms = 0;
    for (let j = 0; j < scales.length; j++) {
      offered = Math.max(offered, scaledDirection[j] * scaled.upper[j], scaledDirection[j] * scaled.lower[j]);
      terms += Math.abs(scaledDirection[j] * point[j]);
      point[j] *= scales[j];
    }
    this.inScale = terms >= IN_SCALE * offered;
    return solved;
  }

  /** As `Maximizer.dual`, for the rows before they were scaled. */
  dual(row: number): number {
    return (this.maximizer.dual(row) * this.unit) / this.lengths[row];
  }
}
