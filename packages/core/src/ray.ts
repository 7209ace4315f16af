import type { Constraint } from './contracts/constraint.ts';
import type { Guarantee } from './contracts/guarantee.ts';
import type { Gradient } from './contracts/oracle.ts';
import type { Curve, Transform } from './contracts/transform.ts';
import { domainOf, lowestPointOf, projected } from './derive/geometry.ts';
import { DrsubError } from './errors.ts';
import type { Random } from './random.ts';
import { interpolate, type Vector } from './vector.ts';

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

/** A transform's ratios, for a method that follows its curve if it has one. */
export const guaranteesOf = (transform: Transform | undefined): readonly Guarantee[] =>
  (transform?.curve ?? transform)?.guarantees ?? [];

/** A curve lowers the points that are reported, and only a down-closed set is sure to hold them still. */
export function checkCurveFits({ curve }: Transform, { downClosed }: Constraint): void {
  if (!curve || downClosed) return;
  const fault = downClosed === false ? 'is not one' : 'does not declare downClosed';
  const message = `a transform with a curve needs a down-closed set, and the constraint ${fault}`;
  throw new DrsubError({ code: 'missing-capability', message });
}

/** A projection may leave a coordinate a rounding error outside the domain, where a curve need not be defined. */
const clamp = (share: number): number => Math.min(1, Math.max(0, share));

/** A transform laid on the ray from an anchor: where to ask for ∇f, how to sum the answers, and which point to report. */
export class Ray {
  readonly positions: Vector;
  readonly weights: Vector;
  /** The entries that `record` writes. */
  readonly memoLength: number;
  readonly #transform: Transform;
  readonly #curve: Curve | undefined;
  readonly #constraint: Constraint;
  readonly #domain: Vector;
  readonly #anchor: Vector;
  readonly #query: Vector;
  readonly #observed: Vector;
  readonly #memo: Vector;
  #reportAnchor: Vector | undefined;

  constructor(transform: Transform, constraint: Constraint, batch: number, anchor = anchorOf(transform, constraint)) {
    checkCurveFits(transform, constraint);
    const count = Math.max(batch, transform.minimumBatch ?? 1);
    this.positions = new Float64Array(count);
    this.weights = new Float64Array(count);
    this.memoLength = transform.curve ? 2 * count + anchor.length : count;
    this.#transform = transform;
    this.#curve = transform.curve;
    this.#constraint = constraint;
    this.#domain = domainOf(constraint);
    this.#anchor = anchor;
    this.#query = new Float64Array(anchor.length);
    this.#observed = new Float64Array(anchor.length);
    this.#memo = new Float64Array(this.memoLength);
  }

  /** Draws new `positions` and `weights`. */
  draw(random: Random): void {
    this.#transform.sample(random, this.positions, this.weights);
  }

  /** Writes the point at one of the `positions` on the ray to x. It takes an index, since passing a fraction allocates. */
  straight(x: Vector, index: number, out: Vector): void {
    const anchor = this.#anchor;
    const position = this.positions[index];
    if (position === 1) out.set(x);
    else for (let j = 0; j < out.length; j++) out[j] = anchor[j] + position * (x[j] - anchor[j]);
  }

  /** Moves a point onto the transform's curve, if it has one. */
  bend(point: Vector): void {
    const curve = this.#curve;
    const domain = this.#domain;
    if (curve) for (let j = 0; j < point.length; j++) point[j] = domain[j] * curve.value(clamp(point[j] / domain[j]));
  }

  /** Writes the point at which ∇f is wanted for one of the `positions`. */
  point(x: Vector, index: number, out: Vector): void {
    this.straight(x, index, out);
    this.bend(out);
  }

  /** Writes the point that stands for x in f's terms. It is feasible if x is. */
  report(x: Vector, out: Vector): void {
    const { reported = 1 } = this.#transform;
    // x itself needs no anchor, and finding one costs a projection.
    if (reported !== 1) this.#reportAnchor ??= reportAnchorOf(this.#transform, this.#constraint, this.#anchor);
    interpolate(this.#reportAnchor ?? this.#anchor, x, reported, out);
    this.bend(out);
  }

  /** Writes an estimate of ∇F(x) from a new draw. */
  estimate(x: Vector, gradient: Gradient, random: Random, out: Vector): void {
    this.draw(random);
    this.record(x, this.#memo, 0);
    out.fill(0);
    for (let i = 0; i < this.positions.length; i++) {
      this.point(x, i, this.#query);
      gradient(this.#query, this.#observed);
      this.#add(this.#memo, 0, i, this.#observed, out);
    }
  }

  /** Keeps the draw at x for gradients that come later: its weights and, for a curve, its positions and x. */
  record(x: Vector, memo: Vector, offset: number): void {
    memo.set(this.weights, offset);
    if (!this.#curve) return;
    memo.set(this.positions, offset + this.weights.length);
    memo.set(x, offset + 2 * this.weights.length);
  }

  /** Writes the estimate of ∇F from a recorded draw and the gradients at its points. */
  combine(memo: Vector, offset: number, gradients: readonly Vector[], out: Vector): void {
    out.fill(0);
    for (let i = 0; i < this.weights.length; i++) this.#add(memo, offset, i, gradients[i], out);
  }

  #add(memo: Vector, offset: number, index: number, gradient: Vector, out: Vector): void {
    const curve = this.#curve;
    const weight = memo[offset + index];
    if (!curve) {
      for (let j = 0; j < out.length; j++) out[j] += weight * gradient[j];
      return;
    }
    const anchor = this.#anchor;
    const position = memo[offset + this.weights.length + index];
    const start = offset + 2 * this.weights.length;
    for (let j = 0; j < out.length; j++) {
      const share = (anchor[j] + position * (memo[start + j] - anchor[j])) / this.#domain[j];
      out[j] += weight * curve.slope(clamp(share)) * gradient[j];
    }
  }
}
