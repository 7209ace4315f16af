import { definePlugin, parseOptions, schemas } from '@drsub/core';
import * as z from 'zod';
import type { Differentiable } from '../formula.ts';
import { allowOption, byColumn, labelsOption, weightsFor } from '../inputs.ts';
import { concaveSum } from './concave-sum.ts';
import { saturation } from './curves.ts';

const plugin = 'budget-allocation';

const options = z.strictObject({
  probabilities: schemas
    .sparseMatrix()
    .describe('A row for each channel and a column for each customer: the chance that one unit of budget wins them.'),
  weights: schemas.vector().optional().describe('The worth of each customer. 1 each by default.'),
  labels: labelsOption,
  allowNonSubmodular: allowOption('negative weights'),
});

/** The options of `budgetAllocation`. */
export type BudgetAllocationOptions = z.input<typeof options>;

/** Σ_c w_c(1 − Π_i(1 − p_ic)^x_i): the expected worth of the customers won, with a budget of x_i on channel i. */
export function budgetAllocation(input: BudgetAllocationOptions): Differentiable {
  const given = parseOptions(options, input, plugin);
  const chances = byColumn(plugin, 'probabilities', given.probabilities, {
    holds: (p) => p >= 0 && p < 1,
    expected: 'at least 0 and below 1 (at 1, the function would jump at a budget of 0)',
  });
  const weights = weightsFor(plugin, given.weights, chances.rows, 'column of probabilities');
  // The product is exp(−Σ_i a_ic·x_i), with a = −log(1 − p).
  const byFeature = { ...chances, values: chances.values.map((p) => -Math.log1p(-p)) };
  return concaveSum(plugin, { byFeature, weights, curve: saturation }, given);
}

export const budgetAllocationPlugin = definePlugin({
  kind: 'objective',
  name: plugin,
  description: 'The expected worth of the customers won by spreading a budget over channels.',
  options,
  create: budgetAllocation,
});
