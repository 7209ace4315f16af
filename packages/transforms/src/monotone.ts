import { definePlugin, parseOptions, type Guarantee, type Transform } from '@drsub/core';
import * as z from 'zod';
import { estimateOptions, estimator } from './estimates.ts';

const options = z.strictObject({
  gamma: z
    .number()
    .gt(0)
    .max(1)
    .optional()
    .describe("γ; by default the objective's own in a problem, and otherwise 1."),
  ...estimateOptions,
});

/** The options of `monotone`. */
export type MonotoneOptions = z.input<typeof options>;

/**
 * ∇F(x) = ∫ e^{γ(z−1)} ∇f(z·x) dz. A stationary point of F is worth 1 − e^−γ of the optimum (Theorem 1 and Corollary 1,
 * Section 3.1).
 */
export function monotone(input: MonotoneOptions = {}): Transform {
  const { gamma = 1, ...estimate } = parseOptions(options, input, 'monotone');
  // expm1 and log1p keep every digit as γ nears 0.
  const ratio = -Math.expm1(-gamma);
  const mass = ratio / gamma;
  // The law of z and the mass are those of Proposition 1 (Section 3.3).
  const weighting = {
    reach: 1,
    mass: () => mass,
    weight: (z: number) => Math.exp(gamma * (z - 1)),
    quantile: (u: number) => Math.log1p(u * Math.expm1(gamma)) / gamma,
  };
  const guarantee: Guarantee = {
    formula: '1 − e^−γ',
    assumes: ['monotone', 'weakly-dr-submodular', 'non-negative'],
    // A γ-weak objective is also weak for any smaller γ, but the proof fails for a larger one.
    ratio: (terms) => (gamma <= terms.gamma ? ratio : null),
  };
  // L_γ/L = (γ + e^−γ − 1)/γ² (Theorem 2, Section 3.1), by its series where the difference would cancel.
  const bend = gamma < 1e-5 ? 1 / 2 - gamma / 6 : (1 - mass) / gamma;
  return {
    ...estimator(weighting, [guarantee], estimate),
    provenStep({ smoothness, deviation, batch, diameter, radius }, t) {
      // The step of Theorem 6 (Section 4.1). Its σ_γ² has a term for the oracle's noise and one for the draw of z.
      const drawn = smoothness * radius * Math.sqrt(-Math.expm1(-2 * gamma) / (3 * gamma));
      const noise = Math.hypot(mass * deviation, drawn) * Math.sqrt(2 / batch);
      return 1 / ((noise * Math.sqrt(t)) / diameter + smoothness * bend);
    },
  };
}

export const monotonePlugin = definePlugin({
  kind: 'transform',
  name: 'monotone',
  description: 'Boosts a monotone objective to 1 − e^−γ of the optimum.',
  options,
  create: (given, context) => monotone({ ...given, gamma: given.gamma ?? context.objective.gamma }),
});
