import { expect, test } from 'vitest';
import { fillCore, finished } from '../src/internal.ts';

/** A core whose items all have so many pairs, and which takes a batch whole or not at all. */
function coreOf(room, length) {
  return {
    items: [],
    size: 0,
    rowAt: { length: room },
    *add(batch) {
      yield;
      if (this.size + batch.length * length > room) return false;
      this.items.push(...batch);
      this.size += batch.length * length;
      return true;
    },
  };
}

test.each([1, 50, 5000])(
  'a core is filled nearly to the size asked, from a first guess of %i pairs an item',
  (guess) => {
    const core = coreOf(10_000, 100);
    const list = Array.from({ length: 500 }, (_, item) => item);
    const added = finished(fillCore(core, list, guess, Infinity));
    expect(core.items).toEqual(list.slice(0, added));
    expect(added).toBeGreaterThanOrEqual(85);
  },
);
