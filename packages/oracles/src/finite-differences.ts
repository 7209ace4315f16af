import { definePlugin, parseOptions, type Oracle } from '@drsub/core';
import { differenceGradient } from '@drsub/core/internal';
import * as z from 'zod';

const options = z.strictObject({
  step: z
    .number()
    .min(1e-12)
    .max(1 / 3)
    .optional()
    .describe("The step, as a share of each coordinate's range; 6e-6 by default."),
});

/** The options of `finiteDifferences`. */
export type FiniteDifferencesOptions = z.input<typeof options>;

/** Within these steps, neither the error of the formula, step², nor that of rounding, ε/step, is above about 1e-8. */
const [FINEST, COARSEST] = [1e-8, 1e-4];

/** ∇f from 2n values, even where the objective has a gradient. No value is taken outside the domain. */
export function finiteDifferences(input: FiniteDifferencesOptions = {}): Oracle {
  const { step } = parseOptions(options, input, 'finite-differences');
  const biased = step !== undefined && (step < FINEST || step > COARSEST);
  return {
    observe: (objective, _random, domain) => differenceGradient(objective, domain, step),
    deviation: biased ? undefined : () => 0,
    biased,
  };
}

export const finiteDifferencesPlugin = definePlugin({
  kind: 'oracle',
  name: 'finite-differences',
  description: 'Second-order differences along each axis, from values alone.',
  options,
  create: finiteDifferences,
});
