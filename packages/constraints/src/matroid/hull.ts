import { DrsubError, type Ball, type Constraint, type SetBuilder } from '@drsub/core';
import { MatroidGreedy } from '@drsub/core/internal';
import * as z from 'zod';
import { checked } from '../checked.ts';
import { Corral } from './corral.ts';
import { Wolfe } from './wolfe.ts';

/** The projection's memory grows with the square of the items, and its time with the cube. */
const MOST_PROJECTED = 2000;

export const toleranceOption = z
  .number()
  .min(1e-7)
  .max(0.1)
  .default(1e-6)
  .describe("The projection's proven error, as a share of the diameter.");

/** The convex hull of a matroid's independent sets. */
export function matroidHull(
  plugin: string,
  dimension: number,
  tolerance: number,
  build: () => SetBuilder,
  checkpoint: () => void,
): Constraint {
  const greedy = new MatroidGreedy(dimension, build());
  const diameter = Math.sqrt(Math.min(dimension, 2 * greedy.rank));
  let wolfe: Wolfe | undefined;
  return checked(plugin, {
    dimension,
    project(y, out, warm) {
      if (dimension > MOST_PROJECTED) {
        const message = `projection takes at most ${MOST_PROJECTED} items, not ${dimension}; "greedy" and "cg" need none`;
        throw new DrsubError({ code: 'too-large', plugin, message });
      }
      wolfe ??= new Wolfe(dimension, greedy, checkpoint);
      if (wolfe.project(y, tolerance * diameter, out, warm)) return;
      // Old corners can leave the factor ill-conditioned where a fresh start does not.
      if (warm?.[0] && wolfe.project(y, tolerance * diameter, out, warm.fill(0))) return;
      const message = `the projection was not proven within a tolerance of ${tolerance}: is this a matroid?`;
      throw new DrsubError({ code: 'no-convergence', plugin, message });
    },
    maximize: (direction, out) => greedy.maximize(direction, out),
    warmStart: () => new Float64Array(dimension > MOST_PROJECTED ? 0 : Corral.warmLength(dimension)),
    tolerance,
    bounds: { lower: new Float64Array(dimension), upper: new Float64Array(dimension).fill(1) },
    downClosed: true,
    diameter,
    lowestPoint: () => new Float64Array(dimension),
    innerBall: () => coverBall(dimension, greedy),
    sets: { build, matroid: true },
  });
}

/**
 * If m independent sets cover the items, the cube [0, 1/m]ⁿ is inside, and so is the simplex Σx ≤ 1. A loop is in no
 * independent set, and leaves no interior.
 */
function coverBall(dimension: number, greedy: MatroidGreedy): Ball {
  const uncovered = new Float64Array(dimension).fill(1);
  let covers = 0;
  for (let left = dimension; left > 0; covers++) {
    const count = greedy.choose(uncovered);
    if (count === 0) return { center: new Float64Array(dimension), radius: 0 };
    for (let k = 0; k < count; k++) uncovered[greedy.chosen[k]] = 0;
    left -= count;
  }
  const radius = 1 / Math.min(2 * covers, dimension + Math.sqrt(dimension));
  return { center: new Float64Array(dimension).fill(radius), radius };
}
