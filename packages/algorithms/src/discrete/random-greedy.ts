import { definePlugin, type OfflineAlgorithm, type RunParts, type Search } from '@drsub/core';
import { Ranking } from '@drsub/core/internal';
import { GrowingSet } from './growing-set.ts';
import { GREEDY_UNDER_SIZE_LIMIT, underSizeLimit } from './ratios.ts';
import { inRounds, roomIn } from './rounds.ts';

function draw(parts: RunParts): Search {
  const set = new GrowingSet(parts);
  const random = parts.random.split('items');
  const rounds = roomIn(set);
  const gains = new Float64Array(set.corner.length);
  const ranking = new Ranking(gains.length);
  let candidates = set.outside();
  return inRounds(set, rounds, () => {
    candidates = candidates.filter((item) => set.fits(item));
    gains.fill(0);
    for (const item of candidates) gains[item] = set.tracker.marginal(item);
    ranking.start(gains);
    const rank = random.integer(rounds);
    // A rank past the positive gains is one of the blanks that pad the list to k.
    if (rank >= ranking.size) return -1;
    for (let passed = 0; passed < rank; passed++) ranking.take();
    return ranking.take();
  });
}

/** Drawing among the k best keeps every item's chance small, which is what a non-monotone objective needs. */
export const randomGreedy = (): OfflineAlgorithm => ({
  needs: ['values', 'sets'],
  ignores: ['start', 'oracle'],
  guarantees: () => [GREEDY_UNDER_SIZE_LIMIT, underSizeLimit('1/e', 1 / Math.E)],
  start: draw,
});

export const randomGreedyPlugin = definePlugin({
  kind: 'algorithm',
  name: 'random-greedy',
  description: 'Adds one of the k items of largest gain at random, k times.',
  create: randomGreedy,
});
