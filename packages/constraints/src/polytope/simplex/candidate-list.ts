import { MANY_ROWS, type System } from '../system.ts';
import type { Vertex } from './vertex.ts';

/** A list with more columns than this for each row is cut, until it has no more columns than rows. */
const WIDE = 3;
const MOST_CUTS = 20;

/**
 * The columns that pivots look at. Near the optimum of a wide program only those with small reduced costs can enter,
 * so the others wait for the final pricing, which sees every column and so catches a wrong guess.
 * A cut list holds no basic column.
 */
export class CandidateList {
  readonly columns: Int32Array;
  size = 0;
  private readonly system: System;

  constructor(system: System) {
    this.system = system;
    this.columns = new Int32Array(system.columns);
    this.widen();
  }

  get whole(): boolean {
    return this.size === this.columns.length;
  }

  widen(): void {
    if (this.whole) return;
    for (let j = 0; j < this.columns.length; j++) this.columns[j] = j;
    this.size = this.columns.length;
  }

  /** For a column that leaves the basis. */
  add(column: number): void {
    if (!this.whole) this.columns[this.size++] = column;
  }

  /** For a listed column that enters the basis. */
  remove(column: number): void {
    if (!this.whole) this.columns[this.columns.indexOf(column)] = this.columns[--this.size];
  }

  /** Each cut keeps the columns at their upper bound, and those at their lower whose loss is at most the mean. */
  narrow({ reduced, side }: Vertex): void {
    const { columns } = this;
    const { rows } = this.system;
    if (rows < MANY_ROWS || this.size <= WIDE * rows) return;
    for (let cut = 0; cut < MOST_CUTS && this.size > rows; cut++) {
      const { size } = this;
      let total = 0;
      for (let k = 0; k < size; k++) total += Math.abs(reduced[columns[k]]);
      const least = -total / size;
      let kept = 0;
      for (let k = 0; k < size; k++) {
        const j = (columns[kept] = columns[k]);
        kept += Number(reduced[j] >= least) * Math.abs(side[j]);
      }
      this.size = kept;
      if (kept === size) return;
    }
  }
}
