import { definePlugin, parseOptions, schemas, type SparseMatrix, type Terms, type Vector } from '@drsub/core';
import { once } from '@drsub/core/internal';
import { largestMagnitude, transpose } from '@drsub/core/vector';
import * as z from 'zod';
import { saturation, type ConcaveSum } from '../concave/curves.ts';
import { liftedRelaxation } from '../concave/lifted.ts';
import { checked, sumOfGradients, type Differentiable } from '../formula.ts';
import { allowOption, byColumn, checkSigns, labelled, labelsOption, rising, smooth, weightsFor } from '../inputs.ts';
import { trackChances } from './probabilistic-tracker.ts';

const plugin = 'probabilistic-coverage';

/** The load of a certain item: 1 − exp(−40) is 1 in double precision. */
const CERTAIN = 40;

const options = z.strictObject({
  probabilities: schemas
    .sparseMatrix()
    .describe('A row for each item and a column for each element: the chance that the item covers it.'),
  weights: schemas.vector().optional().describe('The weight of each element. 1 each by default.'),
  labels: labelsOption,
  allowNonSubmodular: allowOption('negative weights'),
});

/** The options of `probabilisticCoverage`. */
export type ProbabilisticCoverageOptions = z.input<typeof options>;

/** Σ_e w_e(1 − Π_i(1 − p_ie·x_i)): the expected weight covered, where items succeed independently. */
export function probabilisticCoverage(input: ProbabilisticCoverageOptions): Differentiable {
  const { probabilities, weights: given, labels, allowNonSubmodular } = parseOptions(options, input, plugin);
  const rule = { holds: (p: number) => p >= 0 && p <= 1, expected: 'from 0 to 1' };
  const byElement = byColumn(plugin, 'probabilities', probabilities, rule);
  const weights = weightsFor(plugin, given, byElement.rows, 'column of probabilities');
  const dimension = byElement.columns;
  const terms = elementTerms(byElement, weights);
  const byItem = once(() => transpose(byElement));
  const value = (x: Vector): number => valueAt(byElement, weights, x);
  const sound = checkSigns(plugin, weights, allowNonSubmodular);
  // On sets, the product is exp(−Σ_i a_ie·x_i), with a = −log(1 − p).
  const asLoads = (): ConcaveSum => ({
    byFeature: { ...byElement, values: byElement.values.map((p) => Math.min(CERTAIN, -Math.log1p(-p))) },
    weights,
    curve: saturation,
  });
  return {
    ...checked(plugin, { dimension, value, gradient: sumOfGradients(terms) }),
    ...labelled(plugin, labels, dimension),
    ...rising(sound),
    ...smooth(smoothnessOf(byElement, weights)),
    multilinear: true,
    size: byElement.values.length,
    terms,
    ...(sound && { concaveRelaxation: () => liftedRelaxation(asLoads, value) }),
    track: () => trackChances(byItem(), weights),
  };
}

function valueAt({ rows, offsets, indices, values }: SparseMatrix, weights: Vector, x: Vector): number {
  let total = 0;
  for (let element = 0, k = 0; element < rows; element++) {
    // Built up from 0, since 1 − Π would lose small chances.
    let covered = 0;
    for (const end = offsets[element + 1]; k < end; k++) covered += (1 - covered) * values[k] * x[indices[k]];
    total += weights[element] * covered;
  }
  return total;
}

/** The product without one factor is a prefix times a suffix, so a certain item needs no division. */
function elementTerms({ rows, columns, offsets, indices, values }: SparseMatrix, weights: Vector): Terms {
  const prefixes = new Float64Array(columns);
  return {
    count: rows,
    addGradient(element, x, scale, out) {
      const start = offsets[element];
      const end = offsets[element + 1];
      for (let k = start, prefix = scale * weights[element]; k < end; k++) {
        prefixes[k - start] = prefix;
        prefix *= 1 - values[k] * x[indices[k]];
      }
      for (let k = end - 1, suffix = 1; k >= start; k--) {
        out[indices[k]] += prefixes[k - start] * values[k] * suffix;
        suffix *= 1 - values[k] * x[indices[k]];
      }
    },
  };
}

/** The Hessian's largest row sum: off the diagonal, an element adds at most |w|·p_i·p_j in size. */
function smoothnessOf({ rows, columns, offsets, indices, values }: SparseMatrix, weights: Vector): number {
  const rowSums = new Float64Array(columns);
  for (let element = 0; element < rows; element++) {
    let all = 0;
    for (let k = offsets[element]; k < offsets[element + 1]; k++) all += values[k];
    for (let k = offsets[element]; k < offsets[element + 1]; k++) {
      rowSums[indices[k]] += Math.abs(weights[element]) * values[k] * (all - values[k]);
    }
  }
  return largestMagnitude(rowSums);
}

export const probabilisticCoveragePlugin = definePlugin({
  kind: 'objective',
  name: plugin,
  description: 'The expected weight of the elements covered, where each item covers each element by chance.',
  options,
  create: probabilisticCoverage,
});
