// What the greedy methods with a fixed number of rounds share.
import type { Search } from '@drsub/core';
import { builderAt } from '@drsub/core/internal';
import type { GrowingSet } from './growing-set.ts';
import { plainPicker } from './pickers.ts';

/** k, the items that may yet be added. Without limits on groups, it is as many as fit, the cheapest first. */
export function roomIn(set: GrowingSet): number {
  if (set.rules.partition) return set.capacity - set.items.length;
  const builder = builderAt(set.rules, set.items);
  const costs = set.rules.knapsack?.costs;
  let room = 0;
  for (const item of set.outside().sort((a, b) => (costs ? costs[a] - costs[b] : 0))) {
    if (!builder.fits(item)) continue;
    builder.add(item);
    room++;
  }
  return room;
}

/** Each round adds the item that `choose` names, or none at −1. A set that is then too small is filled greedily. */
export function inRounds(set: GrowingSet, rounds: number, choose: (round: number) => number): Search {
  const best = plainPicker(set, (item) => set.tracker.marginal(item), new Float64Array(set.corner.length));
  let round = 0;
  return {
    steps: Math.max(1, rounds + (set.rules.atLeast ?? 0)),
    step() {
      const filling = ++round > rounds;
      if (filling && !set.short) return true;
      const item = filling ? best() : choose(round);
      if (item >= 0) set.add(item);
      const stuck = filling && item < 0;
      return stuck || (round >= rounds && !set.short);
    },
    current: () => set.corner,
    answer: () => set.answer(),
  };
}
