import { definePlugin, parseOptions, type SetTracker, type SparseMatrix } from '@drsub/core';
import { grainOf } from '@drsub/core/derive';
import { Sums, once } from '@drsub/core/internal';
import { transpose } from '@drsub/core/vector';
import * as z from 'zod';
import { formulaOf, smoothnessOf, userTerms } from '../facility-location/extension.ts';
import { LiveGains } from '../facility-location/tracker.ts';
import { checked, type Differentiable } from '../formula.ts';
import { allowOption, labelled, labelsOption, rising, smooth } from '../inputs.ts';
import { incidenceOf } from './incidence.ts';
import { setsSchema, weightsSchema } from './sets.ts';

const plugin = 'coverage';

const options = z.strictObject({
  sets: setsSchema.describe('For each item, the elements that it covers: whole numbers or text.'),
  weights: weightsSchema.optional().describe('The weight of each element, by its number or name. 1 each by default.'),
  labels: labelsOption,
  allowNonSubmodular: allowOption('negative weights'),
});

/** The options of `coverage`. */
export type CoverageOptions = z.input<typeof options>;

/** The multilinear extension of the weight of the elements covered: facility location with equal utilities. */
export function coverage(input: CoverageOptions): Differentiable {
  const { sets, weights, labels, allowNonSubmodular } = parseOptions(options, input, plugin);
  const { byElement, sound } = incidenceOf(sets, weights, allowNonSubmodular);
  const byItem = once(() => transpose(byElement));
  return {
    ...checked(plugin, formulaOf(byElement, 1)),
    ...labelled(plugin, labels, byElement.columns),
    ...rising(sound),
    ...(sound && smooth(smoothnessOf(byElement))),
    multilinear: true,
    terms: userTerms(byElement, 1),
    size: byElement.values.length,
    grain: grainOf(byElement.values),
    ...(sound && { maxima: { utility: byElement, divisor: 1 } }),
    track: () => trackCoverage(sound ? byElement : undefined, byItem()),
  };
}

/** Counts the chosen items that cover each element. */
function trackCoverage(
  byElement: SparseMatrix | undefined,
  { rows, columns, offsets, indices, values }: SparseMatrix,
): SetTracker {
  const chosen = new Uint8Array(rows);
  const covers = new Int32Array(columns);
  const total = new Sums(1);
  let live: LiveGains | undefined;
  const change = (item: number, sign: number): void => {
    for (let k = offsets[item], end = offsets[item + 1]; k < end; k++) {
      if (covers[indices[k]] === chosen[item]) {
        total.add(0, sign * values[k]);
        live?.move(indices[k], chosen[item] * values[k], (1 - chosen[item]) * values[k]);
      }
      covers[indices[k]] += sign;
    }
    chosen[item] += sign;
  };
  return {
    value: () => total.get(0),
    marginal(item) {
      const own = chosen[item];
      let gain = 0;
      for (let k = offsets[item], end = offsets[item + 1]; k < end; k++) {
        if (covers[indices[k]] === own) gain += values[k];
      }
      return gain;
    },
    gains:
      byElement &&
      (() => {
        const level = (element: number): number => (covers[element] > 0 ? Infinity : 0);
        return (live ??= new LiveGains(byElement, 1, level)).gains;
      }),
    add: (item) => change(item, 1),
    remove: (item) => change(item, -1),
  };
}

export const coveragePlugin = definePlugin({
  kind: 'objective',
  name: plugin,
  description: 'The total weight of the elements that the chosen items cover.',
  options,
  create: coverage,
});
