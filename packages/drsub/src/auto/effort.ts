import type { RunParts } from '@drsub/core';
import { fitWorkOf, trackerWorkOf, valueWorkOf, type CloseEnough } from '@drsub/core/internal';

/** How hard `auto` tries, and when it may stop short of a proof. */
export interface Aim {
  readonly effort: number;
  readonly isCloseEnough?: CloseEnough;
}

/** The entries that each stage may read. */
export const BUDGET = { boost: 3e7, polish: 1e8, swaps: 2e9, restarts: 2.5e8 };

/** What any step costs beside its entries. */
const OVERHEAD = 500;

export interface Effort {
  /** One value or gradient. */
  gradient(items: number): number;
  /** One step of swap search in a set of this many items. */
  swap(items: number): number;
}

export function effortOf({ objective, constraint }: RunParts): Effort {
  const { dimension } = objective;
  const size = OVERHEAD + valueWorkOf(objective);
  const workAt = trackerWorkOf(objective);
  const hasGains = objective.track?.().gains !== undefined;
  const rows = objective.maxima?.utility.rows ?? 0;
  // Without rules for sets, a swap asks the projection which sets are feasible.
  const step = OVERHEAD + fitWorkOf(constraint) * (constraint.sets ? (constraint.setsOnly ? dimension : 0) : 3);
  return {
    gradient: (items) =>
      objective.estimated ? dimension * workAt(items).marginal : objective.gradient ? size : 2 * dimension * size,
    swap(items) {
      if (!hasGains) return step + dimension * workAt(items).marginal + 2 * workAt(items).change;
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
