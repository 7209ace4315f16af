import { definePlugin, parseOptions, type Constraint } from '@drsub/core';
import { dot } from '@drsub/core/vector';
import * as z from 'zod';
import { checked } from './checked.ts';
import { dimensionOf, dimensionOption, rangeOptions, readRange, refuseEmpty } from './options.ts';
import { groupRules } from './rules/groups.ts';
import { slabSet } from './slab/set.ts';
import { exceeds } from './slack.ts';

const NAME = 'cardinality';

const options = z.strictObject({
  k: z.number().min(0).describe('The largest sum, or the most items.'),
  atLeast: z.number().min(0).optional().describe('The least sum, or the fewest items.'),
  ...rangeOptions,
  dimension: dimensionOption,
});

/** The options of `cardinality`. */
export type CardinalityOptions = z.input<typeof options>;

/** {lower ≤ x ≤ upper, atLeast ≤ Σx ≤ k}. Both operators are exact, and take expected linear time. */
export function cardinality(input: CardinalityOptions): Constraint {
  const given = parseOptions(options, input, NAME);
  const { k, atLeast = -Infinity } = given;
  const dimension = dimensionOf(NAME, given.dimension, given.lower, given.upper);
  const bounds = readRange(given, dimension, NAME);
  const costs = new Float64Array(dimension).fill(1);
  const [fewest, all] = [dot(costs, bounds.lower), dot(costs, bounds.upper)];
  if (atLeast > k) refuseEmpty(NAME, ['atLeast'], `${atLeast} is more than k = ${k}`);
  if (given.upper === 1 ? atLeast > all : exceeds(atLeast, all, dimension)) {
    const limit = given.upper === 1 ? `the ${dimension} items there are` : `the sum of the upper bounds, ${all}`;
    refuseEmpty(NAME, ['atLeast'], `${atLeast} is more than ${limit}`);
  }
  if (exceeds(fewest, k, dimension)) refuseEmpty(NAME, ['k'], `the lower bounds sum to ${fewest}, more than k = ${k}`);
  const rules = groupRules(bounds, new Int32Array(dimension), [Math.min(k, dimension)]);
  return checked(NAME, {
    ...slabSet({ ...bounds, costs, least: atLeast, most: k }, NAME),
    sets: { ...rules, atLeast: Math.max(0, Math.ceil(atLeast)), matroid: rules.matroid && atLeast <= 0 },
  });
}

export const cardinalityPlugin = definePlugin({
  kind: 'constraint',
  name: NAME,
  description: 'At most k items: Σx ≤ k.',
  options,
  create: (given, context) => cardinality({ ...given, dimension: given.dimension ?? context.dimension }),
});
