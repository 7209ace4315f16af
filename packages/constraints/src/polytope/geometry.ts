import type { Ball, Bounds, Vector } from '@drsub/core';
import { heightOf } from '@drsub/core/internal';
import { distance, dot, norm } from '@drsub/core/vector';
import { halfWidth } from '../range.ts';
import type { Row } from '../rows.ts';
import type { Operators } from './operators.ts';
import { holdsOn } from './presolve/reduce.ts';
import { Elastic } from './simplex/elastic.ts';
import { activityOf, type System } from './system.ts';

/** The most linear programs spent on proving a set down-closed. */
const MOST_PROGRAMS = 64;

function applied(method: Operators['project'], input: Vector): Vector {
  const out = new Float64Array(input.length);
  method(input, out);
  return out;
}

export function findLowestPoint(system: System, bounds: Bounds, { project }: Operators): Vector {
  const domain = bounds.upper.map((most) => Math.max(1, most));
  const corner = system.lower.map((least, j) => Math.min(system.upper[j], Math.max(least, 0)));
  if (activityOf(system, corner).every((activity, i) => activity <= system.b[i])) return corner;
  const under = (height: number, lower: Vector, upper: Vector): void => {
    for (let j = 0; j < corner.length; j++) {
      lower[j] = Math.max(system.lower[j], Math.min(corner[j], -height * domain[j]));
      upper[j] = Math.min(system.upper[j], Math.max(corner[j], height * domain[j]));
    }
  };
  const highest = heightOf(applied(project, corner), domain);
  return applied(project, new Elastic(system).first(under, heightOf(corner, domain), highest));
}

/** Chebyshev's ball: its centre lies in the set that is left when every face moves in by the radius, −t. */
export function findChebyshevBall(system: System, { project }: Operators): Ball {
  const inset = (t: number, lower: Vector, upper: Vector, b: Vector): void => {
    for (let j = 0; j < system.columns; j++) {
      lower[j] = system.lower[j] - t;
      upper[j] = Math.max(lower[j], system.upper[j] + t);
    }
    for (let i = 0; i < b.length; i++) b[i] = system.b[i] + t;
  };
  const widest = halfWidth(system);
  const center = applied(project, new Elastic(system).first(inset, -widest, 0));
  // Measured at the centre itself, so that the ball lies inside whatever the solver's error.
  const radius = Math.min(
    center.reduce((room, x, j) => Math.min(room, x - system.lower[j], system.upper[j] - x), Infinity),
    activityOf(system, center).reduce((room, activity, i) => Math.min(room, system.b[i] - activity), Infinity),
  );
  return { center, radius: radius > 10 * system.precision * (system.unit + norm(center)) ? radius : 0 };
}

/** With u and v measured from a corner of the box, ‖u − v‖² ≤ ‖u‖² + ‖v‖², and ‖u‖² ≤ ⟨widths, u⟩, which is linear. */
export function boundDiameter({ lower, upper }: Bounds, { maximize }: Operators): number {
  const widths = upper.map((most, j) => most - lower[j]);
  const reach = (corner: Vector, sign: number): number => {
    const outward = widths.map((width) => sign * width);
    const offset = applied(maximize, outward).map((x, j) => x - corner[j]);
    return Math.max(0, dot(outward, offset)) + 1e-10 * dot(widths, widths);
  };
  const diagonal = distance(lower, upper);
  return Math.min(diagonal, Math.sqrt(2 * Math.min(reach(lower, 1), reach(upper, -1))) || diagonal);
}

/** A set in x ≥ 0 is down-closed exactly when every row still holds on it with its negative entries set to zero. */
export function isDownClosed(rows: readonly Row[], bounds: Bounds, { maximize }: Operators): boolean {
  if (bounds.lower.some((least) => least !== 0)) return false;
  const doubtful = rows
    .filter(({ values }) => values.some((entry) => entry < 0))
    .map((row) => ({ ...row, values: row.values.map((entry) => Math.max(0, entry)) }))
    .filter((row) => !holdsOn(row, bounds));
  if (doubtful.length > MOST_PROGRAMS) return false;
  return doubtful.every(({ indices, values, limit }) => {
    const direction = new Float64Array(bounds.lower.length);
    indices.forEach((j, k) => (direction[j] = values[k]));
    return dot(direction, applied(maximize, direction)) <= limit * (1 + 1e-13);
  });
}
