import { definePlugin, parseOptions, type Bounds, type Constraint } from '@drsub/core';
import { distance } from '@drsub/core/vector';
import * as z from 'zod';
import { checked } from './checked.ts';
import { dimensionOf, dimensionOption, rangeOptions, readRange } from './options.ts';
import { halfWidth, middleOf } from './range.ts';
import { packRows } from './rows.ts';
import { groupRules } from './rules/groups.ts';

const options = z.strictObject({ ...rangeOptions, dimension: dimensionOption });

/** The options of `box`. */
export type BoxOptions = z.input<typeof options>;

/** {lower ≤ x ≤ upper}. */
export function box(input: BoxOptions): Constraint {
  const given = parseOptions(options, input, 'box');
  const dimension = dimensionOf('box', given.dimension, given.lower, given.upper);
  return checked('box', boxOf(readRange(given, dimension, 'box')));
}

export function boxOf(bounds: Bounds): Constraint {
  const { lower, upper } = bounds;
  const dimension = lower.length;
  return {
    dimension,
    project(y, out) {
      for (let i = 0; i < dimension; i++) out[i] = Math.min(upper[i], Math.max(lower[i], y[i]));
    },
    maximize(direction, out) {
      for (let i = 0; i < dimension; i++) out[i] = direction[i] > 0 ? upper[i] : lower[i];
    },
    maximizeBelow(direction, ceiling, out) {
      for (let i = 0; i < dimension; i++) out[i] = direction[i] > 0 ? Math.min(upper[i], ceiling[i]) : lower[i];
    },
    bounds,
    downClosed: lower.every((least) => least === 0),
    diameter: distance(lower, upper),
    lowestPoint: () => lower.map((least, i) => Math.min(upper[i], Math.max(least, 0))),
    innerBall: () => ({ center: middleOf(bounds), radius: halfWidth(bounds) }),
    sets: groupRules(bounds, new Int32Array(dimension).fill(-1), []),
    rows: () => packRows(dimension, []),
  };
}

export const boxPlugin = definePlugin({
  kind: 'constraint',
  name: 'box',
  description: 'A range for each coordinate: lower ≤ x ≤ upper.',
  options,
  create: (given, context) => box({ ...given, dimension: given.dimension ?? context.dimension }),
});
