import { costBenefitGreedy, greedy } from '@drsub/algorithms/internal';
import type { RunParts } from '@drsub/core';
import { bestPointIsASet, type Steps } from '@drsub/core/internal';
import type { Moves } from './moves.ts';
import { restartPoints } from './restarts.ts';
import { searchAndProve } from './turns.ts';

/** The share of the recipe that is done after each of its first stages. */
const DONE = { greedy: 0.05, boost: 0.2 };
/** From this many items on, a projection is dear unless the constraint is a partition or a knapsack. */
const DEAR_FROM = 300;

/**
 * Greedy, improve, and fill. Returns whether it has converged: the gap is closed, or its last climb came to rest and
 * there is no bound on a wanted set to close.
 */
export function* recipe(moves: Moves): Steps<boolean> {
  const { best, round, parts } = moves;
  // Greedy goes first, so that even a run that is cut short has its answer.
  yield* moves.follow(greedy());
  moves.spent = DONE.greedy;
  yield;
  if (round && parts.constraint.sets?.knapsack) yield* moves.follow(costBenefitGreedy());
  const grown = best.set;
  if (moves.aim.effort > 0 || (parts.round && !grown)) yield* improve(moves);
  else if (!parts.round && climbs(parts)) yield* moves.polish(best.x);
  else moves.tighten();
  const { settled } = moves;
  if (best.set && best.set !== grown && parts.objective.monotone) yield* moves.follow(greedy({ from: [...best.set] }));
  return best.isOptimal || (settled && !(parts.round && parts.proof));
}

/** Descend, boost, search and prove in turns, and polish. */
function* improve(moves: Moves): Steps {
  const { best, round, parts } = moves;
  if (round && best.set) yield* moves.descend(best.set);
  // A proven set may still be far below the best point, of which the guarantee speaks.
  if (moves.tighten() && best.isBestPoint) return;

  if (moves.gradientsAreDear && !round) {
    yield* moves.polish(best.x);
    return;
  }
  const pointsWait =
    round !== undefined && best.set !== undefined && (moves.gradientsAreDear || pointsOnlyServeGuarantee(parts));
  if (!pointsWait) yield* boost(moves);
  moves.spent = DONE.boost;

  yield* (round ? searchAndProve : restartPoints)(moves, (used) => {
    moves.spent = Math.max(moves.spent, DONE.boost + (1 - DONE.boost) * Math.min(1, used));
  });
  if (pointsWait && !best.hasEarnedGuarantee && !moves.gradientsAreDear) yield* boost(moves);
  if (!pointsWait && !best.isOptimal && climbs(parts)) yield* moves.polish(best.x);
}

/** Boosted ascent earns the guarantee. Its point is then polished and rounded. */
function* boost(moves: Moves): Steps {
  if (moves.parts.constraint.setsOnly) return;
  const boosted = yield* moves.boost();
  const { x } = climbs(moves.parts) ? yield* moves.polish(boosted.x) : boosted;
  if (moves.round && !moves.best.isOptimal) yield* moves.roundAndDescend(x);
}

/** Climbing on estimated values is dear, and of no use where a set is wanted. */
const climbs = ({ objective, constraint, round }: RunParts): boolean =>
  !constraint.setsOnly && !(round && objective.estimated);

/** So it is where no point beats the best set, or where a set is wanted and points are dear. */
function pointsOnlyServeGuarantee(parts: RunParts): boolean {
  const { sets, dimension } = parts.constraint;
  const isDear = dimension >= DEAR_FROM && !sets?.partition && !sets?.knapsack;
  return bestPointIsASet(parts) || (parts.round !== undefined && isDear);
}
