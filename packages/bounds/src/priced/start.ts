// Where column generation starts, and which items each of its cores holds.
import type { Random, Vector } from '@drsub/core';
import { costsAt, interleaved, lossesOf, type Neighbours } from '@drsub/core/internal';

/** The first price of every chosen item is this share of a low quantile of what they would lose. */
const FIRST_PRICE = { share: 0.8, quantile: 0.1 };
/** An item with less than this in the mean point has left it. One whose price is this share of theirs may soon enter. */
const [SUPPORT, CLOSE] = [0.003, 0.7];

/**
 * If a set is optimal and the bound is tight, each row's dual lies between its two least costs, and the chosen items
 * share the top price. These duals have both properties.
 */
export function dualsFor(nearest: Neighbours): Vector {
  const [own, second] = [costsAt(nearest, 0), costsAt(nearest, 1)];
  const itemOf = (row: number): number => nearest.items[row * nearest.depth];
  const losses = lossesOf(nearest);
  const sorted = Float64Array.from(losses.values()).sort();
  const price = FIRST_PRICE.share * sorted[Math.floor(FIRST_PRICE.quantile * sorted.length)];
  return own.map((cost, row) => cost + Math.min(1, price / (losses.get(itemOf(row)) ?? 0) || 0) * (second[row] - cost));
}

export function shuffled(items: Int32Array, random: Random): Int32Array {
  const copy = items.slice();
  random.shuffle(copy);
  return copy;
}

/**
 * The items for the next core, the most needed first. The dearest alone would all lie in one spot, and the duals would then
 * rise wherever the core has a hole, so they take turns with a spread of the others that are near the top.
 */
export function nextItems(
  items: Int32Array,
  last: readonly number[],
  prices: Vector,
  mean: Vector,
  random: Random,
): number[] {
  const support = items.filter((item) => mean[item] > SUPPORT);
  const total = (term: (item: number) => number): number =>
    support.reduce((sum, item) => sum + mean[item] * term(item), 0);
  const top = total((item) => prices[item]) / total(() => 1);
  const dearest = items.toSorted((a, b) => prices[b] - prices[a]);
  const held = new Set(last);
  const above = (price: number): Int32Array =>
    shuffled(
      items.filter((item) => prices[item] > price),
      random,
    );
  const lists = [dearest, above(top), above(CLOSE * top), dearest.filter((item) => held.has(item))];
  return [...support, ...interleaved(lists, Infinity, support)];
}
