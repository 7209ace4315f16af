// A tracker as users write it, made whole.
import { DrsubError, type SetTracker } from '@drsub/core';
import { describeSet, describeValue, isRecord } from '@drsub/core/internal';
import { invalid } from '../inputs.ts';
import type { SetValue } from './set-values.ts';

const plugin = 'set-function';

/** A set that grows one item at a time. */
export interface WrittenTracker {
  /** What an item outside the set would add to its value. */
  marginal(item: number): number;
  add(item: number): void;
  /** Left out, a new tracker is given the items that remain. */
  remove?(item: number): void;
  /** Left out, the function's own `value` stands in. */
  value?(): number;
}

type Track = () => WrittenTracker;

/** This many additions, and as many removals, are compared with the values. A slip would otherwise give a false bound. */
const COMPARED = 8;

function trackerAt(track: Track, items: Iterable<number>): WrittenTracker {
  const tracker = track();
  const made: unknown = tracker;
  if (!isRecord(made) || typeof made.marginal !== 'function' || typeof made.add !== 'function') {
    const wanted = 'an object with the functions "marginal" and "add"';
    invalid(plugin, ['track'], `must return ${wanted}, got ${describeValue(made)}`);
  }
  for (const name of ['remove', 'value']) {
    if (made[name] === undefined || typeof made[name] === 'function') continue;
    invalid(plugin, ['track'], `its "${name}" must be a function or be left out, got ${describeValue(made[name])}`);
  }
  for (const item of items) tracker.add(item);
  return tracker;
}

export function valueByTracker(track: Track | undefined): SetValue {
  if (!track || !trackerAt(track, []).value) {
    const message =
      'this is required, unless "track" gives a tracker with a value(). JSON cannot hold a function: use the library, or write a plugin.';
    invalid(plugin, ['value'], message);
  }
  // What it returns is checked with any other value.
  return (items) => trackerAt(track, items).value?.() as number;
}

const sorted = (items: Iterable<number>): number[] => [...items].sort((a, b) => a - b);

/** Refuses a tracker, standing at `items`, that disagrees with the function. `after` says how it came there. */
type Compare = (tracker: WrittenTracker, items: number[], item: number, after?: string) => void;

function comparerWith(setValue: SetValue): Compare {
  // The largest value so far, since a running total keeps the rounding of what it once held.
  let scale = 0;
  return (tracker, items, item, after = '') => {
    const [here, there] = [setValue(items), setValue(sorted([...items, item]))];
    scale = Math.max(scale, Math.abs(here), Math.abs(there), Math.abs(setValue([item])));
    const agree = (asked: string, found: unknown, expected: number, truth: string): void => {
      if (typeof found === 'number' && Math.abs(found - expected) <= 1e-4 * scale + 1e-12) return;
      const message = `${after}its ${asked} ${describeSet(items)} is ${describeValue(found)}, but ${truth} ${expected}`;
      throw new DrsubError({ code: 'invalid-plugin', plugin, path: ['track'], message });
    };
    agree(`marginal(${item}) beside`, tracker.marginal(item), there - here, 'the value changes by');
    if (tracker.value) agree('value() at', tracker.value(), here, 'the function gives');
  };
}

export function completedTrackers(track: Track, setValue: SetValue): () => SetTracker {
  const compare = comparerWith(setValue);
  const compared = { additions: 0, removals: 0 };
  return () => {
    const items = new Set<number>();
    let inner: WrittenTracker | undefined = trackerAt(track, []);
    let known: number | undefined;
    const canRemove = inner.remove !== undefined;
    const current = (): WrittenTracker => (inner ??= trackerAt(track, items));
    const tracker: SetTracker = {
      value: () => (known ??= current().value?.() ?? setValue(sorted(items))),
      marginal(item) {
        if (!items.has(item)) return current().marginal(item);
        tracker.remove(item);
        const contribution = current().marginal(item);
        tracker.add(item);
        return contribution;
      },
      add(item) {
        if (compared.additions++ < COMPARED) compare(current(), sorted(items), item);
        items.add(item);
        inner?.add(item);
        known = undefined;
      },
      remove(item) {
        items.delete(item);
        known = undefined;
        if (!canRemove) inner = undefined;
        inner?.remove?.(item);
        if (inner && compared.removals++ < COMPARED) {
          compare(inner, sorted(items), item, `after remove(${item}), `);
        }
      },
      work: (size) => ({ marginal: 200 + 20 * size, change: (2000 + 200 * size) * (canRemove ? 1 : 1 + size) }),
    };
    return tracker;
  };
}
