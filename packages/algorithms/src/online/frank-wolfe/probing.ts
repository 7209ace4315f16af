import { DrsubError, type Constraint, type LinearRows } from '@drsub/core';
import { boundsOf, diameterOf, projected } from '@drsub/core/derive';
import { norm } from '@drsub/core/vector';

/** Up to this dimension, a projection for each axis is cheap enough to try even where another bound is at hand. */
const FEW_AXES = 2000;

/** r for a down-closed set: every x ≥ 0 with ‖x‖ ≤ r lies in it. Exact from its rows, and otherwise a lower bound. */
export function cornerRadius(constraint: Constraint): number {
  const { upper } = boundsOf(constraint);
  const least = (values: Float64Array): number => values.reduce((a, b) => Math.min(a, b), Infinity);
  if (constraint.rows) return Math.min(least(upper), radiusWithin(constraint.rows()));

  const error = (constraint.tolerance ?? 0) * diameterOf(constraint);
  // The set holds the cube under any of its points.
  const cube = least(projected(constraint, upper)) - error;
  if (cube > 0 && constraint.dimension > FEW_AXES) return cube;
  // It also holds the simplex on its reaches tᵢ along the axes, whose far face is 1/‖(1/tᵢ)‖ from the origin.
  const far = new Float64Array(upper.length);
  const nearest = new Float64Array(upper.length);
  const inverses = upper.map((limit, axis) => {
    far[axis] = limit;
    constraint.project(far, nearest);
    far[axis] = 0;
    return 1 / Math.max(0, nearest[axis] - error);
  });
  return Math.max(cube, 1 / norm(inverses));
}

/** Over x ≥ 0 with ‖x‖ ≤ r, a row ⟨a, x⟩ is at most r·‖a⁺‖. An equality leaves no room at all. */
function radiusWithin({ A, b, Aeq }: LinearRows): number {
  if (Aeq.values.some((value) => value !== 0)) return 0;
  return b.reduce((radius, limit, row) => {
    const length = norm(A.values.subarray(A.offsets[row], A.offsets[row + 1]).map((value) => Math.max(0, value)));
    return length > 0 ? Math.min(radius, limit / length) : radius;
  }, Infinity);
}

/**
 * δ, and the set C′ = (1 − a)C + δ with a = (√n + 1)δ/r. A point within δ of C′ is (1 − a)c + y with y ≥ 0 and
 * ‖y‖ ≤ a·r, and so lies in C. Without a `delta` of its own, δ = r·T^(−1/9)/(√n + 2).
 */
export function probingSet(
  constraint: Constraint,
  given: { readonly name: string; readonly delta?: number; horizon(): number },
): { delta: number; inner: Constraint } {
  const { dimension } = constraint;
  const radius = cornerRadius(constraint);
  if (!(radius > 0)) {
    const message = 'this method probes in every direction, so it needs a set that leaves every coordinate some room';
    throw new DrsubError({ code: 'missing-capability', plugin: given.name, message });
  }
  const widest = radius / (Math.sqrt(dimension) + 1);
  const delta = given.delta ?? (radius * given.horizon() ** (-1 / 9)) / (Math.sqrt(dimension) + 2);
  if (delta >= widest) {
    const message = `must be less than ${widest} for the probes to stay in the set, got ${delta}`;
    throw new DrsubError({ code: 'invalid-input', plugin: given.name, path: ['delta'], message });
  }
  const scale = 1 - delta / widest;
  const stretched = new Float64Array(dimension);
  const inner: Constraint = {
    dimension,
    diameter: scale * diameterOf(constraint),
    warmStart: constraint.warmStart?.bind(constraint),
    project(y, out, warm) {
      for (let i = 0; i < dimension; i++) stretched[i] = (y[i] - delta) / scale;
      constraint.project(stretched, out, warm);
      for (let i = 0; i < dimension; i++) out[i] = delta + scale * out[i];
    },
  };
  return { delta, inner };
}
