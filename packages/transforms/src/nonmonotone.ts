import { definePlugin, parseOptions, type Guarantee, type Transform } from '@drsub/core';
import * as z from 'zod';
import { estimateOptions, estimator, type Weighting } from './estimates.ts';

const options = z.strictObject(estimateOptions);

/** The options of `nonmonotone`. */
export type NonmonotoneOptions = z.input<typeof options>;

/** The law of z and the mass are those of Proposition 2 (Section 3.3). */
const weighting: Weighting = {
  reach: 1 / 2,
  mass: () => 3 / 8,
  weight: (z) => 1 / (8 * (1 - z / 2) ** 3),
  quantile: (u) => 2 * (1 - 1 / Math.sqrt(1 + 3 * u)),
};

const guarantee: Guarantee = {
  formula: '(1 − ‖x̲‖∞)/4',
  assumes: ['dr-submodular', 'non-negative'],
  ratio: ({ lowest }) => (1 - lowest) / 4,
};

/**
 * ∇F(x) = ∫ ∇f(x̲ + (z/2)(x − x̲)) / (8(1 − z/2)³) dz. Halfway from x̲ to a stationary point of F, f is worth
 * (1 − ‖x̲‖∞)/4 of the optimum (Corollary 2, Section 3.2).
 */
export function nonmonotone(input: NonmonotoneOptions = {}): Transform {
  return {
    ...estimator(weighting, [guarantee], parseOptions(options, input, 'nonmonotone')),
    anchor: 'lowest-point',
    reported: 1 / 2,
    // Theorem 7 (Section 4.1).
    provenStep: ({ smoothness }, t) => 1 / (smoothness * Math.sqrt(t)),
  };
}

export const nonmonotonePlugin = definePlugin({
  kind: 'transform',
  name: 'nonmonotone',
  description: 'Boosts any non-negative DR-submodular objective to (1 − ‖x̲‖∞)/4 of the optimum.',
  options,
  create: nonmonotone,
});
