import type { RunParts } from '@drsub/core';

// Work is counted in entries read, never in seconds, so that the same problem always gets the same answer.

/** The entries that each stage may read. */
export const BUDGET = { boost: 3e7, polish: 1e8, swaps: 2e9, restarts: 2.5e8 };

/** What one call of a user's own function is taken to cost, since it may be slow. */
const UNKNOWN_CALL = 5000;
/** What a projection of the user's own is taken to cost for each item, as a bisection would. */
const UNKNOWN_PROJECTION = 300;
/** What any step costs beside its entries. */
const OVERHEAD = 500;

export interface Effort {
  /** One value or gradient. */
  readonly gradient: number;
  /** One step of swap search in a set of this many items. */
  swap(items: number): number;
}

export function effortOf({ objective, constraint }: RunParts): Effort {
  const { dimension } = objective;
  const size = OVERHEAD + (objective.size ?? (objective.track ? 20 * dimension : UNKNOWN_CALL + dimension));
  const tracker = objective.track?.();
  const rows = objective.maxima?.utility.rows ?? 0;
  // Without rules for sets, a swap asks the projection which sets are feasible.
  const step = OVERHEAD + (constraint.sets ? 0 : 3 * UNKNOWN_PROJECTION * dimension);
  return {
    gradient: objective.gradient ? size : 2 * dimension * size,
    swap(items) {
      if (!tracker) return step + dimension * size;
      if (!tracker.gains) return step + 10 * dimension + size / 4;
      // Only the users of the item that leaves are touched, and each only down to the next chosen item.
      const users = Math.min(size / dimension, rows / Math.max(1, items));
      const depth = Math.min(size / Math.max(1, rows), (2 * dimension) / Math.max(1, items));
      return step + 2 * dimension + (8 * size) / dimension + 6 * users * depth;
    },
  };
}

/** How many times work of this cost fits a budget, within limits. */
export const affordable = (budget: number, cost: number, least: number, most: number): number =>
  Math.max(least, Math.min(most, Math.floor(budget / cost)));
