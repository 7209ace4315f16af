import { DrsubError, type Constraint, type DirectionRule, type Schedule, type Vector } from '@drsub/core';
import { norm } from '@drsub/core/vector';
import { DirectionLink } from '../directions/link.ts';

/** Between these, a sum of squares has neither overflowed nor lost digits to underflow. */
const LEAST_SAFE = 1e-280;
const MOST_SAFE = 1e280;

/**
 * A point that takes projected steps, x ← P(x + η·direction). It is the whole of every gradient method's update.
 * Its fractions travel in fields, since V8 allocates for each that it passes to a call which it has not inlined.
 */
export class ProjectedAscent {
  readonly x: Vector;
  readonly warm: Vector | undefined;
  /** Without one, the direction is the gradient. */
  readonly link: DirectionLink | undefined;
  /** The number of steps taken. */
  t = 0;
  /** The root of the summed squared norms of the directions. */
  travelled = 0;
  /** The norm of the last direction. */
  length = 0;
  /** Its square joins those of `travelled` at the next step, for a direction that is riskier than its length shows. */
  delayTerm = 0;
  /** η. */
  #size = 0;
  readonly #constraint: Constraint;
  readonly #schedule: Schedule | undefined;
  readonly #target: Vector;

  /** A number is a constant step. */
  constructor(constraint: Constraint, schedule: Schedule | number, start: Vector, rule?: DirectionRule) {
    this.x = start.slice();
    this.warm = constraint.warmStart?.();
    this.link = rule && new DirectionLink(rule, constraint, start);
    this.#constraint = constraint;
    if (typeof schedule === 'number') this.#size = schedule;
    else this.#schedule = schedule;
    this.#target = new Float64Array(start.length);
  }

  /** Moves its own point or, if it has no direction rule, another in its place. */
  step(gradient: Vector, x = this.x): void {
    const target = this.#target;
    const direction = this.link?.direct(gradient, x, this.t + 1) ?? gradient;
    const box = this.link?.box;
    if (box && this.delayTerm > 0) this.#rescaleDelay(gradient, direction);
    this.#count(direction);
    if (this.#schedule) this.#size = this.#schedule(this.t, this.travelled);
    const size = this.#size;
    // A projection would turn an infinite target into NaN, or into a point that looks like an answer.
    if (!Number.isFinite(size * this.length)) {
      const message = `step ${this.t} is not finite: a step size of ${size} on a gradient of length ${this.length}`;
      throw new DrsubError({ code: 'non-finite', message });
    }
    const from = box?.z ?? x;
    for (let i = 0; i < target.length; i++) target[i] = from[i] + size * direction[i];
    box?.moveTo(target);
    this.#constraint.project(target, x, this.warm);
  }

  /** The square of the delay term is a gradient's length times directions', and preconditioning parts their units. */
  #rescaleDelay(gradient: Vector, direction: Vector): void {
    const length = norm(gradient);
    this.delayTerm = length > 0 ? (this.delayTerm / Math.sqrt(length)) * Math.sqrt(norm(direction)) : 0;
  }

  #count(direction: Vector): void {
    let squared = 0;
    for (let i = 0; i < direction.length; i++) squared += direction[i] * direction[i];
    const total = this.travelled ** 2 + squared + this.delayTerm ** 2;
    if (squared > LEAST_SAFE && total < MOST_SAFE) {
      this.length = Math.sqrt(squared);
      this.travelled = Math.sqrt(total);
    } else {
      this.length = norm(direction);
      this.travelled = hypotenuse(this.travelled, hypotenuse(this.length, this.delayTerm));
    }
    this.delayTerm = 0;
    this.t++;
  }
}

/** √(a² + b²) without overflow. Math.hypot allocates. */
export function hypotenuse(a: number, b: number): number {
  const larger = Math.max(a, b);
  return larger === 0 ? 0 : larger * Math.sqrt(1 + (Math.min(a, b) / larger) ** 2);
}
