import { definePlugin, parseOptions, type OfflineAlgorithm, type RunParts, type Search } from '@drsub/core';
import * as z from 'zod';
import { GrowingSet } from './growing-set.ts';
import { underSizeLimit } from './ratios.ts';
import { inRounds, roomIn } from './rounds.ts';

const options = z.strictObject({
  epsilon: z.number().gt(0).lt(1).default(0.01).describe('ε: a round looks at (n/k)·ln(1/ε) items.'),
});

/** The options of `stochasticGreedy`. */
export type StochasticGreedyOptions = z.input<typeof options>;

function sample(epsilon: number, parts: RunParts): Search {
  const set = new GrowingSet(parts);
  const random = parts.random.split('items');
  const rounds = roomIn(set);
  const pool = Int32Array.from(set.outside());
  const wanted = Math.ceil((pool.length / rounds) * -Math.log(epsilon));
  let size = pool.length;
  return inRounds(set, rounds, () => {
    let best = -1;
    let most = -Infinity;
    // The first steps of a shuffle. An item that no longer fits leaves the pool, and does not count.
    for (let drawn = 0; drawn < Math.min(wanted, size);) {
      const place = drawn + random.integer(size - drawn);
      const item = pool[place];
      if (!set.fits(item)) {
        pool[place] = pool[--size];
        continue;
      }
      pool[place] = pool[drawn];
      pool[drawn++] = item;
      const gain = set.tracker.marginal(item);
      if (gain < most || (gain === most && item > best)) continue;
      best = item;
      most = gain;
    }
    return most > 0 || parts.objective.monotone ? best : -1;
  });
}

/** Greedy on a fresh sample in each round: n·ln(1/ε) gains in all, whatever k is. */
export function stochasticGreedy(input: StochasticGreedyOptions = {}): OfflineAlgorithm {
  const { epsilon } = parseOptions(options, input, 'stochastic-greedy');
  return {
    needs: ['values', 'sets'],
    ignores: ['start', 'oracle'],
    guarantees: () => [underSizeLimit('1 − 1/e − ε', 1 - 1 / Math.E - epsilon, 'monotone')],
    start: (parts) => sample(epsilon, parts),
  };
}

export const stochasticGreedyPlugin = definePlugin({
  kind: 'algorithm',
  name: 'stochastic-greedy',
  description: 'Adds the best of a random sample of items, k times.',
  options,
  create: stochasticGreedy,
});
