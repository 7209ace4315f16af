import { DrsubError, definePlugin, parseOptions, type OfflineAlgorithm, type RunParts, type Search } from '@drsub/core';
import { boundsOf, diameterOf, domainOf, gradientOf, projected } from '@drsub/core/derive';
import { interpolate, largestMagnitude, norm } from '@drsub/core/vector';
import * as z from 'zod';
import { iterationsOption } from '../shared/options.ts';

const options = z.strictObject({ iterations: iterationsOption(1000) });

/** The options of `polish`. */
export type PolishOptions = z.input<typeof options>;

/** The share of the first-order gain that a step must deliver (Armijo's rule). */
const SUFFICIENT = 1e-4;
/** A move below this share of each coordinate's range is no move. */
const STILL = 1e-11;
/** The longest step before projection, in diameters. Longer ones would cost the projection its digits. */
const LONGEST = 1e6;
/** Ranges that differ by this factor make projected steps crawl. Every other step then heads for a corner. */
const UNEVEN = 30;

/**
 * Spectral projected gradient ascent on f itself: the step is the inverse of the curvature along the last move
 * (Barzilai and Borwein), cut back until f rises. Lengths are in diameters, so f's units do not matter.
 */
function spectralAscent(iterations: number, { objective, constraint, start }: RunParts): Search {
  const vector = (): Float64Array => new Float64Array(objective.dimension);
  const [slope, nextSlope, target, goal, trial] = [vector(), vector(), vector(), vector(), vector()];
  const gradient = gradientOf(objective, domainOf(constraint));
  const diameter = diameterOf(constraint);
  const warm = constraint.warmStart?.();
  const { lower, upper } = boundsOf(constraint);
  const widths = upper.map((top, i) => top - lower[i]);
  const widest = largestMagnitude(widths);
  const uneven = widths.some((width) => width > 0 && UNEVEN * width < widest);
  const x = start?.slice() ?? projected(constraint, vector());
  let value = objective.value(x);
  let length = diameter;
  let steps = 0;
  gradient(x, slope);

  /** Leaves in `trial` a point towards `goal` that is better than x, and returns whether there is one. */
  function backtrack(): boolean {
    let promised = 0;
    let reach = 0;
    for (let i = 0; i < x.length; i++) {
      promised += slope[i] * (goal[i] - x[i]);
      if (widths[i] > 0) reach = Math.max(reach, Math.abs(goal[i] - x[i]) / widths[i]);
    }
    for (let share = 1; promised > 0 && share * reach > STILL; share /= 2) {
      interpolate(x, goal, share, trial);
      const reached = objective.value(trial);
      if (reached > value && reached - value >= SUFFICIENT * share * promised) {
        value = reached;
        return true;
      }
    }
    return false;
  }

  /** As Frank-Wolfe does. Unlike a projection's, this direction is the same whatever the coordinates' units. */
  function towardsCorner(): boolean {
    if (!uneven || !constraint.maximize || constraint.tolerance) return false;
    constraint.maximize(slope, goal);
    return backtrack();
  }

  function towardsProjection(steepness: number): boolean {
    // Dividing first keeps the target finite where the gradient has all but vanished.
    for (let i = 0; i < x.length; i++) target[i] = x[i] + length * (slope[i] / steepness);
    constraint.project(target, goal, warm);
    return backtrack();
  }

  function nextLength(): number {
    let moved = 0;
    let bent = 0;
    for (let i = 0; i < x.length; i++) {
      moved += (trial[i] - x[i]) ** 2;
      bent += (trial[i] - x[i]) * (slope[i] - nextSlope[i]);
    }
    return Math.min(LONGEST * diameter, bent > 0 ? moved * (norm(nextSlope) / bent) : 8 * length);
  }

  return {
    steps: iterations,
    step() {
      const steepness = norm(slope);
      if (!Number.isFinite(steepness) || !Number.isFinite(value)) {
        const message = `the objective has a value of ${value} and a gradient of length ${steepness}`;
        throw new DrsubError({ code: 'non-finite', plugin: 'polish', message });
      }
      if (steepness === 0) return true;
      const moved =
        ++steps % 2 === 0
          ? towardsCorner() || towardsProjection(steepness)
          : towardsProjection(steepness) || towardsCorner();
      if (!moved) {
        // A short step may fail only because a far steeper coordinate is pressed against the boundary.
        const wasLongest = length === LONGEST * diameter;
        length = LONGEST * diameter;
        return wasLongest;
      }
      gradient(trial, nextSlope);
      length = nextLength();
      x.set(trial);
      slope.set(nextSlope);
      return false;
    },
    current: () => x,
    answer: () => ({ x }),
  };
}

/** Climbs from the start to a stationary point of f, with exact gradients, and never goes down. */
export function polish(input: PolishOptions = {}): OfflineAlgorithm {
  const { iterations } = parseOptions(options, input, 'polish');
  return {
    needs: ['values', 'gradients', 'projection'],
    ignores: ['oracle'],
    start: (parts) => spectralAscent(iterations, parts),
  };
}

export const polishPlugin = definePlugin({
  kind: 'algorithm',
  name: 'polish',
  description: 'Climbs f itself from the start to a stationary point, with a line search.',
  options,
  create: polish,
});
