import { DrsubError, definePlugin, parseOptions, schemas } from '@drsub/core';
import type { OfflineAlgorithm, RunParts, Search, Vector } from '@drsub/core';
import { spread } from '@drsub/core/internal';
import * as z from 'zod';
import { GrowingSet } from './growing-set.ts';
import { plainPicker } from './pickers.ts';
import { GREEDY_UNDER_SIZE_LIMIT } from './ratios.ts';
import { inRounds, roomIn } from './rounds.ts';

const NAME = 'distorted-greedy';

const options = z.strictObject({
  costs: schemas
    .numberOrVector()
    .prefault(0)
    .describe('c ≥ 0, for all items or for each, such that the objective is h − c with h monotone.'),
});

/** The options of `distortedGreedy`. */
export type DistortedGreedyOptions = z.input<typeof options>;

function distort(costs: Vector, parts: RunParts): Search {
  const set = new GrowingSet(parts);
  const rounds = roomIn(set);
  const scores = new Float64Array(costs.length);
  let weight = 1;
  const pick = plainPicker(set, (item) => weight * (set.tracker.marginal(item) + costs[item]) - costs[item], scores);
  return inRounds(set, rounds, (round) => {
    weight = (1 - 1 / rounds) ** (rounds - round);
    const item = pick();
    return item >= 0 && scores[item] > 0 ? item : -1;
  });
}

/** For f = h − c it reaches (1 − 1/e)·h(S) − c(S) for every S of k items. That is a share of f only where c = 0. */
export function distortedGreedy(input: DistortedGreedyOptions = {}): OfflineAlgorithm {
  const { costs } = parseOptions(options, input, NAME);
  const listed = typeof costs === 'number' ? Float64Array.of(costs) : costs;
  const negative = listed.findIndex((cost) => cost < 0);
  if (negative >= 0) {
    const path = typeof costs === 'number' ? ['costs'] : ['costs', negative];
    throw new DrsubError({
      code: 'invalid-input',
      plugin: NAME,
      path,
      message: `must be 0 or more, got ${listed[negative]}`,
    });
  }
  return {
    needs: ['values', 'sets'],
    ignores: ['start', 'oracle'],
    guarantees: () => (listed.some((cost) => cost > 0) ? [] : [GREEDY_UNDER_SIZE_LIMIT]),
    start: (parts) => distort(spread(costs, parts.objective.dimension, NAME, ['costs']), parts),
  };
}

export const distortedGreedyPlugin = definePlugin({
  kind: 'algorithm',
  name: NAME,
  description: 'Greedy for a monotone function less costs, which discounts the early gains but not their costs.',
  options,
  create: distortedGreedy,
});
