// Which items get a place in a core, where they cannot all have one.
import type { Random } from '../random.ts';
import type { Steps } from '../steps.ts';
import type { Vector } from '../vector.ts';
import type { PricedCore } from './pricing.ts';

/** Up to `count` of some items, drawn without replacement with chances as their weights (Efraimidis and Spirakis 2006). */
export function drawn(
  items: Int32Array,
  weightOf: (item: number) => number,
  count: number,
  random: Random,
): Int32Array {
  // Items that weigh nothing come last, in a random order too.
  const keys = Float64Array.from(items).map((item) => {
    const wait = -Math.log(1 - random.uniform());
    return weightOf(item) > 0 ? -weightOf(item) / wait : wait;
  });
  return leading(items, keys, count);
}

/** The `count` items of least key, in rising order. */
export function leading(items: Int32Array, keys: Vector, count: number): Int32Array {
  const last = keys.toSorted().at(Math.min(count, keys.length) - 1) ?? 0;
  const places: number[] = [];
  keys.forEach((key, place) => key <= last && places.push(place));
  return Int32Array.from(places.sort((a, b) => keys[a] - keys[b] || 0).slice(0, count), (place) => items[place]);
}

/** Takes one from each list in turn until it has `count` items or more, none twice and none that is `taken`. */
export function interleaved(lists: readonly ArrayLike<number>[], count: number, taken: Iterable<number>): number[] {
  const seen = new Set(taken);
  const items: number[] = [];
  for (let rank = 0; items.length < count && lists.some(({ length }) => length > rank); rank++) {
    for (const list of lists) {
      if (rank >= list.length || seen.has(list[rank])) continue;
      seen.add(list[rank]);
      items.push(list[rank]);
    }
  }
  return items;
}

/** A core has room for so many pairs, at 12 bytes each, or for a few items' where the rows are more. */
export const roomFor = (rows: number, items: number): number => Math.min(rows * items, Math.max(2 ** 24, 6 * rows));

/** The pairs of up to 64 items wait in a buffer beside the core, so long columns are added a few at a time. */
const AT_ONCE = 2e6;

/**
 * Adds listed items in order, until the core has about `most` pairs. `length` is a first guess at an
 * item's pairs. Returns how many of the list it has surely added.
 */
export function* fillCore(
  core: PricedCore,
  list: readonly number[] | Int32Array,
  length: number,
  most: number,
): Steps<number> {
  const [first, room] = [core.size, Math.min(most, core.rowAt.length)];
  let added = 0;
  while (added < list.length && (added === 0 || core.size < 0.9 * room)) {
    const affordable = Math.floor((room - core.size) / (2 * length));
    const count = 64 * length > AT_ONCE ? Math.floor(AT_ONCE / length) : Math.max(256, 2 * added);
    const batch = list.slice(added, added + Math.max(1, Math.min(affordable, count)));
    const held = core.items.length;
    if (!(yield* core.add(batch))) {
      if (added > 0 || core.items.length > held || batch.length === 1) break;
      // The guess was far too low, and not even one item is in.
      length *= 4;
      continue;
    }
    added += batch.length;
    length = (core.size - first + length) / (added + 1);
  }
  return added;
}
