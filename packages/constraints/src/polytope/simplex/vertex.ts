import type { Vector } from '@drsub/core';
import type { System } from '../system.ts';
import { Basis } from './basis.ts';

/** The rounding in a reduced cost, as a share of 1 + ‖y‖₁. */
const DUAL_NOISE = 2e-15;
const REFINEMENTS = 4;

/** The primal and dual solutions that belong to a basis. Each is checked against the data, not the inverse. */
export class Vertex {
  readonly basis: Basis;
  readonly cost: Vector;
  readonly x: Vector;
  /** Ax */
  readonly activity: Vector;
  /** y, zero off the tight rows. */
  readonly duals: Vector;
  /** cost − Aᵀy */
  readonly reduced: Vector;
  /** −1 for a column at its lower bound, 1 at its upper, and 0 for a basic one. */
  readonly side: Int8Array;
  /** The largest residual that counts as zero at x. */
  tolerance = 0.5;
  /** How far every row is moved outwards. */
  margin = 0.5;
  /** Whether the last pricing found duals under which the basic columns gain nothing. */
  balanced = false;
  private readonly system: System;

  constructor(system: System, cost: Vector) {
    const { rows, columns } = (this.system = system);
    this.basis = new Basis(system);
    this.cost = cost;
    this.x = new Float64Array(columns);
    this.activity = new Float64Array(rows);
    this.duals = new Float64Array(rows);
    this.reduced = new Float64Array(columns);
    this.side = new Int8Array(columns);
  }

  /**
   * Makes the basis dual feasible: rows with negative duals go, and each column moves to the bound that its reduced
   * cost favours. Every column has two bounds, so this always works and there is no first phase. Returns whether all
   * was in order already.
   */
  price(): boolean {
    const { basis, duals, reduced, cost, side } = this;
    let unchanged = true;
    this.solveDuals();
    while (this.releaseNegative()) {
      unchanged = false;
      this.solveDuals();
    }
    let weight = 1;
    for (let q = 0; q < basis.size; q++) weight += Math.abs(duals[basis.rows[q]]);
    const noise = DUAL_NOISE * weight;
    this.system.A.multiplyTransposed(duals, reduced);
    this.balanced = true;
    for (let p = 0; p < basis.size; p++) {
      const j = basis.columns[p];
      if (!(Math.abs(cost[j] - reduced[j]) <= 8 * noise)) this.balanced = unchanged = false;
      reduced[j] = cost[j];
    }
    for (let j = 0; j < cost.length; j++) {
      const gain = (reduced[j] = cost[j] - reduced[j]);
      if (side[j] * gain < -noise) unchanged = false;
      else if (side[j] !== 0) continue;
      side[j] = gain > 0 ? 1 : -1;
    }
    for (let p = 0; p < basis.size; p++) side[basis.columns[p]] = 0;
    return unchanged;
  }

  /** Solves for x and its activity. Returns whether the tight rows are met. */
  place(): boolean {
    const { x, side, activity } = this;
    const { A, b, lower, upper, unit, precision } = this.system;
    const { size, rows, columns, block } = this.basis;
    const residual = block.byColumn;
    let squares = 0;
    for (let j = 0; j < x.length; j++) {
      x[j] = side[j] < 0 ? lower[j] : side[j] > 0 ? upper[j] : 0;
      squares += x[j] * x[j];
    }
    for (let round = 0; round <= REFINEMENTS; round++) {
      A.multiply(x, activity);
      let basicSquares = 0;
      let worst = 0;
      for (let q = 0; q < size; q++) {
        residual[q] = b[rows[q]] - activity[rows[q]] + this.margin;
        worst = Math.max(worst, Math.abs(residual[q]));
        basicSquares += x[columns[q]] * x[columns[q]];
      }
      this.tolerance = precision * (unit + Math.sqrt(squares + basicSquares));
      if (worst <= this.tolerance / 4) return true;
      block.multiply(size, size);
      for (let p = 0; p < size; p++) x[columns[p]] += block.byRow[p];
    }
    return false;
  }

  /** Refines y until the basic columns' reduced costs vanish. */
  private solveDuals(): void {
    const { duals, cost, reduced } = this;
    const { size, rows, columns, block } = this.basis;
    const residual = block.byRow;
    for (let i = 0; i < duals.length; i++) duals[i] = 0;
    for (let p = 0; p < size; p++) residual[p] = cost[columns[p]];
    for (let round = 0; round < REFINEMENTS; round++) {
      let weight = 1;
      block.combine(size, size);
      for (let q = 0; q < size; q++) weight += Math.abs((duals[rows[q]] += block.byColumn[q]));
      this.system.A.multiplyColumns(duals, columns, size, reduced);
      let worst = 0;
      for (let p = 0; p < size; p++) {
        residual[p] = cost[columns[p]] - reduced[columns[p]];
        worst = Math.max(worst, Math.abs(residual[p]));
      }
      if (worst <= DUAL_NOISE * weight) return;
    }
  }

  /** Frees the row with the most negative dual, if there is one, by the most stable pivot. */
  private releaseNegative(): boolean {
    const { duals, basis } = this;
    const { size, rows, inverse, stride } = basis;
    let worst = 0;
    let weight = 1;
    for (let q = 0; q < size; q++) {
      weight += Math.abs(duals[rows[q]]);
      if (duals[rows[q]] < duals[rows[worst]]) worst = q;
    }
    if (size === 0 || !(duals[rows[worst]] < -DUAL_NOISE * weight)) return false;
    let place = 0;
    for (let p = 1; p < size; p++) {
      if (Math.abs(inverse[p * stride + worst]) > Math.abs(inverse[place * stride + worst])) place = p;
    }
    basis.release(place, worst);
    return true;
  }
}

/**
 * Carries x and its activity across a pivot, by correcting them for what moved. Rounding builds up, so the
 * result only guides the next pivot: an answer always comes from `Vertex.place`.
 */
export class PrimalUpdate {
  /** The columns that this pivot has taken to a bound, and how far each went. */
  private readonly moved: Int32Array;
  private readonly distances: Vector;
  private count = 0;
  private readonly system: System;
  private readonly vertex: Vertex;

  constructor(system: System, vertex: Vertex) {
    this.system = system;
    this.vertex = vertex;
    this.moved = new Int32Array(system.columns);
    this.distances = new Float64Array(system.columns);
  }

  /** Takes a column that is not basic to the bound on its side. `restore` must follow. */
  toBound(column: number): void {
    const { x, side } = this.vertex;
    const bound = side[column] < 0 ? this.system.lower[column] : this.system.upper[column];
    this.moved[this.count] = column;
    this.distances[this.count++] = bound - x[column];
    x[column] = bound;
  }

  /** Moves the basic columns so as to meet the tight rows again. */
  restore(): void {
    const { vertex } = this;
    const { x, activity, margin } = vertex;
    const { size, rows, columns, block } = vertex.basis;
    const { byRow: changes, byColumn: residual } = block;
    const { A, b, unit, precision } = this.system;
    A.addColumns(this.moved, this.count, this.distances, activity);
    this.count = 0;
    for (let q = 0; q < size; q++) residual[q] = b[rows[q]] - activity[rows[q]] + margin;
    block.multiply(size, size);
    let squares = 0;
    for (let p = 0; p < size; p++) {
      const value = (x[columns[p]] += changes[p]);
      squares += value * value;
    }
    vertex.tolerance = Math.max(vertex.tolerance, precision * (unit + Math.sqrt(squares)));
    A.addColumns(columns, size, changes, activity);
    // Rounding must not make a tight row look violated, or it would be opened twice.
    for (let q = 0; q < size; q++) activity[rows[q]] = b[rows[q]] + margin;
  }
}
