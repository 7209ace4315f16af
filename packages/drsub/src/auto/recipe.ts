import { costBenefitGreedy, greedy } from '@drsub/algorithms/internal';
import type { Moves, Stage } from './moves.ts';
import { restartPoints, restartSets } from './restarts.ts';

/** The share of the recipe that is done after each of its first stages. */
const DONE = { greedy: 0.05, boost: 0.2 };

/**
 * Greedy, boost, polish, round, swap, and restart until the gap closes or the budget is spent. Returns whether it has
 * converged: the gap is closed, or its last climb came to rest and there is no bound on a wanted set to close.
 */
export function* recipe(moves: Moves): Stage<boolean> {
  const { best, round, parts } = moves;
  // Greedy goes first, so that even a run that is cut short has its answer.
  yield* moves.follow(greedy());
  moves.spent = DONE.greedy;
  if (round && parts.constraint.sets?.knapsack) yield* moves.follow(costBenefitGreedy());
  if (moves.aim.effort === 0 && parts.round && best.set) return moves.tighten();
  if (round && best.set) yield* moves.swap(best.set);
  // A proven set may still be far below the best point, of which the guarantee speaks.
  if (moves.tighten() && best.isBestPoint) return true;

  // Climbing on estimated values is dear, and of no use where a set is wanted.
  const climbs = !parts.constraint.setsOnly && !(parts.round && parts.objective.estimated);
  if (!parts.constraint.setsOnly) {
    const boosted = yield* moves.boost();
    const { x } = climbs ? yield* moves.polish(boosted.x) : boosted;
    if (round && !best.isOptimal) yield* moves.roundAndSwap(x);
  }
  moves.spent = DONE.boost;

  yield* (round ? restartSets : restartPoints)(moves, (used) => {
    moves.spent = Math.max(moves.spent, DONE.boost + (1 - DONE.boost) * used);
  });
  if (!best.isOptimal && climbs) yield* moves.polish(best.x);
  return best.isOptimal || (moves.settled && !(parts.round && parts.proof));
}
