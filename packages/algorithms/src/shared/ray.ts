import {
  DrsubError,
  type Constraint,
  type Description,
  type Gradient,
  type Random,
  type Transform,
  type Vector,
} from '@drsub/core';
import { lowestPointOf, projected } from '@drsub/core/derive';
import { interpolate } from '@drsub/core/vector';

/** The transform that a boosted method takes by default. */
export const boostFor = ({ monotone }: { readonly monotone: boolean }): Description<'transform'> =>
  monotone ? 'monotone' : 'nonmonotone';

/** ∇f itself, for a method that takes no transform. */
export const PLAIN: Transform = {
  sample(_random, positions, weights) {
    positions.fill(1);
    weights.fill(1 / weights.length);
  },
};

export function requireTransform(transform: Transform | undefined, plugin: string): Transform {
  if (transform) return transform;
  throw new DrsubError({
    code: 'missing-capability',
    plugin,
    message: 'this method needs a transform among its parts',
  });
}

export function anchorOf(transform: Transform, constraint: Constraint): Vector {
  return transform.anchor === 'lowest-point' ? lowestPointOf(constraint) : new Float64Array(constraint.dimension);
}

/** Where the ray of reported or played points starts. The origin serves for queries even outside the set, but not here. */
export function reportAnchorOf(
  transform: Transform,
  constraint: Constraint,
  anchor = anchorOf(transform, constraint),
): Vector {
  return transform.anchor === 'lowest-point' ? anchor : projected(constraint, anchor);
}

/** A transform laid on the ray from an anchor: where to ask for ∇f, and which point to report. */
export class Ray {
  readonly positions: Vector;
  readonly weights: Vector;
  readonly #transform: Transform;
  readonly #constraint: Constraint;
  readonly #anchor: Vector;
  readonly #query: Vector;
  readonly #observed: Vector;
  #reportAnchor: Vector | undefined;

  constructor(transform: Transform, constraint: Constraint, batch: number, anchor = anchorOf(transform, constraint)) {
    this.positions = new Float64Array(Math.max(batch, transform.minimumBatch ?? 1));
    this.weights = new Float64Array(this.positions.length);
    this.#transform = transform;
    this.#constraint = constraint;
    this.#anchor = anchor;
    this.#query = new Float64Array(anchor.length);
    this.#observed = new Float64Array(anchor.length);
  }

  /** Draws new `positions` and `weights`. */
  draw(random: Random): void {
    this.#transform.sample(random, this.positions, this.weights);
  }

  /** Writes the point at one of the `positions` on the ray to x. It takes an index, since passing a fraction allocates. */
  point(x: Vector, index: number, out: Vector): void {
    const anchor = this.#anchor;
    const position = this.positions[index];
    if (position === 1) out.set(x);
    else for (let j = 0; j < out.length; j++) out[j] = anchor[j] + position * (x[j] - anchor[j]);
  }

  /** Writes the point that stands for x in f's terms. It is feasible if x is. */
  report(x: Vector, out: Vector): void {
    const { reported = 1 } = this.#transform;
    // x itself needs no anchor, and finding one costs a projection.
    if (reported !== 1) this.#reportAnchor ??= reportAnchorOf(this.#transform, this.#constraint, this.#anchor);
    interpolate(this.#reportAnchor ?? this.#anchor, x, reported, out);
  }

  /** Writes an estimate of ∇F(x) from a new draw. */
  estimate(x: Vector, gradient: Gradient, random: Random, out: Vector): void {
    const observed = this.#observed;
    this.draw(random);
    out.fill(0);
    for (let i = 0; i < this.positions.length; i++) {
      this.point(x, i, this.#query);
      gradient(this.#query, observed);
      const weight = this.weights[i];
      for (let j = 0; j < out.length; j++) out[j] += weight * observed[j];
    }
  }
}
