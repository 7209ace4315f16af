import type { Vector } from '@drsub/core';
import { Leaving } from './leaving.ts';
import { RatioTest } from './ratio-test.ts';
import { Shift } from './shift.ts';
import { Shortlist } from './shortlist.ts';
import type { System } from './system.ts';
import type { Vertex } from './vertex.ts';

/** Past this growth, an update costs the inverse more digits than refinement wins back. */
const GROWTH = 1e5;

/** `shaky` is a pivot after which the inverse should be made afresh. */
export type Outcome = 'feasible' | 'moved' | 'shaky' | 'blocked';

/** One step of the dual simplex method. */
export class Pivot {
  readonly shortlist: Shortlist;
  /** ρ, the leaving variable's row of the inverse, signed so that the variable must rise. */
  private readonly weights: Vector;
  private readonly columnSlopes: Vector;
  private readonly leaving: Leaving;
  private readonly ratios: RatioTest;
  private readonly shift: Shift;
  private readonly system: System;
  private readonly vertex: Vertex;

  constructor(system: System, vertex: Vertex) {
    this.system = system;
    this.vertex = vertex;
    this.shortlist = new Shortlist(system);
    this.leaving = new Leaving(system, vertex);
    this.ratios = new RatioTest(system, vertex);
    this.shift = new Shift(system, vertex);
    this.weights = new Float64Array(system.rows);
    this.columnSlopes = this.ratios.slopes.subarray(0, system.columns);
  }

  step(): Outcome {
    const { ratios, shortlist, shift } = this;
    const { basis, duals, side, x } = this.vertex;
    const { columns: n, upper } = this.system;
    const held = basis.size;
    const place = this.leaving.choose();
    if (place < 0) return 'feasible';
    const leaving = place < held ? basis.columns[place] : -1;
    const sign = leaving >= 0 && x[leaving] > upper[leaving] ? -1 : 1;
    if (leaving >= 0) shortlist.add(leaving);

    this.findSlopes(place, sign);
    ratios.order(shortlist, held);
    const entering = ratios.choose(this.leaving, shift);
    if (entering < 0) return 'blocked';

    this.moveDuals();
    if (leaving >= 0) {
      side[leaving] = -sign;
      shift.toBound(leaving);
    }
    if (entering < n) {
      side[entering] = 0;
      shortlist.remove(entering);
      basis.exchange(place, entering);
    } else {
      duals[basis.rows[entering - n]] = 0;
      basis.release(place, entering - n);
    }
    shift.restore();
    return ratios.scale > GROWTH * Math.min(1, Math.abs(ratios.slopes[entering])) ? 'shaky' : 'moved';
  }

  private findSlopes(place: number, sign: number): void {
    const { weights, ratios, shortlist } = this;
    const { slopes } = ratios;
    const { size, rows, inverse, stride } = this.vertex.basis;
    const { A, columns: n } = this.system;
    let scale = 0;
    weights.fill(0);
    for (let q = 0; q < size; q++) {
      const weight = sign * inverse[place * stride + q];
      weights[rows[q]] = weight;
      slopes[n + q] = -weight;
      scale += Math.abs(weight);
    }
    ratios.scale = scale;
    if (shortlist.whole) A.multiplyTransposed(weights, this.columnSlopes);
    else A.multiplyColumns(weights, shortlist.columns, shortlist.size, this.columnSlopes);
  }

  private moveDuals(): void {
    const { slopes, length } = this.ratios;
    const { columns: listed, size: count } = this.shortlist;
    const { basis, duals, reduced } = this.vertex;
    const { size, rows } = basis;
    const n = this.system.columns;
    for (let k = 0; k < count; k++) reduced[listed[k]] -= length * slopes[listed[k]];
    for (let q = 0; q < size; q++) duals[rows[q]] -= length * slopes[n + q];
  }
}
