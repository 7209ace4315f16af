import type { SetTracker, SparseMatrix, Terms, Vector } from '@drsub/core';
import { Sums, once } from '@drsub/core/internal';
import { largestMagnitude, transpose } from '@drsub/core/vector';
import { checked, ownRelaxation, sumOfGradients, widening, type Differentiable } from '../formula.ts';
import { checkSigns, labelled, rising, smooth } from '../inputs.ts';
import type { ConcaveSum } from './curves.ts';
import { liftedRelaxation } from './lifted.ts';

/** What it declares holds for all x ≥ 0. */
export function concaveSum(
  plugin: string,
  sum: ConcaveSum,
  given: { readonly labels?: readonly string[]; readonly allowNonSubmodular: boolean },
): Differentiable {
  const { byFeature, weights, curve } = sum;
  const { rows, columns: dimension, offsets, indices, values } = byFeature;
  const loadOf = (feature: number, x: Vector): number => {
    let load = 0;
    for (let k = offsets[feature], end = offsets[feature + 1]; k < end; k++) load += values[k] * x[indices[k]];
    return load;
  };
  const value = (x: Vector): number => {
    let total = 0;
    for (let feature = 0; feature < rows; feature++)
      total += weights[feature] * curve.value(loadOf(feature, x), feature);
    return total;
  };
  const terms: Terms = {
    count: rows,
    addGradient(feature, x, scale, out) {
      const slope = scale * weights[feature] * curve.slope(loadOf(feature, x), feature);
      for (let k = offsets[feature], end = offsets[feature + 1]; k < end; k++) out[indices[k]] += slope * values[k];
    },
  };
  const byItem = once(() => transpose(byFeature));
  const formula = checked(plugin, { dimension, value, gradient: sumOfGradients(terms) });
  const sound = checkSigns(plugin, weights, given.allowNonSubmodular);
  const objective: Differentiable = {
    ...formula,
    ...labelled(plugin, given.labels, dimension),
    ...rising(sound),
    ...smooth(smoothnessOf(sum)),
    multilinear: false,
    size: values.length,
    terms,
    ...(sound && {
      concaveRelaxation: ({ points }) =>
        points ? ownRelaxation(formula, 4 * values.length + 80 * rows) : liftedRelaxation(() => sum, value),
    }),
    track: () => trackLoads(byItem(), sum),
  };
  return widening(plugin, dimension, () => objective);
}

/** The largest row sum of the Hessian, Σ_f w_f·φ″·a_f·a_fᵀ, with each φ″ at its largest. */
function smoothnessOf({ byFeature: { rows, columns, offsets, indices, values }, weights, curve }: ConcaveSum): number {
  if (!curve.bend) return Infinity;
  const rowSums = new Float64Array(columns);
  for (let feature = 0; feature < rows; feature++) {
    let all = 0;
    for (let k = offsets[feature]; k < offsets[feature + 1]; k++) all += values[k];
    const factor = Math.abs(weights[feature]) * curve.bend(feature) * all;
    for (let k = offsets[feature]; k < offsets[feature + 1]; k++) rowSums[indices[k]] += factor * values[k];
  }
  return largestMagnitude(rowSums);
}

function trackLoads(
  { rows, columns, offsets, indices, values }: SparseMatrix,
  { weights, curve }: ConcaveSum,
): SetTracker {
  const chosen = new Uint8Array(rows);
  const loads = new Sums(columns);
  const heights = new Float64Array(columns);
  const total = new Sums(1);
  const change = (item: number, sign: number): void => {
    chosen[item] += sign;
    for (let k = offsets[item], end = offsets[item + 1]; k < end; k++) {
      const feature = indices[k];
      loads.add(feature, sign * values[k]);
      total.add(0, -weights[feature] * heights[feature]);
      heights[feature] = curve.value(loads.get(feature), feature);
      total.add(0, weights[feature] * heights[feature]);
    }
  };
  return {
    value: () => total.get(0),
    marginal(item) {
      const sign = chosen[item] ? -1 : 1;
      let gain = 0;
      for (let k = offsets[item], end = offsets[item + 1]; k < end; k++) {
        const feature = indices[k];
        const flipped = curve.value(loads.plus(feature, sign * values[k]), feature);
        gain += sign * weights[feature] * (flipped - heights[feature]);
      }
      return gain;
    },
    add: (item) => change(item, 1),
    remove: (item) => change(item, -1),
  };
}
