import type { Vector } from '@drsub/core';
import { jitter, type System } from '../system.ts';
import { Pivot, type Outcome } from './pivot.ts';
import { Vertex } from './vertex.ts';

/** Costs are moved by this share, since exact ties can make the simplex method cycle. */
const PERTURBATION = 1e-13;
/** No cost is more than this, which keeps the duals finite. */
const LARGEST = 1e100;

const PIVOTS_BETWEEN_FACTORS = 100;
/** The share of the objective's terms by which a value may be in doubt. */
const SHORTFALL = 1e-12;
/** The rounding in a row and its residual, as a share of the tolerance. */
const ROUNDING = 0.01;
const WIDENINGS = 5;

/** A direction as the simplex method sees it: scaled, and with its ties broken. */
class Costs {
  readonly values: Vector;
  /** The most that one column can gain. */
  reach = 0.5;
  /** What the direction was divided by. */
  unit = 0.5;
  private readonly perturbations: Vector;
  private readonly system: System;

  constructor(system: System) {
    this.system = system;
    this.values = new Float64Array(system.columns);
    this.perturbations = this.values.map((_, j) => PERTURBATION * jitter(j));
  }

  /** The unit is the steepest gain, or else the mildest loss: a heavy penalty on one column must not blur the others. */
  set(direction: Vector): void {
    const { values, perturbations } = this;
    const { lower, upper } = this.system;
    let gain = 0;
    let loss = 0;
    let mildest = Infinity;
    for (let j = 0; j < values.length; j++) {
      const entry = (values[j] = lower[j] < upper[j] ? direction[j] : 0);
      if (entry > gain) gain = entry;
      if (-entry > loss) loss = -entry;
      if (-entry < mildest && entry < 0) mildest = -entry;
    }
    const unit = (this.unit = Math.max(gain || mildest, loss / LARGEST));
    let reach = 0;
    for (let j = 0; j < values.length; j++) {
      const range = Math.min(1, Math.abs((values[j] /= unit))) * (upper[j] - lower[j]);
      if (range > reach) reach = range;
    }
    this.reach = reach;
    for (let j = 0; j < values.length; j++) {
      // A column with a wide range gets a smaller perturbation, so that none moves the value more than another.
      const width = upper[j] - lower[j];
      const perturbation = perturbations[j] * Math.max(-values[j], reach > 0 && width > reach ? reach / width : 1);
      values[j] += values[j] > 0 ? perturbation : -perturbation;
    }
  }
}

/** Linear maximisation by the bounded dual simplex method. Each solve says whether it proved its point optimal. */
export class Simplex {
  readonly vertex: Vertex;
  private readonly pivot: Pivot;
  readonly costs: Costs;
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
    let dualityGap = 0;
    for (let q = 0; q < basis.size; q++) {
      const i = basis.rows[q];
      dualityGap += duals[i] * (b[i] - activity[i] + ROUNDING * tolerance);
    }
    let terms = this.costs.reach;
    for (let j = 0; j < x.length && dualityGap > SHORTFALL * terms; j++) terms += Math.abs(cost[j] * x[j]);
    return terms > 0 && dualityGap > SHORTFALL * terms;
  }

  /** Ends well only where x and the duals, both computed afresh, are feasible and agree. */
  private iterate(): boolean {
    const { vertex, pivot } = this;
    const { basis } = vertex;
    const { candidates } = pivot;
    const limit = 20 * (20 + this.system.rows + basis.stride);
    let updates = 0;
    vertex.price();
    candidates.widen();
    if (basis.size > 0) candidates.narrow(vertex);
    let updatedInPlace = false;
    for (let step = 0; step < limit; step++) {
      this.system.checkpoint();
      const size = basis.size;
      const outcome: Outcome = updatedInPlace || vertex.place() ? pivot.step() : 'blocked';
      const unconfirmed = updatedInPlace && outcome === 'feasible';
      updatedInPlace = outcome === 'moved' && ++updates < PIVOTS_BETWEEN_FACTORS;
      if (updatedInPlace || unconfirmed) continue;
      // With no pivot since the last pricing, another would only repeat it.
      if (outcome === 'feasible' && (updates === 0 ? vertex.balanced : vertex.price())) return true;
      if (outcome === 'blocked') {
        if (updates === 0 && step > 0 && candidates.whole) return false;
        basis.size = size;
      }
      candidates.widen();
      basis.factor();
      vertex.price();
      updates = 0;
    }
    return false;
  }
}
