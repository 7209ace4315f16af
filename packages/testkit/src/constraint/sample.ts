import type { Constraint, Random, Vector } from '@drsub/core';
import { boundsOf, diameterOf, projected } from '@drsub/core/derive';
import { FEASIBILITY } from '@drsub/core/internal';
import { distance, norm } from '@drsub/core/vector';
import { cycle, range, vectorOf } from '../draws.ts';
import { trial, type Property, type Verdict } from '../property.ts';
import { showVector } from '../report.ts';

/** A set narrower than this is one point, and its width is its solver's rounding. */
const POINT = FEASIBILITY / 10;

/** A constraint, with what its projection shows of its size and place. Every tolerance is relative to these. */
export interface SetSample {
  readonly constraint: Constraint;
  /** Points of the set, most of them on its boundary. */
  readonly members: readonly Vector[];
  /** The largest distance seen between two of them. */
  readonly width: number;
  project(y: Vector): Vector;
  /** How far the projection of `y` may lie from the true one. */
  slack(y: Vector): number;
  /** Whether `point` lies in the set, to within `slack` beyond its own. */
  holds(what: string, point: Vector, slack?: number): Verdict;
  /** A property of a point `y`, drawn in and around the set. */
  around(name: string, test: (y: Vector, other: Vector) => Verdict): Property;
}

/** A point in or around the declared bounds. Every third has ties, which sorting and pivoting get wrong. */
export function drawNearBounds(constraint: Constraint, random: Random, index: number): Vector {
  const { lower, upper } = boundsOf(constraint);
  const reach = cycle([0.3, 1, 3, 30], index);
  const share = (): number => (index % 3 ? 1 / 2 + reach * random.normal() : random.integer(5) / 2 - 1 / 2);
  return vectorOf(constraint.dimension, (i) => lower[i] + (upper[i] - lower[i] || 1) * (index === 0 ? 0 : share()));
}

export function sampleOf(constraint: Constraint, random: Random): SetSample {
  const project = (y: Vector): Vector => projected(constraint, y);
  const members = range(40).map((index) => project(drawNearBounds(constraint, random, index)));
  const width = Math.max(...members.flatMap((a) => members.map((b) => distance(a, b))));
  const size = Math.max(...members.map(norm));
  const { lower, upper } = boundsOf(constraint);
  const iteration = (constraint.tolerance ?? 0) * diameterOf(constraint);
  // The domain is never smaller than the unit box, so even a tiny set may round on that scale.
  const floor =
    (width < POINT ? POINT : 1e-8 * width) + 2 * iteration + 1e-12 * (1 + size) + 1e-13 * distance(lower, upper);
  const slack = (y: Vector): number => floor + 1e-12 * norm(y);
  const draw = (stream: Random, index: number): Vector => {
    if (index % 2 === 0) return drawNearBounds(constraint, stream, index / 2);
    const reach = (width * cycle([0.03, 0.3, 2], index >> 1)) / Math.sqrt(constraint.dimension);
    return members[stream.integer(members.length)].map((entry) => entry + reach * stream.normal());
  };
  return {
    constraint,
    members,
    width,
    project,
    slack,
    holds(what, point, extra = 0) {
      const nearest = project(point);
      if (distance(nearest, point) <= slack(point) + extra) return 'holds';
      const expected = `${what}, ${showVector(point)}, lies in the set`;
      return { expected, found: `project() moves it to ${showVector(nearest)}` };
    },
    around: (name, test) => ({
      name,
      draw(stream, index) {
        const other = draw(stream, index + 1);
        return trial({ y: draw(stream, index) }, ({ y }) => test(y, other));
      },
    }),
  };
}

export const minus = (a: Vector, b: Vector): Vector => a.map((entry, i) => entry - b[i]);

/** The point at `length` from `from` along `direction`, which is not 0. */
export function moved(from: Vector, direction: Vector, length: number): Vector {
  const size = norm(direction);
  return from.map((entry, i) => entry + length * (direction[i] / size));
}
