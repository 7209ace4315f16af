import { costBenefitGreedy, greedy } from '@drsub/algorithms';
import type { Moves, Stretch } from './moves.ts';
import { restartPoints, restartSets } from './restarts.ts';

/** The share of the recipe that is done after each of its first stages. */
const DONE = { greedy: 0.05, boost: 0.2 };

/**
 * Greedy, boost, polish, round, swap, and restart until the gap closes or the budget is spent. Returns whether it has
 * converged: the gap is closed, or its last climb came to rest and there is no bound on a wanted set to close.
 */
export function* recipe(moves: Moves): Stretch<boolean> {
  const { best, round, parts } = moves;
  // Greedy goes first, so that even a run that is cut short has its answer.
  yield* moves.follow(greedy());
  moves.spent = DONE.greedy;
  if (round && parts.constraint.sets?.knapsack) yield* moves.follow(costBenefitGreedy());
  if (round && best.set) yield* moves.swap(best.set);
  if (moves.tighten()) return true;

  const boosted = yield* moves.boost();
  const polished = yield* moves.polish(boosted.x);
  moves.spent = DONE.boost;
  if (round) yield* moves.roundAndSwap(polished.x);

  yield* (round ? restartSets : restartPoints)(moves, (used) => {
    moves.spent = Math.max(moves.spent, DONE.boost + (1 - DONE.boost) * used);
  });
  if (!best.isOptimal) yield* moves.polish(best.x);
  return best.isOptimal || (moves.settled && !(parts.round && parts.proof));
}
