import { GainHeap } from './gain-heap.ts';
import type { GrowingSet } from './growing-set.ts';

/** Finds the fitting item of highest score, the lowest index among equals, or −1. It leaves the score in `scores`. */
type Picker = () => number;

/** Scores every item that fits. */
export function plainPicker(set: GrowingSet, score: (item: number) => number, scores: Float64Array): Picker {
  let candidates = set.outside();
  return () => {
    candidates = candidates.filter((item) => set.fits(item));
    let best = -1;
    for (const item of candidates) {
      scores[item] = score(item);
      if (best < 0 || scores[item] > scores[best]) best = item;
    }
    return best;
  };
}

/** Minoux's shortcut: where scores only fall, an old one is a bound, and only the top needs scoring again. */
export function lazyPicker(set: GrowingSet, score: (item: number) => number, scores: Float64Array): Picker {
  scores.fill(Infinity);
  const scoredAtSize = new Int32Array(scores.length).fill(-1);
  // Every item is scored once before the first pick, and a heap is built far faster than it is sorted item by item.
  const firstHeap = (): GainHeap => {
    const items = set.outside();
    for (const item of items) {
      if (!set.fitIsCostly && !set.fits(item)) continue;
      scores[item] = score(item);
      scoredAtSize[item] = set.items.length;
      if (scores[item] === Infinity) break;
    }
    return new GainHeap(items, scores);
  };
  let heap: GainHeap | undefined;
  return () => {
    heap ??= firstHeap();
    for (let item = heap.top; item >= 0; item = heap.top) {
      const current = scoredAtSize[item] === set.items.length;
      if ((current || !set.fitIsCostly) && !set.fits(item)) {
        heap.pop();
      } else if (current) {
        return item;
      } else {
        scores[item] = score(item);
        scoredAtSize[item] = set.items.length;
        heap.settle();
      }
    }
    return -1;
  };
}
