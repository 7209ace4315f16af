import type { Vector } from '@drsub/core';
import { Costs } from './costs.ts';
import { Pivot, type Outcome } from './pivot.ts';
import type { System } from './system.ts';
import { Vertex } from './vertex.ts';

const PIVOTS_BETWEEN_FACTORS = 100;
/** The share of the objective's terms by which a value may be in doubt. */
const SHORTFALL = 1e-12;
/** The rounding in a row and its residual, as a share of the tolerance. */
const ROUNDING = 0.01;
const WIDENINGS = 5;

/** Linear maximisation by the bounded dual simplex method. Each solve says whether it proved its point optimal. */
export class Simplex {
  readonly vertex: Vertex;
  private readonly pivot: Pivot;
  private readonly costs: Costs;
  private readonly system: System;

  constructor(system: System) {
    this.system = system;
    this.costs = new Costs(system);
    this.vertex = new Vertex(system, this.costs.values);
    this.pivot = new Pivot(system, this.vertex);
  }

  /** From the basis that the vertex holds. */
  solve(direction: Vector, out: Vector): boolean {
    this.start(direction);
    return this.reachMaximum() && this.finish(out);
  }

  /** Some vertex, on rows that stay where they are. */
  findVertex(out: Vector): boolean {
    this.start(out.fill(-1));
    return this.iterate() && this.finish(out);
  }

  private start(direction: Vector): void {
    this.costs.set(direction);
    this.vertex.side.fill(0);
    this.vertex.margin = 0;
  }

  private finish(out: Vector): true {
    const { lower, upper } = this.system;
    const { x } = this.vertex;
    for (let j = 0; j < x.length; j++) out[j] = x[j] < lower[j] ? lower[j] : x[j] > upper[j] ? upper[j] : x[j];
    return true;
  }

  /**
   * Between nearly opposed rows the duals are huge, and rounding in a row moves the vertex far, either way. Proven
   * bounds need it to err upwards, so there the rows move out by more than their rounding and the solve goes on.
   */
  private reachMaximum(): boolean {
    const { vertex } = this;
    for (let round = 0; round <= WIDENINGS && this.iterate(); round++) {
      if (!this.mayFallShort()) return true;
      vertex.margin = Math.max(4 * vertex.margin, 2 * ROUNDING * vertex.tolerance);
    }
    return false;
  }

  /** By duality, no point of the set beats x by more than yᵀ(b − Ax). */
  private mayFallShort(): boolean {
    const { basis, duals, activity, cost, x, tolerance } = this.vertex;
    const { b } = this.system;
    let doubt = 0;
    for (let q = 0; q < basis.size; q++) {
      const i = basis.rows[q];
      doubt += duals[i] * (b[i] - activity[i] + ROUNDING * tolerance);
    }
    let terms = this.costs.reach;
    for (let j = 0; j < x.length && doubt > SHORTFALL * terms; j++) terms += Math.abs(cost[j] * x[j]);
    return terms > 0 && doubt > SHORTFALL * terms;
  }

  /** Ends well only where x and the duals, both computed afresh, are feasible and agree. */
  private iterate(): boolean {
    const { vertex, pivot } = this;
    const { basis } = vertex;
    const { shortlist } = pivot;
    const limit = 20 * (20 + this.system.rows + basis.stride);
    let updates = 0;
    vertex.price();
    shortlist.widen();
    if (basis.size > 0) shortlist.narrow(vertex);
    let shifted = false;
    for (let step = 0; step < limit; step++) {
      const size = basis.size;
      const outcome: Outcome = shifted || vertex.place() ? pivot.step() : 'blocked';
      const unconfirmed = shifted && outcome === 'feasible';
      shifted = outcome === 'moved' && ++updates < PIVOTS_BETWEEN_FACTORS;
      if (shifted || unconfirmed) continue;
      // With no pivot since the last pricing, another would only repeat it.
      if (outcome === 'feasible' && (updates === 0 ? vertex.balanced : vertex.price())) return true;
      if (outcome === 'blocked') {
        if (updates === 0 && step > 0 && shortlist.whole) return false;
        basis.size = size;
      }
      shortlist.widen();
      basis.factor();
      vertex.price();
      updates = 0;
    }
    return false;
  }
}
