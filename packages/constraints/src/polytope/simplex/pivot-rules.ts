// Which variable leaves the basis, and which enters.
import type { Vector } from '@drsub/core';
import { Queue } from '../../queue.ts';
import type { System } from '../system.ts';
import type { CandidateList } from './candidate-list.ts';
import type { Vertex, PrimalUpdate } from './vertex.ts';

/** An entry of the pivot row below this share of ‖ρ‖₁ is rounding. */
const NEGLIGIBLE = 1e-13;
/** A long step is cut short where its pivot would be less than this share of an earlier one. */
const STABLE = 0.01;

/** Chooses the variable that leaves the basis by steepest edge: the most gain for each unit that the duals move. */
export class SteepestEdge {
  /** How far the chosen variable is out of its range. */
  violation = 0.5;
  private gain = 0.5;
  private readonly system: System;
  private readonly vertex: Vertex;

  constructor(system: System, vertex: Vertex) {
    this.system = system;
    this.vertex = vertex;
  }

  /** Its place, or −1 if all are in range. A violated row is opened to give its slack a place. */
  choose(): number {
    const { basis, activity, margin } = this.vertex;
    const { block } = basis;
    const place = this.steepestColumn();
    const row = this.worstRow();
    if (row < 0) return place;
    // An edge's length is known only once its row is open, so the most violated row stands for all.
    const opened = basis.size;
    basis.open(row);
    block.picks[0] = opened;
    block.squarePicked(1, basis.size);
    const violation = activity[row] - this.system.b[row] - margin;
    if (place >= 0 && violation / Math.sqrt(block.byRow[opened]) <= this.gain) {
      basis.size = opened;
      return place;
    }
    this.violation = violation;
    return opened;
  }

  private steepestColumn(): number {
    const { basis, x, tolerance } = this.vertex;
    const { lower, upper } = this.system;
    const { size, columns, block } = basis;
    const { picks, byRow: squares } = block;
    let count = 0;
    for (let p = 0; p < size; p++) {
      const j = columns[p];
      if (lower[j] - x[j] > tolerance || x[j] - upper[j] > tolerance) picks[count++] = p;
    }
    this.gain = 0;
    if (count > 0) block.squarePicked(count, size);
    let place = -1;
    for (let k = 0; k < count; k++) {
      const j = columns[picks[k]];
      const violation = Math.max(lower[j] - x[j], x[j] - upper[j]);
      const gain = violation / Math.sqrt(squares[picks[k]]);
      if (gain <= this.gain) continue;
      this.gain = gain;
      this.violation = violation;
      place = picks[k];
    }
    return place;
  }

  /** A slack's edge has length at least 1, so a row that is violated by less than the best gain cannot win. */
  private worstRow(): number {
    const { activity, tolerance, margin } = this.vertex;
    const { b } = this.system;
    let row = -1;
    let worst = this.gain > tolerance ? this.gain : tolerance;
    for (let i = 0; i < b.length; i++) {
      const violation = activity[i] - b[i] - margin;
      if (violation <= worst) continue;
      worst = violation;
      row = i;
    }
    return row;
  }
}

/**
 * Chooses the variable that enters the basis, by the long-step rule that flips many bounds at once. A variable is a
 * column j, or n + q for the slack of the tight row in place q.
 */
export class RatioTest {
  /** α = Aᵀρ, and then −ρ for the slacks. The caller writes it. */
  readonly slopes: Vector;
  /** ‖ρ‖₁. The caller writes it. */
  scale = 0.5;
  /** How far the duals move before the chosen variable's reduced cost is zero. */
  length = 0.5;
  private readonly passed: Int32Array;
  private readonly queue: Queue;
  private readonly system: System;
  private readonly vertex: Vertex;

  constructor(system: System, vertex: Vertex) {
    this.system = system;
    this.vertex = vertex;
    const variables = system.columns + vertex.basis.stride;
    this.slopes = new Float64Array(variables);
    this.passed = new Int32Array(variables);
    this.queue = new Queue(variables);
  }

  /** Lines up the listed columns and the first `held` slacks by the step at which each would stop the duals. */
  order({ columns: listed, size: count }: CandidateList, held: number): void {
    const { slopes, queue } = this;
    const { basis, duals, reduced, side } = this.vertex;
    const { columns: n, lower, upper } = this.system;
    const least = NEGLIGIBLE * this.scale;
    // No step goes past the first dual to reach zero, so variables beyond it need no ordering.
    let limit = Infinity;
    let first = -1;
    for (let q = 0; q < held; q++) {
      const slope = slopes[n + q];
      const dual = Math.max(0, duals[basis.rows[q]]);
      if (dual >= limit * Math.abs(slope) || slope <= least) continue;
      limit = dual / slope;
      first = n + q;
    }
    queue.size = 0;
    if (first >= 0) {
      queue.keys[first] = limit;
      queue.push(first);
    }
    for (let k = 0; k < count; k++) {
      const j = listed[k];
      const slope = side[j] * slopes[j];
      const room = side[j] * reduced[j];
      if (room > limit * Math.abs(slope) || slope <= least || lower[j] === upper[j]) continue;
      queue.keys[j] = Math.max(0, room) / slope;
      queue.push(j);
    }
  }

  /** Passes columns to their other bound while that leaves some violation. Returns the one that stops it, or −1. */
  choose({ violation }: SteepestEdge, update: PrimalUpdate): number {
    const { queue, slopes, passed } = this;
    const { columns: n, lower, upper } = this.system;
    const { side, tolerance } = this.vertex;
    let count = 0;
    let largest = 0;
    let left = violation;
    while (left > tolerance && queue.size > 0) {
      const j = (passed[count++] = queue.pop());
      largest = Math.max(largest, Math.abs(slopes[j]));
      left -= j < n ? Math.abs(slopes[j]) * (upper[j] - lower[j]) : Infinity;
    }
    if (count === 0) return -1;
    do count--;
    while (Math.abs(slopes[passed[count]]) < STABLE * largest);
    for (let k = 0; k < count; k++) {
      side[passed[k]] *= -1;
      update.toBound(passed[k]);
    }
    this.length = queue.keys[passed[count]];
    return passed[count];
  }
}
