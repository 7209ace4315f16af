import { definePlugin, parseOptions, schemas } from '@drsub/core';
import type { Bounds, Constraint, SetRules, Vector } from '@drsub/core';
import { projected } from '@drsub/core/derive';
import { heightOf, spread } from '@drsub/core/internal';
import { distance, dot, largestMagnitude } from '@drsub/core/vector';
import * as z from 'zod';
import { below } from './below.ts';
import { boxOf } from './box.ts';
import { checked } from './checked.ts';
import { dimensionOf, dimensionOption, readRange, refuseEmpty } from './options.ts';
import { Ramps } from './ramps.ts';
import { bisect, capped, clamp, fullHeight, halfWidth } from './range.ts';
import { budgetRules } from './rules/budget.ts';
import { exceeds, roundingOf } from './slack.ts';

const options = z.strictObject({
  radius: z.number().min(0).describe('The largest Euclidean distance from the centre.'),
  center: schemas.numberOrVector().prefault(0).describe('The centre: one number for all coordinates, or one for each.'),
  nonNegative: z.boolean().default(false).describe('Whether to keep only the part with x ≥ 0.'),
  lower: schemas
    .numberOrVector()
    .optional()
    .describe('The least value, of all coordinates or of each; none if left out.'),
  upper: schemas
    .numberOrVector()
    .optional()
    .describe('The largest value, of all coordinates or of each; none if left out.'),
  dimension: dimensionOption,
});

/** The options of `ball`. */
export type BallOptions = z.input<typeof options>;

/** {‖x − center‖ ≤ radius, lower ≤ x ≤ upper}. Both operators are exact, and take expected linear time. */
export function ball(input: BallOptions): Constraint {
  const given = parseOptions(options, input, 'ball');
  const { radius, lower: least = -Infinity, upper: most = Infinity } = given;
  const dimension = dimensionOf('ball', given.dimension, given.center, least, most);
  const center = spread(given.center, dimension, 'ball', ['center']);
  const floor = spread(least, dimension, 'ball', ['lower']).map((v) => (given.nonNegative ? Math.max(0, v) : v));
  const range = readRange({ lower: floor, upper: most }, dimension, 'ball');
  const nearestIn = ({ lower, upper }: Bounds): Vector => center.map((c, i) => clamp(c, lower[i], upper[i]));
  const reaches = (box: Bounds, by = radius): boolean => distance(nearestIn(box), center) <= by;
  const away = distance(nearestIn(range), center);
  if (exceeds(away, radius, dimension)) {
    refuseEmpty('ball', ['radius'], `the centre is ${away} from the bounds, more than ${radius}`);
  }
  const lower = center.map((c, i) => clamp(c - radius, range.lower[i], range.upper[i]));
  const upper = center.map((c, i) => clamp(c + radius, range.lower[i], range.upper[i]));
  const bounds = { lower, upper };
  const travel = traveller(center, radius, bounds);
  const heading = new Float64Array(dimension);
  const drawnIn = (by: number): Bounds => ({ lower: lower.map((v) => v + by), upper: upper.map((v) => v - by) });
  return checked('ball', {
    dimension,
    project(y, out) {
      for (let i = 0; i < dimension; i++) out[i] = clamp(y[i], lower[i], upper[i]);
      if (distance(out, center) <= radius) return;
      for (let i = 0; i < dimension; i++) heading[i] = y[i] - center[i];
      travel(heading, out);
    },
    maximize: travel,
    maximizeBelow: below(upper, (top) => traveller(center, radius, { lower, upper: top })),
    bounds,
    downClosed: lower.every((bound, i) => bound === 0 && (center[i] <= 0 || upper[i] === 0)),
    // Two points in one orthant about the centre make at most a right angle there.
    diameter: Math.min(distance(lower, upper), radius * (lower.every((v, i) => v >= center[i]) ? Math.SQRT2 : 2)),
    lowestPoint() {
      const corner = projected(boxOf(bounds), new Float64Array(dimension));
      const least = heightOf(
        corner,
        upper.map((v) => Math.max(1, v)),
      );
      if (distance(corner, center) <= radius) return corner;
      return nearestIn(
        capped(
          bounds,
          bisect(fullHeight(bounds), least, (height) => reaches(capped(bounds, height))),
        ),
      );
    },
    innerBall() {
      const inner = bisect(0, Math.min(radius, halfWidth(bounds)), (by) => reaches(drawnIn(by), radius - by));
      return { center: nearestIn(drawnIn(inner)), radius: inner };
    },
    sets: cornersOf(center, radius, range),
  });
}

/**
 * Both operators follow clamp(center + t·heading) until it meets the sphere. Each coordinate's squared distance from
 * the centre is a ramp in t². They are measured in radii, and the heading by its largest entry, so none overflows.
 */
function traveller(center: Vector, radius: number, { lower, upper }: Bounds): (heading: Vector, out: Vector) => void {
  const ramps = new Ramps(center.length);
  const squared = (x: number, i: number): number => ((x - center[i]) / (radius || 1)) ** 2;
  center.forEach((c, i) => (ramps.floor[i] = squared(clamp(c, lower[i], upper[i]), i)));
  const centred = ramps.floor.every((least) => least === 0);
  return (heading, out) => {
    const unit = largestMagnitude(heading) || 1;
    let rate = 0;
    let steepest = 0;
    for (let i = 0; i < out.length; i++) {
      const room = heading[i] > 0 ? upper[i] - center[i] : center[i] - lower[i];
      const moves = heading[i] !== 0 && room > 0;
      // A slope that underflowed would let its coordinate move without being counted.
      rate += ramps.slope[i] = moves ? Math.max(1e-280, (heading[i] / unit) ** 2) : 0;
      ramps.ceiling[i] = moves ? (room / (radius || 1)) ** 2 : ramps.floor[i];
      if (moves) steepest = Math.max(steepest, ramps.slope[i] / ramps.ceiling[i]);
    }
    const unhindered = centred && rate > 0 && steepest <= rate;
    const t = radius * Math.sqrt(unhindered ? 1 / rate : Math.max(0, ramps.solve(1)));
    for (let i = 0; i < out.length; i++) out[i] = clamp(center[i] + t * (heading[i] / unit), lower[i], upper[i]);
  };
}

/** ‖1_S − center‖² = ‖center‖² + Σ_S (1 − 2·centerᵢ): a budget, in which an item nearer 1 than 0 is a refund. */
function cornersOf(center: Vector, radius: number, range: Bounds): SetRules {
  const prices = center.map((c) => 1 - 2 * c);
  const room = radius ** 2 - dot(center, center);
  const slack = roundingOf(radius ** 2 + dot(center, center), center.length);
  const budget = prices.reduce((total, price) => total - Math.min(0, price), room);
  const rules = budgetRules(range, { costs: prices.map((price) => Math.max(0, price)), budget }, slack);
  if (budget === room && room >= 0) return rules;
  return { ...rules, accepts: (items) => items.reduce((total, item) => total + prices[item], 0) <= room + slack };
}

export const ballPlugin = definePlugin({
  kind: 'constraint',
  name: 'ball',
  description: 'A Euclidean ball, or its part within bounds: ‖x − center‖ ≤ radius.',
  options,
  create: (given, context) => ball({ ...given, dimension: given.dimension ?? context.dimension }),
});
