// How far a sum may pass its limit before that is more than rounding.
import type { Vector } from '@drsub/core';

/** The rounding in a sum of `count` rounded terms. */
export const roundingOf = (sum: number, count: number): number =>
  Math.min(count + 2, 1024) * Number.EPSILON * Math.abs(sum);

export const exceeds = (amount: number, limit: number, count: number): boolean =>
  amount > limit + roundingOf(limit, count);

/**
 * The share of its terms by which a set's costs may pass a budget, so that 0.1 and 0.2 fit 0.3. Whole numbers were not
 * rounded when they were written, so they get no benefit of the doubt.
 */
export const leniencyOf = (costs: Vector, budget: number): number =>
  Number.isInteger(budget) && costs.every(Number.isSafeInteger) ? 0 : roundingOf(1, costs.length);
