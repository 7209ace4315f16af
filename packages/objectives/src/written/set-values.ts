import type { SetTracker } from '@drsub/core';

/** The value of a set, given as items in rising order. It neither keeps nor changes them. */
export type SetValue = (items: readonly number[]) => number;

/** Asks for the value of each set at most once. */
export function remembering(setValue: SetValue, dimension: number): SetValue {
  const known = new Float64Array(2 ** dimension).fill(NaN);
  return (items) => {
    let mask = 0;
    for (const item of items) mask |= 1 << item;
    if (Number.isNaN(known[mask])) known[mask] = setValue(items);
    return known[mask];
  };
}

function flipped(items: readonly number[], item: number): number[] {
  const later = items.findIndex((other) => other >= item);
  if (later < 0) return [...items, item];
  return items[later] === item ? items.toSpliced(later, 1) : items.toSpliced(later, 0, item);
}

/** f(S + item) − f(S − item) from one call, given `here` = f(S). */
export function marginalOf(setValue: SetValue, items: readonly number[], here: number, item: number): number {
  const other = flipped(items, item);
  return other.length > items.length ? setValue(other) - here : here - setValue(other);
}

export function trackSet(setValue: SetValue): SetTracker {
  let items: readonly number[] = [];
  let known: number | undefined;
  const value = (): number => (known ??= setValue(items));
  const flip = (item: number): void => {
    items = flipped(items, item);
    known = undefined;
  };
  return {
    value,
    marginal: (item) => marginalOf(setValue, items, value(), item),
    add: flip,
    remove: flip,
    // Most functions of a set look at each of its items, many at each pair, and a determinant at each triple.
    work: (size) => ({ marginal: 500 + 200 * size + 50 * size ** 2 + size ** 3 / 2, change: 50 + size }),
  };
}
