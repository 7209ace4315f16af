import type { Bounds, Constraint } from '../contracts/constraint.ts';
import { distance, isCorner, itemsOf, type Vector } from '../vector.ts';
import { allows } from './rules.ts';

/** How far outside a set a point may lie, in any coordinate, and still count as inside. */
export const FEASIBILITY = 1e-9;

/** The constraint's own bounds, or the unit box. */
export function boundsOf({ bounds, dimension }: Constraint): Bounds {
  return bounds ?? { lower: new Float64Array(dimension), upper: new Float64Array(dimension).fill(1) };
}

/** u, the far corner of the box [0, u] that the objective must live on: the unit box, widened to hold the set. */
export function domainOf(constraint: Constraint): Vector {
  const { upper } = boundsOf(constraint);
  const domain = upper.slice();
  for (let i = 0; i < domain.length; i++) if (domain[i] < 1) domain[i] = 1;
  return domain;
}

/** The constraint's own diameter, or the diagonal of its bounds. */
export function diameterOf(constraint: Constraint): number {
  if (constraint.diameter !== undefined) return constraint.diameter;
  const { lower, upper } = boundsOf(constraint);
  return distance(lower, upper);
}

/** The projection, in a new vector. */
export function projected(constraint: Constraint, y: Vector): Vector {
  const out = new Float64Array(constraint.dimension);
  constraint.project(y, out);
  return out;
}

/** Whether x lies in the constraint. `nearest` is room for the projection, for a caller that asks often. */
export function contains(
  constraint: Constraint,
  x: Vector,
  tolerance = FEASIBILITY,
  nearest: Vector = new Float64Array(constraint.dimension),
): boolean {
  if (constraint.setsOnly && constraint.sets) return isCorner(x) && allows(constraint.sets, itemsOf(x));
  constraint.project(x, nearest);
  for (let i = 0; i < nearest.length; i++) {
    if (!(Math.abs(nearest[i] - x[i]) <= tolerance * Math.max(1, Math.abs(x[i])))) return false;
  }
  return true;
}

/** ‖x‖∞, with each coordinate as a share of the domain's. */
export function heightOf(x: Vector, domain: Vector): number {
  let height = 0;
  for (let i = 0; i < x.length; i++) height = Math.max(height, Math.abs(x[i] / domain[i]));
  return height;
}

const BISECTIONS = 30;
const ALTERNATIONS = 50;

/**
 * x̲. For a constraint that does not know it, this bisects on the height t, projecting in turn onto the set and under
 * t. The answer is always a point of the set, and ratios are computed from its actual height, so they hold even
 * where it is not quite the lowest.
 */
export function lowestPointOf(constraint: Constraint): Vector {
  if (constraint.lowestPoint) return constraint.lowestPoint();
  const domain = domainOf(constraint);
  const capped = new Float64Array(constraint.dimension);
  const lowest = projected(constraint, capped);
  const point = lowest.slice();
  let reached = heightOf(lowest, domain);
  for (let low = 0, round = 0; round < BISECTIONS && reached - low > FEASIBILITY; round++) {
    const target = (low + reached) / 2;
    const nearEnough = target + (reached - target) / 4;
    for (let turn = 0; turn < ALTERNATIONS && reached > nearEnough; turn++) {
      for (let i = 0; i < capped.length; i++) capped[i] = Math.min(point[i], target * domain[i]);
      constraint.project(capped, point);
      const height = heightOf(point, domain);
      if (height < reached) {
        reached = height;
        lowest.set(point);
      }
    }
    if (reached > nearEnough) low = target;
  }
  return lowest;
}
