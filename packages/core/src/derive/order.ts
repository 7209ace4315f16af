import type { Objective } from '../contracts/objective.ts';
import { snapperOf } from './grain.ts';
import { sink } from './greedy.ts';
import { trackerOf } from './sets.ts';

/** Up to this many items, every gain is worked out afresh at each turn unless gains are known only to fall. */
const MOST_RESCORED = 1000;

/** The items of a set in the order in which greedy would take them from it, the earlier first among equals. */
export function greedyOrder(objective: Objective, items: readonly number[]): number[] {
  const tracker = trackerOf(objective);
  const snap = snapperOf(objective);
  const lazy = objective.gamma === 1 || items.length > MOST_RESCORED;
  const gains = new Float64Array(items.length).fill(Infinity);
  const scoredAt = new Int32Array(items.length).fill(-1);
  const heap = Int32Array.from(items.keys());
  const order: number[] = [];
  for (let size = items.length; size > 0;) {
    const [top] = heap;
    if (scoredAt[top] < order.length) {
      [gains[top], scoredAt[top]] = [snap(tracker.marginal(items[top])), order.length];
      sink(heap, size, 0, top, gains);
      continue;
    }
    order.push(items[top]);
    tracker.add(items[top]);
    size--;
    sink(heap, size, 0, heap[size], gains);
    if (!lazy)
      heap
        .subarray(0, size)
        .sort()
        .forEach((place) => (gains[place] = Infinity));
  }
  return order;
}
