import type { Random } from '../random.ts';
import type { Vector } from '../vector.ts';
import type { Guarantee } from './guarantee.ts';

/**
 * The function F that a gradient method climbs in place of f. ∇F(x) is a weighted integral of ∇f along the ray from
 * an anchor (position 0) to x (position 1). A transform deals in positions alone, so each method can choose its own
 * anchor, and a point that it asks for never leaves a convex set that holds both ends. Only `sample` is required.
 */
export interface Transform {
  /** Fills both arrays so that Σ weights[i]·∇f(point at positions[i]) has the mean ∇F(x). */
  sample(random: Random, positions: Vector, weights: Vector): void;
  /** Like `sample`, but a fixed rule that nears ∇F(x) as the arrays grow longer. */
  quadrature?(positions: Vector, weights: Vector): void;
  /** The fewest points that `sample` needs; 1 if left out. */
  readonly minimumBatch?: number;

  /** Where the ray starts; `origin` if left out. */
  readonly anchor?: 'origin' | 'lowest-point';
  /** The position of the point that is reported or played for x; 1 if left out. */
  readonly reported?: number;
  /** Bends the ray. It is refused on a set that is not down-closed, and by a method that does not declare `followsCurves`. */
  readonly curve?: Curve;

  /** η_t as its convergence theorem sets it. */
  provenStep?(terms: StepTerms, t: number): number;
  /** What the point reported for a stationary point of F is worth. A transform with a curve states them there. */
  readonly guarantees?: readonly Guarantee[];
}

/**
 * A map φ of each coordinate, as a share s of the domain's. The transform then boosts f∘φ in place of f: every point that
 * is queried or reported goes through φ, and each coordinate of a gradient is multiplied by φ′.
 */
export interface Curve {
  /** φ(s), from 0 to s, for s in [0, 1]. */
  value(s: number): number;
  /** φ′(s). */
  slope(s: number): number;
  /** The transform's ratios. They stand here, so that code which overlooks the curve cannot find them. */
  readonly guarantees?: readonly Guarantee[];
}

/** The numbers that a proven step may depend on. */
export interface StepTerms {
  /** L, the smoothness of f. */
  readonly smoothness: number;
  /** σ, the deviation of one observed gradient. */
  readonly deviation: number;
  readonly batch: number;
  /** Of the constraint set. */
  readonly diameter: number;
  /** The largest norm in the domain. */
  readonly radius: number;
}
