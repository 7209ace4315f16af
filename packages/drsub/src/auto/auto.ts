import { greedy } from '@drsub/algorithms/internal';
import type { OfflineAlgorithm, RunParts, Search } from '@drsub/core';
import { guaranteesOf, pricingFor, type Steps } from '@drsub/core/internal';
import * as z from 'zod';
import type { Aim } from './effort.ts';
import { Moves } from './moves.ts';

export const autoOptions = z.strictObject({
  effort: z.number().min(0).max(1e6).default(1).describe('A factor on its work. 0 is greedy with the cheapest bound.'),
  gap: z.number().min(0).optional().describe('It stops once this relative gap is proven, such as 0.01 for 1%.'),
});

/** It returns whether it has converged. */
type Recipe = (moves: Moves) => Steps<boolean>;

function search(parts: RunParts, aim: Aim, recipe: Recipe): Search {
  const moves = new Moves(parts, aim);
  const stages = recipe(moves);
  let taken = 0;
  let ended = false;
  // Without a table, only a set has a value to show.
  const empty = parts.round && pricingFor(parts) && new Float64Array(parts.objective.dimension);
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
    current: () =>
      (parts.round && moves.best.corner) ?? empty ?? (ended ? undefined : moves.search?.current()) ?? moves.best.x,
    // At an effort of 0 it declares only greedy's guarantee.
    get earnsGuarantee() {
      return moves.hasBoosted || aim.effort === 0;
    },
    ready: () => moves.spent > 0,
    answer() {
      if (moves.search && !ended) moves.best.offer(moves.search.answer());
      return { x: moves.best.x, set: moves.best.set };
    },
  };
}

/** A recipe as a method. It keeps the best that any of its stages finds. */
export function auto(recipe: Recipe, aim: Aim): OfflineAlgorithm {
  return {
    ...aim,
    effort: aim.proofEffort ?? aim.effort,
    // It runs the stages that the parts allow, and a set problem needs no more than these.
    needs: ['values', 'sets'],
    defaultTransform: ({ monotone }, { downClosed, minimax } = {}) => ({
      type: monotone ? 'monotone' : downClosed && !minimax ? 'down-closed' : 'nonmonotone',
      estimate: 'stratified',
    }),
    followsCurves: true,
    guarantees: (transform) => [
      ...(aim.effort > 0 ? guaranteesOf(transform) : []),
      ...(greedy().guarantees?.(undefined) ?? []),
    ],
    start: (parts) => search(parts, aim, recipe),
  };
}
