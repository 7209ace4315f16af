import type { Bounds, Knapsack, SetBuilder, SetRules, Vector } from '@drsub/core';
import { Balance } from './balance.ts';
import { admits, requiredBy } from './groups.ts';

/** The sets within a box and a budget, which they may pass by `slack`. A barred item is priced out of reach. */
export function budgetRules(bounds: Bounds, given: Knapsack, slack: number): SetRules {
  const { budget } = given;
  const prohibitive = Math.min(Number.MAX_VALUE, 2 * (Math.abs(budget) + slack) + 1);
  const costs = given.costs.map((cost, item) => (admits(bounds, item) ? cost : Math.max(cost, prohibitive)));
  return {
    build: () => budgetBuilder(costs, budget, slack),
    required: requiredBy(bounds),
    // Bounds below 0 can leave points in the set when even the empty set is over budget.
    ...(budget < -slack && { accepts: () => false }),
    knapsack: { costs, budget },
  };
}

function budgetBuilder(costs: Vector, budget: number, slack: number): SetBuilder {
  const balance = new Balance(budget, slack);
  return {
    fits: (item) => balance.covers(costs[item]),
    add: (item) => balance.spend(costs[item]),
    remove: (item) => balance.spend(-costs[item]),
  };
}
