import type { Bounds, Constraint, Vector } from '@drsub/core';
import { distance, dot, norm } from '@drsub/core/vector';
import { clamp, reachesOf } from '../range.ts';
import { WarmShelf } from './warm.ts';

type Outcome = 'solved' | 'empty' | 'undecided';

/** How near the members' points must be, as a share of the sets' size, to count as one point. */
const AGREEMENT = 1e-13;
/** The same for each coordinate, as a share of its own size, since a large one must not excuse a small one. */
const OWN_AGREEMENT = 1e-9;
const REVIEW_EVERY = 20;

/**
 * Maximises ⟨target, x⟩ − (curvature/2)‖x‖² over several sets at once, by the alternating direction method of
 * multipliers: curvature 1 projects, and 0 maximises linearly. Each round leaves a point of each member and a normal
 * there. Once the points agree, they solve the problem exactly for a target that is off by the part of the gradient
 * that the normals leave unexplained, and a target off by e moves a projection by at most ‖e‖, a maximum by ‖e‖·diameter.
 */
export class Consensus {
  /** The answer lies within this distance of every member. */
  readonly agreement: number;
  /** The warm vector starts with the penalty, the point and the normals. */
  readonly shelf: WarmShelf;
  readonly #sets: readonly Constraint[];
  readonly #bounds: Bounds;
  readonly #size: number;
  readonly #allowedGaps: Vector;
  readonly #points: Vector[];
  readonly #normals: Vector[];
  readonly #held: (Vector | undefined)[];
  readonly #x: Vector;
  readonly #probe: Vector;

  constructor(sets: readonly Constraint[], bounds: Bounds) {
    const vector = (): Vector => new Float64Array(bounds.lower.length);
    this.#sets = sets;
    this.#bounds = bounds;
    this.#size = distance(bounds.lower, bounds.upper) || 1;
    this.#points = sets.map(vector);
    this.#normals = sets.map(vector);
    this.#held = sets.map(() => undefined);
    this.#x = vector();
    this.#probe = vector();
    const looseness = sets.some((set) => set.tolerance) ? 100 : 1;
    this.agreement = looseness * AGREEMENT * Math.max(this.#size, norm(bounds.lower), norm(bounds.upper));
    const finest = looseness * AGREEMENT * Math.min(1, this.#size);
    this.#allowedGaps = reachesOf(bounds).map((reach) => Math.max(finest, OWN_AGREEMENT * reach));
    this.shelf = new WarmShelf(sets, 1 + bounds.lower.length * (1 + sets.length));
  }

  /** `allowed` is the most of the gradient that may stay unexplained. */
  solve(target: Vector, curvature: number, allowed: number, rounds: number, out: Vector, warm?: Vector): Outcome {
    const { lower, upper } = this.#bounds;
    const first = this.#points[0];
    const probe = this.#probe;
    for (let i = 0; i < out.length; i++) {
      out[i] = warm?.[0] ? warm[1 + i] : clamp(curvature * target[i], lower[i], upper[i]);
      probe[i] = target[i] - curvature * out[i];
    }
    const force = Math.max(norm(probe), curvature * this.#size);
    const natural = force / this.#size;
    this.#load(out, force, warm);
    let penalty = natural * (warm?.[0] ? clamp(warm[0], 0.1, 10) : 1);
    for (let round = 1, review = REVIEW_EVERY; round <= rounds; round++) {
      const apart = this.#round(target, curvature, penalty);
      for (let i = 0; i < out.length; i++) probe[i] = target[i] - curvature * first[i];
      for (const normal of this.#normals) for (let i = 0; i < out.length; i++) probe[i] -= normal[i];
      const unexplained = norm(probe);
      const explained = unexplained <= Math.max(allowed, 16 * Number.EPSILON * force);
      if (explained && apart <= this.agreement && this.#agreeInEach()) {
        for (let i = 0; i < out.length; i++) out[i] = clamp(first[i], lower[i], upper[i]);
        if (warm) this.#save(penalty / natural, force, warm);
        return 'solved';
      }
      if (round < review) continue;
      if (this.#separated()) return 'empty';
      // Balancing the two residuals speeds the method up; doing so ever more rarely keeps it convergent.
      review += Math.max(REVIEW_EVERY, round / 10);
      const astray = this.#points.reduce((most, point) => Math.max(most, distance(point, this.#x)), 0);
      for (let i = 0; i < out.length; i++) probe[i] += curvature * (first[i] - this.#x[i]);
      const imbalance = (astray * natural + Number.MIN_VALUE) / (norm(probe) + Number.MIN_VALUE);
      penalty = clamp(penalty * clamp(Math.sqrt(imbalance), 0.2, 5), curvature / 4 || natural * 1e-6, natural * 1e9);
    }
    return 'undecided';
  }

  /** Returns how far apart the members' points are. */
  #round(target: Vector, curvature: number, penalty: number): number {
    const sets = this.#sets;
    const x = this.#x;
    const probe = this.#probe;
    x.set(target);
    for (let k = 0; k < sets.length; k++) {
      for (let i = 0; i < x.length; i++) x[i] += penalty * this.#points[k][i] - this.#normals[k][i];
    }
    for (let i = 0; i < x.length; i++) x[i] /= curvature + penalty * sets.length;
    let apart = 0;
    for (let k = 0; k < sets.length; k++) {
      const point = this.#points[k];
      const normal = this.#normals[k];
      for (let i = 0; i < x.length; i++) probe[i] = x[i] + normal[i] / penalty;
      sets[k].project(probe, point, this.#held[k]);
      for (let i = 0; i < x.length; i++) normal[i] = penalty * (probe[i] - point[i]);
      apart = Math.max(apart, distance(point, this.#points[0]));
    }
    return apart;
  }

  #agreeInEach(): boolean {
    const first = this.#points[0];
    for (const point of this.#points) {
      for (let i = 0; i < first.length; i++) if (Math.abs(point[i] - first[i]) > this.#allowedGaps[i]) return false;
    }
    return true;
  }

  /** A common point has ⟨normal, x⟩ ≤ ⟨normal, point⟩ for each member. If the sum fails all over the box, there is none. */
  #separated(): boolean {
    const { lower, upper } = this.#bounds;
    let margin = 0;
    for (let i = 0; i < lower.length; i++) {
      let total = 0;
      for (const normal of this.#normals) total += normal[i];
      margin += total * (total > 0 ? lower[i] : upper[i]);
    }
    for (let k = 0; k < this.#sets.length; k++) {
      const normal = this.#normals[k];
      margin -= dot(normal, this.#points[k]) + norm(normal) * this.agreement;
    }
    return margin > 0;
  }

  /** Normals are kept per unit of force, so that they suit a next target at any distance. */
  #load(start: Vector, force: number, warm?: Vector): void {
    const n = start.length;
    for (let k = 0; k < this.#sets.length; k++) {
      this.#held[k] = this.shelf.take(k, warm);
      this.#points[k].set(start);
      for (let i = 0; i < n; i++) this.#normals[k][i] = warm ? force * warm[1 + n * (k + 1) + i] : 0;
    }
  }

  #save(penalty: number, force: number, warm: Vector): void {
    const n = this.#x.length;
    warm[0] = penalty;
    warm.set(this.#points[0], 1);
    for (let k = 0; k < this.#sets.length; k++) {
      this.shelf.putBack(k, warm);
      for (let i = 0; i < n; i++) warm[1 + n * (k + 1) + i] = this.#normals[k][i] / force;
    }
  }
}
