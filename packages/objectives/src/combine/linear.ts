import { definePlugin, parseOptions, schemas, type SetTracker, type Vector } from '@drsub/core';
import { grainOf } from '@drsub/core/derive';
import { Sums } from '@drsub/core/internal';
import { dot } from '@drsub/core/vector';
import * as z from 'zod';
import { checked, ownRelaxation, widening, type Differentiable } from '../formula.ts';
import { checkItems, firstNegative, labelled, labelsOption } from '../inputs.ts';
import { stacked } from './maxima.ts';

const plugin = 'linear';

const options = z.strictObject({
  weights: schemas.vector().describe('The worth of each item, of either sign.'),
  constant: z.number().default(0).describe('The value at 0.'),
  labels: labelsOption,
});

/** The options of `linear`. */
export type LinearOptions = z.input<typeof options>;

/** ⟨weights, x⟩ + constant. */
export function linear(input: LinearOptions): Differentiable {
  const { weights, constant, labels } = parseOptions(options, input, plugin);
  const dimension = weights.length;
  checkItems(plugin, 'weights', dimension);
  const everyTerm = new Float64Array(dimension + 1).fill(constant);
  everyTerm.set(weights);
  const value = (x: Vector): number => dot(weights, x) + constant;
  const formula = checked(plugin, { dimension, value, gradient: (_, out) => out.set(weights) });
  const common: Differentiable = {
    ...formula,
    ...labelled(plugin, labels, dimension),
    monotone: firstNegative(weights) < 0,
    gamma: 1,
    smoothness: 0,
    size: dimension,
    grain: grainOf(everyTerm),
    unroundedGains: true,
    maximaLessCosts: { ...stacked([], dimension), costs: weights.map((weight) => -weight), constant },
    terms: { count: dimension, addGradient: (item, _, scale, out) => void (out[item] += scale * weights[item]) },
    concaveRelaxation: () => ownRelaxation(formula, 2 * dimension),
    track: () => trackLinear(weights, constant),
  };
  return widening(plugin, dimension, (upper) => ({
    ...common,
    nonNegative: leastOn(upper, weights, constant) >= 0,
    multilinear: upper.every((bound) => bound <= 1),
  }));
}

/** The least value of ⟨slopes, x⟩ + start on [0, upper]. */
export function leastOn(upper: Vector, slopes: Vector, start: number): number {
  const fall = new Sums(1);
  for (let i = 0; i < slopes.length; i++) fall.add(0, Math.min(0, slopes[i]) * upper[i]);
  return start + fall.get(0);
}

function trackLinear(weights: Vector, constant: number): SetTracker {
  const total = new Sums(1);
  total.add(0, constant);
  return {
    value: () => total.get(0),
    marginal: (item) => weights[item],
    add: (item) => total.add(0, weights[item]),
    remove: (item) => total.add(0, -weights[item]),
  };
}

export const linearPlugin = definePlugin({
  kind: 'objective',
  name: plugin,
  description: '⟨weights, x⟩ + constant, with weights of either sign.',
  options,
  create: linear,
});
