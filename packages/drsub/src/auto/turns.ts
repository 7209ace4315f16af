import type { RunParts, Vector } from '@drsub/core';
import { maximaOf, type Steps } from '@drsub/core/internal';
import { isCorner } from '@drsub/core/vector';
import { affordable } from './effort.ts';
import type { Moves } from './moves.ts';

/** Each turn is this many times as long as the last, so that the longest cooling has most of the work. */
const GROWTH = 3;
/** After a gain, the search goes on for this many times the work that led to it. */
const PATIENCE = 4;
/** The first turn, in descents. */
const FIRST = 4;
/** The work that is done even if nothing is gained, as far as it lies between so many descents and so many for each item. */
const SURE = { work: 5e8, fewest: 20, perItem: 15 };
/** Where sets can be crossed, the budget goes to this many coolings or more, which gain more than one long one. */
const CROSSED = 20;
/** About what a step of the proof takes. */
const PROOF_STEP = 2e6;
/** The work of descents from the proof's points, as a share of the cooling. */
const RESTARTS = 1 / 4;

/** Hears what share of a stage is done. */
export type Report = (used: number) => void;

/**
 * The proof and annealing take ever longer turns, so that neither delays what the other would settle quickly. It ends
 * when the gap closes, the budget is spent, or more work has long bought nothing.
 */
export function* searchAndProve(moves: Moves, report: Report): Steps {
  const { best, budget, aim, work: first, descentWork } = moves;
  const { objective } = moves.parts;
  const done = (): number => descentWork + moves.work - first;
  const sure = descentWork * affordable(SURE.work, descentWork, SURE.fewest, SURE.perItem * objective.dimension);
  const longest = maximaOf(objective) ? Math.max(budget.search / CROSSED, FIRST * descentWork) : Infinity;
  let limit = Math.min(budget.search, aim.effort * sure);
  for (let turn = FIRST * descentWork; limit - done() >= descentWork; turn = Math.min(longest, GROWTH * turn)) {
    const before = best.setValue;
    yield* prove(moves, Math.min(turn, limit - done()));
    if (best.isOptimal || (!best.set && moves.proven)) return;
    if (!best.set) continue;
    // What would be too little for a longer turn goes to this one.
    const left = limit - done();
    for (const step of moves.anneal(best.set, left < GROWTH * turn ? left : turn)) {
      report(done() / limit);
      yield step;
    }
    if (best.setValue > before) limit = Math.max(limit, Math.min(budget.search, (1 + aim.effort * PATIENCE) * done()));
  }
  // The proof may still come upon a better set as it uses up its own budget.
  while (!moves.proven && !moves.tighten()) yield;
}

/** Steps the proof, and descends from the points that it finds promising. */
function* prove(moves: Moves, turn: number): Steps {
  const { work: first, parts } = moves;
  const steps = Math.ceil(turn / PROOF_STEP);
  for (let step = 1; step <= steps && !moves.proven && !moves.tighten(); step++) {
    yield;
    const candidates = candidatesOf(parts);
    if (candidates.length > 0 && moves.work - first < (RESTARTS * turn * step) / steps)
      yield* moves.roundAndDescend(candidates[moves.descents % candidates.length].slice());
  }
}

/** Under a general matroid, rounding a fractional point costs more than a restart is worth. */
function candidatesOf({ proof, constraint: { sets } }: RunParts): readonly Vector[] {
  const all = proof?.candidates ?? [];
  return sets?.matroid && !sets.partition ? all.filter(isCorner) : all;
}
