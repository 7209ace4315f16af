import type { Vector } from '@drsub/core';
import { Queue } from '../queue.ts';
import type { Leaving } from './leaving.ts';
import type { Shift } from './shift.ts';
import type { Shortlist } from './shortlist.ts';
import type { System } from './system.ts';
import type { Vertex } from './vertex.ts';

/** An entry of the pivot row below this share of ‖ρ‖₁ is rounding. */
const NEGLIGIBLE = 1e-13;
/** A long step is cut short where its pivot would be less than this share of an earlier one. */
const STABLE = 0.01;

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
    const candidates = system.columns + vertex.basis.stride;
    this.slopes = new Float64Array(candidates);
    this.passed = new Int32Array(candidates);
    this.queue = new Queue(candidates);
  }

  /** Lines up the listed columns and the first `held` slacks by the step at which each would stop the duals. */
  order({ columns: listed, size: count }: Shortlist, held: number): void {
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
  choose({ violation }: Leaving, shift: Shift): number {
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
      shift.toBound(passed[k]);
    }
    this.length = queue.keys[passed[count]];
    return passed[count];
  }
}
