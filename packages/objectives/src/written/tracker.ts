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

/** This many additions are compared with the values. A slip in a tracker would otherwise give a false bound. */
const COMPARED = 8;

function trackerAt(track: Track, items: Iterable<number>): WrittenTracker {
  const tracker = track();
  const made: unknown = tracker;
  if (!isRecord(made) || typeof made.marginal !== 'function' || typeof made.add !== 'function') {
    invalid(
      plugin,
      ['track'],
      `must return an object with the functions "marginal" and "add", got ${describeValue(made)}`,
    );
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
  return (items) => trackerAt(track, items).value?.() ?? NaN;
}

export function completedTrackers(track: Track, setValue: SetValue): () => SetTracker {
  const valueOf = (items: Iterable<number>): number => setValue([...items].sort((a, b) => a - b));
  let compared = 0;

  function compare(items: ReadonlySet<number>, item: number, marginal: number): void {
    const [before, after] = [valueOf(items), valueOf([...items, item])];
    const scale = Math.max(Math.abs(before), Math.abs(after), Math.abs(valueOf([item])));
    if (Math.abs(after - before - marginal) <= 1e-4 * scale + 1e-12) return;
    const message = `its marginal(${item}) beside ${describeSet([...items])} is ${describeValue(marginal)}, but the value changes by ${after - before}`;
    throw new DrsubError({ code: 'invalid-plugin', plugin, path: ['track'], message });
  }

  return () => {
    const items = new Set<number>();
    let inner: WrittenTracker | undefined = trackerAt(track, []);
    let known: number | undefined;
    const canRemove = inner.remove !== undefined;
    const current = (): WrittenTracker => (inner ??= trackerAt(track, items));
    const tracker: SetTracker = {
      value: () => (known ??= current().value?.() ?? valueOf(items)),
      marginal(item) {
        if (!items.has(item)) return current().marginal(item);
        tracker.remove(item);
        const contribution = current().marginal(item);
        tracker.add(item);
        return contribution;
      },
      add(item) {
        if (compared++ < COMPARED) compare(items, item, current().marginal(item));
        items.add(item);
        inner?.add(item);
        known = undefined;
      },
      remove(item) {
        items.delete(item);
        if (canRemove) current().remove?.(item);
        else inner = undefined;
        known = undefined;
      },
      work: (size) => ({ marginal: 200 + 20 * size, change: (2000 + 200 * size) * (canRemove ? 1 : 1 + size) }),
    };
    return tracker;
  };
}
