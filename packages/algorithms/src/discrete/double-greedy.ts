// Buchbinder, Feldman, Naor and Schwartz, "A tight linear time (1/2)-approximation for unconstrained submodular
// maximization" (2012), their Algorithms 1 and 2. X grows from nothing and Y shrinks from everything, until they meet.
import { definePlugin, parseOptions, type OfflineAlgorithm, type RunParts, type Search } from '@drsub/core';
import { trackerOf } from '@drsub/core/derive';
import { once } from '@drsub/core/internal';
import * as z from 'zod';
import { GrowingSet } from './growing-set.ts';
import { unconstrained } from './ratios.ts';
import { inRounds } from './rounds.ts';

const NAME = 'double-greedy';

const options = z.strictObject({
  randomized: z
    .boolean()
    .default(true)
    .describe(
      'Whether it draws between keeping and dropping an item, for 1/2 on average, or takes the better, for 1/3.',
    ),
});

/** The options of `doubleGreedy`. */
export type DoubleGreedyOptions = z.input<typeof options>;

function meet(randomized: boolean, parts: RunParts): Search {
  const X = new GrowingSet(parts);
  const open = X.outside().filter((item) => X.fits(item));
  const first = [...X.items, ...open];
  const Y = once(() => trackerOf(parts.objective, first));
  const random = parts.random.split('items');

  function keeps(item: number): boolean {
    const [a, b] = [X.tracker.marginal(item), -Y().marginal(item)];
    return randomized && a > 0 && b > 0 ? random.uniform() * (a + b) < a : a >= b;
  }
  return inRounds(X, open.length, (round) => {
    const item = open[round - 1];
    if (X.fits(item) && keeps(item)) return item;
    Y().remove(item);
    return -1;
  });
}

/** One pass over the items, in their order. Under a constraint it drops those that do not fit, and promises nothing. */
export function doubleGreedy(input: DoubleGreedyOptions = {}): OfflineAlgorithm {
  const { randomized } = parseOptions(options, input, NAME);
  return {
    needs: ['values', 'sets'],
    ignores: ['start', 'oracle'],
    guarantees: () => [randomized ? unconstrained('1/2', 1 / 2) : unconstrained('1/3', 1 / 3)],
    start: (parts) => meet(randomized, parts),
  };
}

export const doubleGreedyPlugin = definePlugin({
  kind: 'algorithm',
  name: NAME,
  description: 'Keeps or drops each item in turn, for an objective that can fall and has no constraint.',
  options,
  create: doubleGreedy,
});
