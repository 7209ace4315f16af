import { costBenefitGreedy, greedy } from '@drsub/algorithms/internal';
import { bestPointIsASet } from '@drsub/core/internal';
import type { Moves, Stage } from './moves.ts';
import { restartPoints } from './restarts.ts';
import { searchAndProve } from './turns.ts';

/** The share of the recipe that is done after each of its first stages. */
const DONE = { greedy: 0.05, boost: 0.2 };

/**
 * Greedy, descend, boost, and then search and prove in turns. Returns whether it has converged: the gap is closed, or
 * its last climb came to rest and there is no bound on a wanted set to close.
 */
export function* recipe(moves: Moves): Stage<boolean> {
  const { best, round, parts } = moves;
  const { objective, constraint } = parts;
  // Climbing on estimated values is dear, and of no use where a set is wanted.
  const climbs = !constraint.setsOnly && !(parts.round && objective.estimated);
  const hasConverged = (): boolean => best.isOptimal || (moves.settled && !(parts.round && parts.proof));

  // Greedy goes first, so that even a run that is cut short has its answer.
  yield* moves.follow(greedy());
  moves.spent = DONE.greedy;
  yield;
  if (round && constraint.sets?.knapsack) yield* moves.follow(costBenefitGreedy());
  if (moves.aim.effort === 0 && (best.set || !parts.round)) {
    if (climbs && !parts.round) yield* moves.polish(best.x);
    return moves.tighten() || hasConverged();
  }
  if (round && best.set) yield* moves.descend(best.set);
  // A proven set may still be far below the best point, of which the guarantee speaks.
  if (moves.tighten() && best.isBestPoint) return true;

  // Where points add little to sets, or are dear to project, they serve only the guarantee. The bound may yet show that.
  const isDear = constraint.tolerance !== undefined && parts.round !== undefined;
  const pointsWait = round !== undefined && best.set !== undefined && (bestPointIsASet(parts) || isDear);
  if (!pointsWait) yield* boost(moves, climbs);
  moves.spent = DONE.boost;

  yield* (round ? searchAndProve : restartPoints)(moves, (used) => {
    moves.spent = Math.max(moves.spent, DONE.boost + (1 - DONE.boost) * Math.min(1, used));
  });
  if (pointsWait && !best.hasEarnedGuarantee) yield* boost(moves, climbs);
  if (round && best.set && objective.monotone) yield* moves.fill(best.set);
  if (!best.isOptimal && climbs && !pointsWait) yield* moves.polish(best.x);
  return hasConverged();
}

/** Boosted ascent earns the guarantee. Its point is then polished and rounded. */
function* boost(moves: Moves, climbs: boolean): Stage {
  if (moves.parts.constraint.setsOnly) return;
  const boosted = yield* moves.boost();
  const { x } = climbs ? yield* moves.polish(boosted.x) : boosted;
  if (moves.round && !moves.best.isOptimal) yield* moves.roundAndDescend(x);
}
