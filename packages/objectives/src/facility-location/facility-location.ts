import { definePlugin, parseOptions, schemas, type Vector } from '@drsub/core';
import { checkLength } from '@drsub/core/internal';
import { METRICS, Space } from '@drsub/similarity';
import * as z from 'zod';
import type { Differentiable } from '../formula.ts';
import { allowOption, firstNegative, invalid, labelsOption, needingOneOf } from '../inputs.ts';
import { cautioning, checkNoFeatureSettings, type Matrix } from '../similarities.ts';
import { fromFeatures, fromUtility } from './build-table.ts';
import { objectiveOf } from './objective.ts';
import { FeaturePricing } from './pricing.ts';
import { canBeStored, unstoredTable } from './unstored.ts';

const plugin = 'facility-location';

const fields = z.strictObject({
  utility: schemas
    .matrix()
    .optional()
    .describe('A row for each user and a column for each item. A missing entry is 0.'),
  features: schemas
    .denseMatrix()
    .optional()
    .describe(
      'In place of "utility": a row of numbers for each user, who has the utility D − d. Without "sites", they are the items too.',
    ),
  sites: schemas.denseMatrix().optional().describe('Beside "features": a row of numbers for each item.'),
  metric: z
    .enum(METRICS)
    .optional()
    .describe(
      'd, between features: sqeuclidean by default, which "euclidean" also means. D is the largest d, or past 2²⁸ pairs a bound on it.',
    ),
  weights: schemas.vector().optional().describe('How much each user counts: 1 by default.'),
  aggregate: z
    .enum(['mean', 'sum'])
    .optional()
    .describe("How the users' values are combined: mean by default, but sum for features."),
  labels: labelsOption,
  allowNonSubmodular: allowOption('negative utilities'),
});

type Parsed = z.output<typeof fields>;

const options = needingOneOf(['utility', 'features'], fields);

/** The options of `facilityLocation`. */
export type FacilityLocationOptions = z.input<typeof options>;

function checkWeights(weights: Vector, users: number): void {
  checkLength(weights.length, users, 'one for each user', plugin, ['weights']);
  const user = firstNegative(weights);
  if (user >= 0) invalid(plugin, ['weights', user], `expected a number of at least 0, got ${weights[user]}`);
  if (!weights.some((weight) => weight > 0)) invalid(plugin, ['weights'], 'all are 0, so no user counts');
}

/** Up to so many pairs of features are stored at once: 128 MiB. */
const MOST_STORED = 2 ** 24;

function checkShapes({ utility, features, sites, metric, weights, labels }: Parsed): void {
  for (const [option, matrix] of Object.entries({ features, sites, utility })) {
    if (!matrix || (matrix.rows > 0 && matrix.columns > 0)) continue;
    const needed = utility ? 'user and one item' : 'item and one feature';
    invalid(plugin, [option], `needs at least one ${needed}, but is ${matrix.rows} × ${matrix.columns}`);
  }
  const { rows = 0, columns = 0 } = features ?? utility ?? {};
  const each = features ? `row of ${sites ? 'sites' : 'features'}` : 'column of utility';
  const items = features ? (sites ?? features).rows : columns;
  if (labels) checkLength(labels.length, items, `one for each ${each}`, plugin, ['labels']);
  if (weights) checkWeights(weights, rows);
  if (utility) checkNoFeatureSettings(plugin, { sites, metric });
}

/** The same, storing at most so many pairs of features. */
export function facilityLocationStoring(most: number, input: FacilityLocationOptions): Differentiable {
  const given: Parsed = parseOptions(options, input, plugin);
  const { utility, features, sites, metric = 'sqeuclidean', labels, aggregate = features ? 'sum' : 'mean' } = given;
  checkShapes(given);
  const weights = given.weights?.slice();
  const { rows = 0 } = features ?? utility ?? {};
  const divisor = aggregate === 'mean' ? (weights?.reduce((sum, weight) => sum + weight) ?? rows) : 1;
  const members = labels && { labels: [...labels] };
  if (!features)
    return objectiveOf(fromUtility(utility as Matrix, weights, given.allowNonSubmodular), divisor, members);

  const { rows: items } = sites ?? features;
  const isStored = rows * items <= most;
  // The caller may reuse its features, except where they are too many to copy lightly.
  const copy = !isStored && canBeStored(rows, items);
  const space = Space.of({ features, sites, metric }, { plugin, labels, copy });
  if (isStored) return objectiveOf(fromFeatures(space, weights), divisor, members);
  const table = unstoredTable(space, weights);
  return objectiveOf(table, divisor, {
    ...members,
    pricing: new FeaturePricing(space, weights, table.largest, divisor),
  });
}

/**
 * The multilinear extension of f(S) = the mean or sum over users of max_{j∈S} utility, with f(∅) = 0. The mean is the
 * movie recommendation of Section 5.1.2.
 */
export function facilityLocation(input: FacilityLocationOptions): Differentiable {
  return facilityLocationStoring(MOST_STORED, input);
}

export const facilityLocationPlugin = definePlugin({
  kind: 'objective',
  name: plugin,
  description: "The mean or sum of each user's best utility among the chosen items.",
  options,
  create: cautioning(facilityLocation),
});
