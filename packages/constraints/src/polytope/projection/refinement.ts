import type { Vector } from '@drsub/core';
import { clamp } from '../../range.ts';
import type { RowCheck } from '../row-check.ts';
import type { System } from '../system.ts';
import { ActiveSet } from './active-set.ts';

/** The share of its terms by which each row moves out, in each round. Rounding can make a flat set look empty. */
const RELAXATIONS = [1e-15, 1e-15, 1e-13, 1e-12, 1e-11, 1e-10, 5e-10];

/**
 * Iterative refinement: projects again with the origin moved to x. The solver's tolerance is then a share of the
 * correction and not of x, so it sees the rows that x's large coordinates hid.
 */
export class Refinement {
  private readonly local: System;
  private readonly solver: ActiveSet;
  private readonly target: Vector;
  private readonly correction: Vector;
  private readonly system: System;
  private readonly check: RowCheck;

  constructor(system: System, check: RowCheck) {
    const { b, lower, upper, columns } = (this.system = system);
    this.check = check;
    this.local = { ...system, b: b.slice(), lower: lower.slice(), upper: upper.slice(), unit: 0 };
    this.solver = new ActiveSet(this.local);
    this.target = new Float64Array(columns);
    this.correction = new Float64Array(columns);
  }

  /** Takes x to the projection of y, which may be x itself. Returns a row that it still misses, or −1. */
  refine(x: Vector, y: Vector): number {
    const { target, correction } = this;
    const { lower, upper } = this.system;
    for (let round = 0; ; round++) {
      this.moveOrigin(x, round);
      // A far target costs digits, so the later rounds only put x back in the set, which brings it no further from the answer.
      for (let j = 0; j < x.length; j++) target[j] = round < 2 ? y[j] - x[j] : 0;
      if (this.solver.solve(target, correction)) {
        for (let j = 0; j < x.length; j++) x[j] = clamp(x[j] + correction[j], lower[j], upper[j]);
      }
      const missed = this.check.firstMissed(x);
      if (missed < 0 || round === RELAXATIONS.length - 1) return missed;
    }
  }

  private moveOrigin(x: Vector, round: number): void {
    const { local, system, check } = this;
    for (let j = 0; j < x.length; j++) {
      local.lower[j] = system.lower[j] - x[j];
      local.upper[j] = system.upper[j] - x[j];
    }
    for (let i = 0; i < local.rows; i++) {
      check.measure(i, x);
      local.b[i] = (RELAXATIONS[round] * check.terms - check.excess) / check.lengths[i];
    }
  }
}
