import type { Constraint, SetBuilder, SetRules } from '../contracts/constraint.ts';
import type { Objective, SetTracker } from '../contracts/objective.ts';
import { indicator } from '../vector.ts';
import { contains } from './geometry.ts';
import { probedBuilder } from './probed-builder.ts';
import { allows } from './rules.ts';

/** A tracker at the given set: the objective's own, or one that takes values at corners. */
export function trackerOf(objective: Objective, items: Iterable<number> = []): SetTracker {
  const tracker = objective.track?.() ?? cornerTracker(objective);
  for (const item of items) tracker.add(item);
  return tracker;
}

function cornerTracker(objective: Objective): SetTracker {
  const corner = new Float64Array(objective.dimension);
  let known: number | undefined;
  const value = (): number => (known ??= objective.value(corner));
  const flip = (item: number): void => {
    corner[item] = 1 - corner[item];
    known = undefined;
  };
  return {
    value,
    marginal(item) {
      const here = value();
      corner[item] = 1 - corner[item];
      const there = objective.value(corner);
      corner[item] = 1 - corner[item];
      return corner[item] === 1 ? here - there : there - here;
    },
    add: flip,
    remove: flip,
  };
}

/**
 * The constraint's own set rules, or rules that ask its projection whether a corner lies inside. Those are complete
 * for a down-closed set; otherwise they may miss feasible sets, but never pass an infeasible one.
 */
export function setRulesOf(constraint: Constraint): SetRules {
  if (constraint.sets) return constraint.sets;
  const { dimension } = constraint;
  return {
    accepts: (items) => contains(constraint, indicator(items, dimension)),
    build: () => probedBuilder(constraint),
  };
}

const anythingFits = (): SetBuilder => ({ fits: () => true, add: () => undefined, remove: () => undefined });

/**
 * Rules that turn no feasible set away, as a proof needs. A corner outside a convex set rules out the larger ones only
 * if the set is down-closed; any other can judge only a finished set.
 */
export function completeRulesOf(constraint: Constraint): SetRules {
  const rules = setRulesOf(constraint);
  return constraint.sets !== undefined || constraint.downClosed === true ? rules : { ...rules, build: anythingFits };
}

/** Whether a list of items is a feasible set: distinct indices whose corner lies in the constraint. */
export function isFeasibleSet(constraint: Constraint, items: readonly number[]): boolean {
  const inRange = items.every((item) => Number.isInteger(item) && item >= 0 && item < constraint.dimension);
  if (!inRange || new Set(items).size !== items.length) return false;
  const rules = constraint.sets;
  if (!rules) return contains(constraint, indicator(items, constraint.dimension));
  return allows(rules, items);
}
