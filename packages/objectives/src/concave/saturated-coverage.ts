import { definePlugin, parseOptions, schemas } from '@drsub/core';
import { forEachEntry } from '@drsub/core/internal';
import * as z from 'zod';
import type { Differentiable } from '../formula.ts';
import { allowOption, invalid, labelsOption, needingOneOf, weightsFor } from '../inputs.ts';
import { cautioning, featuresOption, loadsOf, metricOption, similaritiesOf } from '../similarities.ts';
import { concaveSum } from './concave-sum.ts';
import { capped } from './curves.ts';

const plugin = 'saturated-coverage';

const fields = z.strictObject({
  similarity: schemas
    .matrix()
    .optional()
    .describe('A row for each that is covered and a column for each item, with no negative entry.'),
  features: featuresOption,
  sites: schemas.denseMatrix().optional().describe('Beside "features", which are then only covered: the items.'),
  metric: metricOption,
  alpha: z
    .number()
    .gt(0)
    .max(1)
    .default(0.1)
    .describe('The share of its total similarity at which a row is saturated.'),
  weights: schemas.vector().optional().describe('How much each row counts: 1 by default.'),
  labels: labelsOption,
  allowNonSubmodular: allowOption('negative weights'),
});

const options = needingOneOf(['similarity', 'features'], fields);

/** The options of `saturatedCoverage`. */
export type SaturatedCoverageOptions = z.input<typeof options>;

/**
 * Σ_i w_i·min(Σ_j s_ij·x_j, α·Σ_j s_ij) (Lin and Bilmes, 2011). The multilinear extension has no closed form, so this is
 * the concave function with the same values at the sets.
 */
export function saturatedCoverage(input: SaturatedCoverageOptions): Differentiable {
  const given = parseOptions(options, input, plugin);
  const byFeature = loadsOf(plugin, similaritiesOf(plugin, given));
  const weights = weightsFor(plugin, given.weights, byFeature.rows, 'row');
  const totals = new Float64Array(byFeature.rows);
  forEachEntry(byFeature, (value, row) => void (totals[row] += value));
  const overflow = totals.indexOf(Infinity);
  if (overflow >= 0) invalid(plugin, ['similarity', overflow], 'its total overflows: use a larger unit');
  return concaveSum(plugin, { byFeature, weights, curve: capped(totals.map((total) => given.alpha * total)) }, given);
}

export const saturatedCoveragePlugin = definePlugin({
  kind: 'objective',
  name: plugin,
  description: "Each row's total similarity to the chosen items, up to a share of its total to all.",
  options,
  create: cautioning(saturatedCoverage),
});
