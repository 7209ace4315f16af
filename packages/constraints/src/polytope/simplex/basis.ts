import type { Vector } from '@drsub/core';
import { block, type Block } from '@drsub/kernels';
import type { System } from '../system.ts';

/** A smaller pivot would make the basis singular to working precision. */
const SINGULAR = 1e-13;

/**
 * A simplex basis, held as k tight rows, k basic columns and the inverse of the k × k block where they meet. All
 * other rows have basic slacks, which need no storage, so k ≤ min(rows, columns) however tall the system is.
 */
export class Basis {
  size = 0;
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  /** The entry for column place p and row place q is at p·stride + q. */
  readonly inverse: Vector;
  readonly stride: number;
  /** The inverse, for products with it. */
  readonly block: Block;
  /** The largest k. */
  readonly rank: number;
  private readonly system: System;

  constructor(system: System) {
    this.system = system;
    this.rank = Math.min(system.rows, system.columns);
    this.block = block({ rows: this.rank + 1, columns: this.rank + 1 });
    this.inverse = this.block.values;
    this.stride = this.block.pitch;
    this.rows = new Int32Array(this.rank + 1);
    this.columns = new Int32Array(this.rank + 1);
  }

  /** Gives a row and its basic slack the last place, so that the slack can be exchanged like any column. */
  open(row: number): void {
    const { inverse, stride, columns, size } = this;
    const { byRow, byColumn } = this.block;
    const { values } = this.system.A;
    for (let p = 0; p < size; p++) byRow[p] = -values[row * this.system.columns + columns[p]];
    this.block.combine(size, size);
    for (let k = 0; k < size; k++) {
      inverse[size * stride + k] = byColumn[k];
      inverse[k * stride + size] = 0;
    }
    inverse[size * stride + size] = 1;
    this.rows[this.size++] = row;
  }

  /** Puts a column in a place. */
  exchange(place: number, column: number): void {
    const { rows, size } = this;
    this.system.A.gather(column, rows, size, this.block.byColumn);
    this.block.multiply(size, size);
    this.eliminate(place);
    this.columns[place] = column;
  }

  /** Puts a tight row's slack in a place, which takes both the row and the place out of the block. */
  release(place: number, rowPlace: number): void {
    const { inverse, stride, rows, columns } = this;
    for (let p = 0; p < this.size; p++) this.block.byRow[p] = inverse[p * stride + rowPlace];
    this.eliminate(place);
    const last = --this.size;
    for (let q = 0; q <= last; q++) inverse[place * stride + q] = inverse[last * stride + q];
    for (let p = 0; p < last; p++) inverse[p * stride + rowPlace] = inverse[p * stride + last];
    columns[place] = columns[last];
    rows[rowPlace] = rows[last];
  }

  /** Inverts the block afresh by Gauss-Jordan elimination, leaving out rows that are repeated or dependent. */
  factor(): void {
    const { inverse, stride, rows, columns } = this;
    const { byRow } = this.block;
    const { values } = this.system.A;
    for (let q = 0; q < this.size; q++) {
      const from = rows[q] * this.system.columns;
      for (let p = 0; p < this.size; p++) inverse[q * stride + p] = values[from + columns[p]];
    }
    for (let place = 0; place < this.size;) {
      const { size } = this;
      const from = place * stride;
      let best = place;
      for (let p = place + 1; p < size; p++) if (Math.abs(inverse[from + p]) > Math.abs(inverse[from + best])) best = p;
      if (!(Math.abs(inverse[from + best]) > SINGULAR)) {
        const last = --this.size;
        inverse.copyWithin(from, last * stride, last * stride + last);
        rows[place] = rows[last];
        continue;
      }
      for (let q = 0; q < size; q++) {
        byRow[q] = inverse[q * stride + best];
        inverse[q * stride + best] = inverse[q * stride + place];
        inverse[q * stride + place] = q === place ? 1 : 0;
      }
      const column = columns[best];
      columns[best] = columns[place];
      columns[place] = column;
      this.eliminate(place++);
    }
  }

  /** Pivots on the entering column, which is in `byRow`. */
  private eliminate(place: number): void {
    const { inverse, stride, size } = this;
    const { byRow, byColumn } = this.block;
    const scale = 1 / byRow[place];
    for (let q = 0; q < size; q++) byColumn[q] = inverse[place * stride + q] *= scale;
    byRow[place] = 0;
    this.block.subtractOuter(size, size);
  }
}
