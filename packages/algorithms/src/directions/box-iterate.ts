import type { Bounds, Constraint, Vector } from '@drsub/core';
import { boundsOf, diameterOf } from '@drsub/core/derive';
import { FEASIBILITY } from '@drsub/core/internal';
import { addScaled, dot, norm } from '@drsub/core/vector';

/**
 * Constraints for a preconditioned rule, by the reduction of Cutkosky (2020). The rule moves a point z in the set's
 * bounding box, where clipping is the projection in every diagonal metric, and x is the Euclidean projection of z. The
 * rule is shown g̃: the gradient g less any part that leads further out along z − x. Then ⟨g, y − x⟩ ≤ ⟨g̃, y − z⟩ for
 * every y in the set, so regret carries over from z to x, and z rests only where x is stationary.
 */
export class BoxIterate {
  readonly z: Vector;
  readonly #bounds: Bounds;
  /** A shorter z − x is the projection's own error, and points nowhere. */
  readonly #negligible: number;
  readonly #surrogate: Vector;

  constructor(constraint: Constraint, start: Vector) {
    this.z = start.slice();
    this.#bounds = boundsOf(constraint);
    this.#negligible = (FEASIBILITY + (constraint.tolerance ?? 0)) * diameterOf(constraint);
    this.#surrogate = new Float64Array(start.length);
  }

  /** g̃, which the next call overwrites. */
  surrogate(gradient: Vector, x: Vector): Vector {
    const outward = this.#surrogate;
    addScaled(this.z, -1, x, outward);
    const distance = norm(outward);
    const along = distance > this.#negligible ? dot(gradient, outward) / distance : 0;
    if (along <= 0) return gradient;
    addScaled(gradient, -along / distance, outward, this.#surrogate);
    return this.#surrogate;
  }

  /** Clips the target of a step to the box, and moves z there. */
  moveTo(target: Vector): void {
    const { lower, upper } = this.#bounds;
    for (let i = 0; i < target.length; i++) this.z[i] = target[i] = Math.min(upper[i], Math.max(lower[i], target[i]));
  }
}
