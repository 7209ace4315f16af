import { DrsubError, definePlugin, parseOptions, schemas, type Constraint } from '@drsub/core';
import { checkLength } from '@drsub/core/internal';
import { dot } from '@drsub/core/vector';
import * as z from 'zod';
import { checked } from './checked.ts';
import { costsIn, costsOption } from './labels.ts';
import { dimensionOption, rangeOptions, readRange, refuseEmpty } from './options.ts';
import { budgetRules } from './rules/budget.ts';
import { slabSet } from './slab/set.ts';
import { exceeds, leniencyOf } from './slack.ts';

const NAME = 'knapsack';

const options = z.strictObject({
  costs: schemas.vector().describe('The cost of each item: 0 or more.'),
  budget: z.number().describe('The largest total cost.'),
  ...rangeOptions,
  dimension: dimensionOption,
});

/** The options of `knapsack`. */
export type KnapsackOptions = z.input<typeof options>;

/** {lower ≤ x ≤ upper, ⟨costs, x⟩ ≤ budget}. Both operators are exact, and take expected linear time. */
export function knapsack(input: KnapsackOptions): Constraint {
  const given = parseOptions(options, input, NAME);
  const { costs, budget, dimension = costs.length } = given;
  checkLength(costs.length, dimension, 'one for each item', NAME, ['costs']);
  if (dimension === 0) refuseCosts('needs one or more costs');
  const negative = costs.findIndex((cost) => cost < 0);
  if (negative >= 0) refuseCosts(`must be 0 or more, got ${costs[negative]}; "polytope" takes any sign`, negative);
  const bounds = readRange(given, dimension, NAME);
  const cheapest = dot(costs, bounds.lower);
  if (!Number.isFinite(dot(costs, bounds.upper) - cheapest)) refuseCosts('their sum overflows: use a larger unit');
  if (exceeds(cheapest, budget, dimension)) {
    refuseEmpty(NAME, ['budget'], `its cheapest point costs ${cheapest}, more than ${budget}`);
  }
  return checked(NAME, {
    ...slabSet({ ...bounds, costs, least: -Infinity, most: budget }, NAME),
    sets: budgetRules(bounds, { costs, budget }, leniencyOf(costs, budget) * Math.abs(budget)),
  });
}

function refuseCosts(message: string, ...item: number[]): never {
  throw new DrsubError({ code: 'invalid-input', plugin: NAME, path: ['costs', ...item], message });
}

export const knapsackPlugin = definePlugin({
  kind: 'constraint',
  name: NAME,
  description: 'A budget: ⟨costs, x⟩ ≤ budget.',
  options: options.extend({
    costs: costsOption.describe("The cost of each item, 0 or more: a list, or by the objective's labels."),
  }),
  create(given, context) {
    const costs = costsIn(context, given.costs);
    const made = knapsack({ ...given, costs, dimension: given.dimension ?? context.dimension });
    // Someone who spreads money seldom expects a cap that they did not set.
    if (
      given.upper === 1 &&
      exceeds(
        given.budget,
        costs.reduce((sum, cost) => sum + cost, 0),
        costs.length,
      )
    ) {
      context.warn(
        `The budget of ${given.budget} cannot be spent, since each amount is at most 1. For more, give "upper".`,
      );
    }
    return made;
  },
});
