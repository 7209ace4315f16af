import type { Vector } from '@drsub/core';
import type { System } from '../system.ts';
import { CandidateList } from './candidate-list.ts';
import { SteepestEdge, RatioTest } from './pivot-rules.ts';
import { PrimalUpdate, type Vertex } from './vertex.ts';

/** Past this growth, an update costs the inverse more digits than refinement wins back. */
const GROWTH = 1e5;

/** `unstable` is a pivot after which the inverse should be made afresh. */
export type Outcome = 'feasible' | 'moved' | 'unstable' | 'blocked';

/** One step of the dual simplex method. */
export class Pivot {
  readonly candidates: CandidateList;
  /** ρ, the leaving variable's row of the inverse, signed so that the variable must rise. */
  private readonly weights: Vector;
  private readonly columnSlopes: Vector;
  private readonly steepestEdge: SteepestEdge;
  private readonly ratios: RatioTest;
  private readonly update: PrimalUpdate;
  private readonly system: System;
  private readonly vertex: Vertex;

  constructor(system: System, vertex: Vertex) {
    this.system = system;
    this.vertex = vertex;
    this.candidates = new CandidateList(system);
    this.steepestEdge = new SteepestEdge(system, vertex);
    this.ratios = new RatioTest(system, vertex);
    this.update = new PrimalUpdate(system, vertex);
    this.weights = new Float64Array(system.rows);
    this.columnSlopes = this.ratios.slopes.subarray(0, system.columns);
  }

  step(): Outcome {
    const { ratios, candidates, update } = this;
    const { basis, duals, side, x } = this.vertex;
    const { columns: n, upper } = this.system;
    const held = basis.size;
    const place = this.steepestEdge.choose();
    if (place < 0) return 'feasible';
    const leaving = place < held ? basis.columns[place] : -1;
    const sign = leaving >= 0 && x[leaving] > upper[leaving] ? -1 : 1;
    if (leaving >= 0) candidates.add(leaving);

    this.findSlopes(place, sign);
    ratios.order(candidates, held);
    const entering = ratios.choose(this.steepestEdge, update);
    if (entering < 0) return 'blocked';

    this.moveDuals();
    if (leaving >= 0) {
      side[leaving] = -sign;
      update.toBound(leaving);
    }
    if (entering < n) {
      side[entering] = 0;
      candidates.remove(entering);
      basis.exchange(place, entering);
    } else {
      duals[basis.rows[entering - n]] = 0;
      basis.release(place, entering - n);
    }
    update.restore();
    return ratios.scale > GROWTH * Math.min(1, Math.abs(ratios.slopes[entering])) ? 'unstable' : 'moved';
  }

  private findSlopes(place: number, sign: number): void {
    const { weights, ratios, candidates } = this;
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
    if (candidates.whole) A.multiplyTransposed(weights, this.columnSlopes);
    else A.multiplyColumns(weights, candidates.columns, candidates.size, this.columnSlopes);
  }

  private moveDuals(): void {
    const { slopes, length } = this.ratios;
    const { columns: listed, size: count } = this.candidates;
    const { basis, duals, reduced } = this.vertex;
    const { size, rows } = basis;
    const n = this.system.columns;
    for (let k = 0; k < count; k++) reduced[listed[k]] -= length * slopes[listed[k]];
    for (let q = 0; q < size; q++) duals[rows[q]] -= length * slopes[n + q];
  }
}
