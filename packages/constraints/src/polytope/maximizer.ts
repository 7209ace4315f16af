import type { Vector } from '@drsub/core';
import { ActiveSet } from './active-set.ts';
import { SavedBasis } from './saved-basis.ts';
import { Simplex } from './simplex.ts';
import type { System } from './system.ts';

/** Linear maximisation over a system by the simplex method, backed by the sure one. */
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
}
