import type { Vector } from '@drsub/core';
import { norm } from '@drsub/core/vector';
import { reachesOf } from '../range.ts';
import type { Row } from '../rows.ts';
import type { Inequality } from './read.ts';
import { lengthOf, type System } from './system.ts';

/** The share of its own terms by which a point may miss a row. */
const ALLOWED = 1e-9;

/**
 * Judges a point by the rows as they were written, each against its own terms. The solvers' tolerance is a share of the
 * whole point's length, which can hide all of a row whose coordinates are small beside others.
 */
export class RowCheck {
  /** The system's rows, in its order, and what it divided each by. */
  readonly rows: readonly Inequality[];
  readonly lengths: Vector;
  /** ⟨a, x⟩ − b and the size of its terms, for the row that was last measured. */
  excess = 0.5;
  terms = 0.5;
  /** A row's terms wherever x is: its limit and its finest term, without which a limit of 0 would allow no rounding. */
  private readonly floors: Vector;
  /** For each row, the residual in the system up to which it is sure to hold. */
  private readonly margins: Vector;
  /** How many of the solvers' tolerances every row can bear, anywhere in the box. */
  private readonly safeTolerances: number;
  private readonly system: System;

  constructor(rows: readonly Inequality[], system: System) {
    const { b, unit, precision } = (this.system = system);
    const reaches = reachesOf(system);
    this.rows = rows;
    this.lengths = Float64Array.from(rows, (row) => lengthOf(row, system));
    this.floors = Float64Array.from(rows, (row) => Math.abs(row.limit) + finestTerm(row, reaches));
    this.margins = this.floors.map((floor, i) => (rows[i].limit + ALLOWED * floor) / this.lengths[i] - b[i]);
    const least = this.margins.reduce((smallest, margin) => Math.min(smallest, margin), Infinity);
    this.safeTolerances = least / (precision * (unit + norm(reaches)));
  }

  /**
   * The first row that x breaks, or leaves slack though it has a multiplier; or −1. A solver has met the rows to so many
   * of its `tolerances`, which as a rule settles it with no row read.
   */
  firstMissed(x: Vector, tolerances = Infinity, duals?: Vector): number {
    if (tolerances <= this.safeTolerances) return -1;
    const { unit, precision } = this.system;
    let squares = 0;
    for (let j = 0; j < x.length; j++) squares += x[j] * x[j];
    const residual = tolerances * precision * (unit + Math.sqrt(squares));
    for (let i = 0; i < this.rows.length; i++) {
      if (residual <= this.margins[i]) continue;
      this.measure(i, x);
      const miss = duals && duals[i] > 0 ? Math.abs(this.excess) : this.excess;
      if (!(miss <= ALLOWED * this.terms)) return i;
    }
    return -1;
  }

  measure(row: number, x: Vector): void {
    const { indices, values, limit } = this.rows[row];
    let excess = -limit;
    let terms = this.floors[row];
    for (let k = 0; k < indices.length; k++) {
      const term = values[k] * x[indices[k]];
      excess += term;
      terms += Math.abs(term);
    }
    this.excess = excess;
    this.terms = terms;
  }
}

/** With each coordinate at 1 at most, so that a bound that stands for "no limit" excuses nothing. */
function finestTerm({ indices, values }: Row, reaches: Vector): number {
  return values.reduce((finest, value, k) => {
    const term = Math.abs(value) * Math.min(1, reaches[indices[k]]);
    return term > 0 && (term < finest || finest === 0) ? term : finest;
  }, 0);
}
