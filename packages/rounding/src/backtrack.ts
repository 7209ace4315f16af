import type { Constraint, Vector } from '@drsub/core';
import { isFeasibleSet } from '@drsub/core/derive';
import { ranked } from './fill.ts';

/** Enough for every set of 16 items, and so few items deep that the stack holds them. */
const [MOST_SETS, MOST_ITEMS] = [2 ** 16, 1000];

/**
 * The first feasible set of a depth-first search that takes the largest entries of x first, or the empty set if it finds
 * none. A learner must show a set in every round, even under an equality that no draw meets.
 */
export function backtrack(x: Vector, constraint: Constraint): number[] {
  const order = ranked(x);
  const builder = constraint.sets?.build();
  const items: number[] = [];
  let tried = 0;
  function extend(from: number): boolean {
    if (isFeasibleSet(constraint, items)) return true;
    for (let place = from; place < order.length && tried < MOST_SETS && items.length < MOST_ITEMS; place++) {
      const item = order[place];
      tried++;
      if (builder?.fits(item) === false) continue;
      builder?.add(item);
      items.push(item);
      if (extend(place + 1)) return true;
      items.pop();
      builder?.remove(item);
    }
    return false;
  }
  extend(0);
  return items;
}
