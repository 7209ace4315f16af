import type { Bounds, ConcaveRelaxation, Vector } from '@drsub/core';
import { dot } from '@drsub/core/vector';
import { boundOf, type Cut } from '../tree/cut.ts';
import type { Domain, WorkCounter } from '../tree/domain.ts';

/** A generous share of the terms' size, for the rounding inside a relaxation's own value and slope. */
const ROUNDING = 1e-11;
/** How far towards the centre a point is moved, where it has no tangent. */
const INSIDE = 1e-6;

/** A plane above f, with the point at which it touches g. */
export interface Plane extends Cut {
  readonly at: Vector;
  /** g there, with the allowance for rounding. */
  readonly height: number;
}

/** The tangent planes of g on one domain, and the lowest bound that any of them has given. */
export class Planes {
  bound = Infinity;
  best: Plane | undefined;
  readonly #g: ConcaveRelaxation;
  readonly #box: Bounds;
  readonly #domain: Domain;
  readonly #work: WorkCounter;

  constructor(g: ConcaveRelaxation, box: Bounds, domain: Domain, work: WorkCounter) {
    this.#g = g;
    this.#box = box;
    this.#domain = domain;
    this.#work = work;
  }

  /** What a tangent costs. */
  get cost(): number {
    return this.#g.work + 1000 + 15 * this.#box.upper.length;
  }

  /** The tangent at the nearest point of the box; failing that, just inside, as g may be infinitely steep at a side. */
  tangent(x: Vector): Plane | undefined {
    return this.#touch(x) ?? this.#touch(this.inward(x, INSIDE));
  }

  /** x, moved a share of the way to the centre of the box. */
  inward(x: Vector, share: number): Vector {
    const { lower, upper } = this.#box;
    return x.map((entry, i) => (1 - share) * entry + (share * (lower[i] + upper[i])) / 2);
  }

  /** Leaves the domain's vertex at the plane's maximum. */
  prove(plane: Plane | undefined): Plane | undefined {
    const bound = plane ? boundOf(plane, this.#domain) : Infinity;
    if (bound < this.bound) [this.bound, this.best] = [bound, plane];
    return plane;
  }

  /** Nothing where g is not finite. */
  #touch(x: Vector): Plane | undefined {
    const { lower, upper } = this.#box;
    const [at, slope] = [new Float64Array(x.length), new Float64Array(x.length)];
    for (let i = 0; i < x.length; i++) at[i] = Math.min(upper[i], Math.max(lower[i], x[i]));
    const value = this.#g.tangent(at, slope);
    this.#work.done += this.cost;
    let magnitude = Math.abs(value);
    for (let i = 0; i < x.length; i++) magnitude += Math.abs(slope[i] * at[i]);
    if (!Number.isFinite(magnitude)) return undefined;
    const height = value + ROUNDING * magnitude;
    return { at, height, slope, constant: height - dot(slope, at) };
  }
}
