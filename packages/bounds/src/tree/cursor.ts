import type { Objective, SetTracker, TrackerWork } from '@drsub/core';
import { trackerOf } from '@drsub/core/derive';
import { trackerWorkOf } from '@drsub/core/internal';
import type { WorkCounter } from './domain.ts';

/** A tracker that counts its work, and moves to any set by the items that differ. */
export class Cursor {
  readonly workAt: (items: number) => TrackerWork;
  readonly #tracker: SetTracker;
  readonly #items = new Set<number>();
  readonly #work: WorkCounter;
  #cost: TrackerWork;

  constructor(objective: Objective, work: WorkCounter) {
    this.workAt = trackerWorkOf(objective);
    this.#tracker = trackerOf(objective);
    this.#work = work;
    this.#cost = this.workAt(0);
  }

  has(item: number): boolean {
    return this.#items.has(item);
  }

  value(): number {
    this.#work.done += this.#cost.marginal;
    return this.#tracker.value();
  }

  marginal(item: number): number {
    this.#work.done += this.#cost.marginal;
    return this.#tracker.marginal(item);
  }

  add(item: number): void {
    this.#items.add(item);
    this.#tracker.add(item);
    this.#changed();
  }

  remove(item: number): void {
    this.#items.delete(item);
    this.#tracker.remove(item);
    this.#changed();
  }

  moveTo(items: readonly number[]): void {
    const wanted = new Set(items);
    for (const item of [...this.#items].reverse()) if (!wanted.has(item)) this.remove(item);
    for (const item of items) if (!this.#items.has(item)) this.add(item);
    this.#work.done += 50 * items.length;
  }

  #changed(): void {
    this.#cost = this.workAt(this.#items.size);
    this.#work.done += 50 + this.#cost.change;
  }
}
