import { definePlugin, parseOptions, schemas, type SparseMatrix, type Vector } from '@drsub/core';
import * as z from 'zod';
import type { Differentiable } from '../formula.ts';
import { allowOption, byColumn, invalid, labelsOption, needingOneOf, weightsFor } from '../inputs.ts';
import { loadsOf, similaritiesOf } from '../similarities.ts';
import { concaveSum } from './concave-sum.ts';
import { capped, inverse, logarithm, power, saturation, type Curve } from './curves.ts';

const plugin = 'concave-features';

/** `select` knows this option from the weights of its rows, which go by the same name. */
export const featureWeights = schemas.vector().optional().describe('The weight of each feature. 1 each by default.');

const fields = z.strictObject({
  features: schemas
    .sparseMatrix()
    .optional()
    .describe('A row for each item and a column for each feature, with no negative entry.'),
  similarity: schemas
    .matrix()
    .optional()
    .describe(
      'In place of "features": a row for each that is served, which acts as a feature, and a column for each item.',
    ),
  concave: z
    .enum(['sqrt', 'power', 'log', 'saturating', 'inverse', 'capped'])
    .default('sqrt')
    .describe(
      "The function of a feature's total t: √t, t^exponent, log(1 + t), 1 − exp(−t), t/(1 + t) or min(t, cap).",
    ),
  exponent: z.number().gt(0).max(1).optional().describe('The exponent of "power".'),
  cap: z.number().gt(0).optional().describe('The cap of "capped": 1 by default.'),
  weights: featureWeights,
  labels: labelsOption,
  allowNonSubmodular: allowOption('negative weights'),
});

const options = needingOneOf(['features', 'similarity'], fields);

/** The options of `concaveFeatures`. */
export type ConcaveFeaturesOptions = z.input<typeof options>;

/**
 * Σ_f w_f·φ(Σ_i a_if·x_i). It agrees with the set function at the corners, but is not its multilinear extension: in
 * between it is larger, so rounding may lose value. A power is smoothed below each feature's smallest entry.
 */
export function concaveFeatures(input: ConcaveFeaturesOptions): Differentiable {
  const given = parseOptions(options, input, plugin);
  const { concave, exponent, cap, features, similarity } = given;
  if ((concave === 'power') !== (exponent !== undefined)) {
    invalid(
      plugin,
      ['exponent'],
      `this ${concave === 'power' ? 'is required' : 'applies only'} where concave is "power"`,
    );
  }
  if (cap !== undefined && concave !== 'capped')
    invalid(plugin, ['cap'], 'this applies only where concave is "capped"');
  const byFeature = features
    ? byColumn(plugin, 'features', features, { holds: (a) => a >= 0, expected: 'at least 0' })
    : loadsOf(plugin, similaritiesOf(plugin, { similarity }));
  const weights = weightsFor(plugin, given.weights, byFeature.rows, features ? 'column of features' : 'row');
  const fixed: Partial<Record<typeof concave, Curve>> = { log: logarithm, saturating: saturation, inverse };
  const curve =
    concave === 'capped'
      ? capped(new Float64Array(byFeature.rows).fill(cap ?? 1))
      : (fixed[concave] ?? power(exponent ?? 0.5, smallestEntries(byFeature)));
  return concaveSum(plugin, { byFeature, weights, curve }, given);
}

/** The smallest positive entry of each row, or 1 where there is none. */
function smallestEntries({ rows, offsets, values }: SparseMatrix): Vector {
  return new Float64Array(rows).map((_, row) => {
    let least = Infinity;
    for (let k = offsets[row]; k < offsets[row + 1]; k++) if (values[k] > 0) least = Math.min(least, values[k]);
    return least < Infinity ? least : 1;
  });
}

export const concaveFeaturesPlugin = definePlugin({
  kind: 'objective',
  name: plugin,
  description: "A weighted sum of a concave function of each feature's total.",
  options,
  create: concaveFeatures,
});
