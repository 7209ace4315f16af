// Facility location with too many pairs to store. Search and proof work on small cores of pairs, which it finds on demand.
import type { BoundParts } from '../contracts/bound.ts';
import type { Objective } from '../contracts/objective.ts';
import { finished, type Steps } from '../steps.ts';
import { Sums } from '../sums.ts';
import { indicator, type Vector } from '../vector.ts';

/** For each row, its `depth` cheapest among some items, in rising order. An item of −1 stands for none. */
export interface Neighbours {
  readonly depth: number;
  readonly items: Int32Array;
  readonly costs: Vector;
}

/** Some items' pairs that cost no more than their rows' caps, each with a utility: at least its row's level less its cost. */
export interface PricedCore {
  readonly items: readonly number[];
  readonly size: number;
  /** An item's pairs are those of `rowAt` and `utilityAt` from its start to its end. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly rowAt: Int32Array;
  readonly utilityAt: Vector;
  /** Empties it. The levels are the caps by default. */
  reset(caps: Vector, levels?: Vector): void;
  /** Returns false if it ran out of room, and then holds only some of these items. */
  add(items: ArrayLike<number>): Steps<boolean>;
}

/**
 * f(S) = `valueOf` the sum of each row's least cost in S. With no item, a row has its `dearest` cost. Rows are in an order of
 * its own.
 */
export interface Pricing {
  readonly rows: number;
  readonly weights: Vector;
  readonly dearest: Vector;
  /** It falls in a straight line. */
  valueOf(cost: number): number;
  /** Sets the most that it uses at once: by default, one for each core. No result depends on it. */
  useThreads(count: number | undefined): void;
  /** Its work so far, in entries read or as long as that takes one thread. */
  readonly work: number;
  nearest(items: readonly number[], depth: number): Steps<Neighbours>;
  /** An empty core with room for so many pairs. */
  core(room: number): PricedCore;
  /** For each of some items, at least Σ max(0, dual − cost) over the rows. It stores no pair. */
  prices(duals: Vector, items: ArrayLike<number>, out: Vector): Steps;
  /** Items that might serve the rows of a chosen one better, the most promising first. */
  rivals(chosen: readonly number[], nearest: Neighbours, isWanted: (item: number) => boolean): Steps<Int32Array>;
  /** The item in a row's own place, where the rows are the items. */
  itemAt?(row: number): number;
  /** The mean or sum of each row's best exact utility in a core, or 0: an objective that is stored. */
  stored(core: PricedCore, levels: Vector): Objective;
  /** What a set would lose without each of its items. */
  contributions(items: readonly number[]): number[];
  /** The order in which greedy would take a set's items from it. */
  ranking(items: readonly number[]): number[];
}

/** What a proof by pricing says of itself. */
export interface Forecast {
  /** About the work until its duals are tuned, and 0 from then on. Left out until it can tell. */
  readonly workLeft?: number | undefined;
}

export interface Priced {
  readonly pricing?: Pricing;
}

/** Each row's least cost at a rank of 0, its second at 1, and so on. */
export const costsAt = ({ depth, costs }: Neighbours, rank: number): Vector =>
  new Float64Array(costs.length / depth).map((_, row) => costs[row * depth + rank]);

/** The sum of the least costs. */
export function totalCostOf({ depth, costs }: Omit<Neighbours, 'items'>): number {
  const total = new Sums(1);
  for (let k = 0; k < costs.length; k += depth) total.add(0, costs[k]);
  return total.get(0);
}

/** For each item that is some row's nearest, what those rows would lose without it. The depth is at least 2. */
export function lossesOf({ depth, items, costs }: Neighbours): Map<number, number> {
  const losses = new Map<number, number>();
  for (let k = 0; k < items.length; k += depth)
    losses.set(items[k], (losses.get(items[k]) ?? 0) + costs[k + 1] - costs[k]);
  return losses;
}

/** The pricing, where search and proof can go by it: under limits that say, item by item, what fits. */
export const pricingFor = ({
  objective,
  constraint: { sets },
}: Pick<BoundParts, 'objective' | 'constraint'>): Pricing | undefined =>
  sets && !sets.accepts ? pricingOf(objective) : undefined;

const checked = new WeakMap<Objective, boolean>();

/** An objective that was copied and given another value() still carries the old pricing, so two sets are tried. */
export function pricingOf(objective: Objective): Pricing | undefined {
  const { pricing, dimension } = objective as Objective & Priced;
  if (!pricing) return undefined;
  const agrees = (items: number[]): boolean => {
    const value = pricing.valueOf(totalCostOf(finished(pricing.nearest(items, 1))));
    return Math.abs(objective.value(indicator(items, dimension)) - value) <= 1e-12 * pricing.valueOf(0);
  };
  if (!checked.has(objective))
    checked.set(objective, agrees([0]) && agrees([...new Set([0, dimension >> 1, dimension - 1])]));
  return checked.get(objective) ? pricing : undefined;
}
