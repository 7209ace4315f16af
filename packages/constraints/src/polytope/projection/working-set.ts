import type { Vector } from '@drsub/core';
import { addScaled } from '@drsub/core/vector';
import type { System } from '../system.ts';
import { QrFactors } from './qr.ts';

/** Rounding, as a share of the size of a combination of normals. */
export const NOISE = 4e-15;

/** The faces that hold a point, with their multipliers. Their normals are kept independent. */
export class WorkingSet {
  /** λ */
  readonly duals: Vector;
  /** The tight rows, in the order of the QR factors. */
  readonly active: number[] = [];
  readonly qr: QrFactors;
  /** −1 for a column held at its lower bound, 1 at its upper, and 0 for a free one. */
  private readonly side: Int8Array;
  /** The bounds' multipliers, with the sign of their side. */
  private readonly boundDuals: Vector;
  private readonly normal: Vector;
  private readonly rates: Vector;
  private readonly byRow: Vector;
  private readonly byActive: Vector;
  private readonly system: System;

  constructor(system: System) {
    const { rows, columns } = (this.system = system);
    [this.duals, this.byRow, this.byActive] = Array.from({ length: 3 }, () => new Float64Array(rows));
    [this.boundDuals, this.normal, this.rates] = Array.from({ length: 3 }, () => new Float64Array(columns));
    this.side = new Int8Array(columns);
    this.qr = new QrFactors(columns, Math.min(rows, columns));
  }

  /** Starts from the target's projection on the box. */
  reset(target: Vector, x: Vector): void {
    const { side, boundDuals } = this;
    const { lower, upper } = this.system;
    this.qr.size = this.active.length = 0;
    this.duals.fill(0);
    for (let j = 0; j < x.length; j++) {
      x[j] = Math.min(upper[j], Math.max(lower[j], target[j]));
      boundDuals[j] = target[j] - x[j];
      side[j] = Math.sign(boundDuals[j]);
    }
  }

  /** Raises the multiplier of a face (a row, or after the rows a column's bound) until x meets it. */
  enforce(face: number, violation: number, x: Vector): boolean {
    const { qr, normal, rates, side, boundDuals, duals, active, byActive, byRow } = this;
    const { A, rows, columns, lower, upper } = this.system;
    const column = face - rows;
    if (column < 0) for (let j = 0; j < columns; j++) normal[j] = A.values[face * columns + j];
    else normal.fill(0)[column] = x[column] > upper[column] ? 1 : -1;

    for (let left = violation; Number.isFinite(left);) {
      this.system.checkpoint();
      for (let j = 0; j < columns; j++) qr.remainder[j] = side[j] === 0 ? normal[j] : 0;
      const outside = qr.split(byActive);
      let noise = NOISE;
      byRow.fill(0);
      for (let c = 0; c < active.length; c++) noise += NOISE * Math.abs((byRow[active[c]] = byActive[c]));
      A.multiplyTransposed(byRow, rates);
      addScaled(normal, -1, rates, rates);

      const independent = outside > noise && active.length < columns;
      let length = independent ? Math.max(0, left) / outside ** 2 : Infinity;
      let blocking = -1;
      for (let k = 0; k < rows + columns; k++) {
        const j = k - rows;
        const rate = j < 0 ? byRow[k] : side[j] * rates[j];
        const room = Math.max(0, j < 0 ? duals[k] : side[j] * boundDuals[j]);
        if (rate <= noise || room >= length * rate) continue;
        length = room / rate;
        blocking = k;
      }
      if (!(length < Infinity)) return false;

      if (independent) {
        addScaled(x, -length, qr.remainder, x);
        left -= length * outside ** 2;
      }
      for (let i = 0; i < rows; i++) duals[i] = Math.max(0, duals[i] - length * byRow[i]);
      for (let j = 0; j < columns; j++) if (side[j] !== 0) boundDuals[j] -= length * rates[j];
      if (column < 0) duals[face] += length;
      else boundDuals[column] += length * normal[column];

      if (blocking >= 0) {
        this.release(blocking);
        continue;
      }
      if (column < 0) {
        qr.append();
        active.push(face);
      } else {
        qr.fix(column);
        side[column] = normal[column];
        x[column] = side[column] > 0 ? upper[column] : lower[column];
      }
      return true;
    }
    return false;
  }

  private release(face: number): void {
    const { active, byActive, qr } = this;
    const { A, rows, columns } = this.system;
    if (face < rows) {
      const place = active.indexOf(face);
      qr.remove(place);
      active.copyWithin(place, place + 1).pop();
      this.duals[face] = 0;
      return;
    }
    const column = face - rows;
    for (let c = 0; c < active.length; c++) byActive[c] = A.values[active[c] * columns + column];
    qr.free(column, byActive);
    this.side[column] = this.boundDuals[column] = 0;
  }
}
