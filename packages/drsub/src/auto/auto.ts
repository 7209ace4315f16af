import { bgda, greedy } from '@drsub/algorithms/internal';
import { definePlugin, type MinimaxAlgorithm, type OfflineAlgorithm, type RunParts, type Search } from '@drsub/core';
import { Moves } from './moves.ts';
import { recipe } from './recipe.ts';

const DESCENT = { iterations: 1000, batch: 4 };

function search(parts: RunParts): Search {
  const moves = new Moves(parts);
  const stages = recipe(moves);
  let taken = 0;
  let ended = false;
  return {
    // An estimate from the share of the budget that is spent, until the end makes it exact.
    get steps() {
      return ended ? taken : Math.ceil((taken + 1) / Math.min(0.99, Math.max(0.01, moves.spent)));
    },
    step() {
      const next = stages.next();
      taken++;
      ended = next.done === true;
      return next.value === true;
    },
    // Where a set is wanted, progress shows the best set, which is what the bound on sets is about.
    current: () => (parts.round && moves.best.corner) ?? (ended ? undefined : moves.search?.current()) ?? moves.best.x,
    ready: () => moves.spent > 0,
    answer() {
      if (moves.search && !ended) moves.best.offer(moves.search.answer());
      return { x: moves.best.x, set: moves.best.set };
    },
  };
}

/** Our best recipe. It keeps the best that any of its stages finds. */
export function auto(): OfflineAlgorithm & MinimaxAlgorithm {
  return {
    // It runs the stages that the parts allow, and a set problem needs no more than these.
    needs: ['values', 'sets'],
    defaultTransform: ({ monotone }) => ({ type: monotone ? 'monotone' : 'nonmonotone', estimate: 'stratified' }),
    guarantees: (transform) => [...(transform?.guarantees ?? []), ...(greedy().guarantees?.(undefined) ?? [])],
    start: search,
    descend: (parts) => bgda(DESCENT).descend(parts),
  };
}

export const autoPlugin = definePlugin({
  kind: 'algorithm',
  name: 'auto',
  description: 'Our best recipe, with nothing to tune: boosts, polishes and rounds, and is never worse than greedy.',
  create: auto,
});
