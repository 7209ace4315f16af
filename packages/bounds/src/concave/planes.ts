import type { Bounds, ConcaveRelaxation, Vector } from '@drsub/core';
import { dot } from '@drsub/core/vector';
import type { Cut } from '../marginals/cuts.ts';
import { boundOf } from '../marginals/mixture.ts';
import type { Domain, WorkCounter } from '../tree/domain.ts';

/** A generous share of the terms' size, for the rounding inside a relaxation's own value and slope. */
const ROUNDING = 1e-11;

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

  /** The tangent at the point of the box that is nearest to x, or nothing where g is not finite. */
  tangent(x: Vector): Plane | undefined {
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

  /** Leaves the domain's vertex at the plane's maximum. */
  prove(plane: Plane | undefined): Plane | undefined {
    const bound = plane ? boundOf(plane, this.#domain) : Infinity;
    if (bound < this.bound) [this.bound, this.best] = [bound, plane];
    return plane;
  }
}
