import { definePlugin, type OfflineAlgorithm, type RunParts, type Search } from '@drsub/core';
import { isFeasibleSet } from '@drsub/core/derive';
import { indicator } from '@drsub/core/vector';
import { GrowingSet } from './growing-set.ts';
import { lazyPicker, plainPicker } from './pickers.ts';

function spend(parts: RunParts): Search {
  const { dimension, gamma, monotone } = parts.objective;
  const set = new GrowingSet(parts);
  const { tracker, capacity } = set;
  const scores = new Float64Array(dimension);

  const largest = plainPicker(set, (item) => tracker.marginal(item), scores)();
  const single = [...set.items, largest];
  const singleValue = isFeasibleSet(parts.constraint, single) ? tracker.value() + scores[largest] : -Infinity;

  const costs = set.rules.knapsack?.costs;
  // A free item that gains nothing scores 0, not 0/0.
  const worth = (item: number): number => tracker.marginal(item) / (costs?.[item] ?? 1) || 0;
  const pick = (gamma === 1 ? lazyPicker : plainPicker)(set, worth, scores);
  return {
    steps: Math.max(1, capacity - set.items.length),
    step() {
      const item = pick();
      if (item < 0 || !(scores[item] > 0 || monotone || set.short)) return true;
      set.add(item);
      return set.items.length === capacity;
    },
    current: () => set.corner,
    answer() {
      const grown = set.answer();
      const beaten = singleValue > (grown.set ? tracker.value() : -Infinity);
      return beaten ? { x: indicator(single, dimension), set: single } : grown;
    },
  };
}

/**
 * Under a knapsack, a monotone objective gets (1 − 1/e)/2 of the best set. It declares no guarantee, since that is a
 * share of the best point, which may hold part of an item that is too dear for any set.
 */
export const costBenefitGreedy = (): OfflineAlgorithm => ({
  needs: ['values', 'sets'],
  ignores: ['start', 'oracle'],
  start: spend,
});

export const costBenefitGreedyPlugin = definePlugin({
  kind: 'algorithm',
  name: 'cost-benefit-greedy',
  description: 'The better of greedy by gain per cost and the best single item. Without a knapsack, every cost is 1.',
  create: costBenefitGreedy,
});
