// Add, drop and swap, priced by marginals alone, so for any objective.
import type { Objective, Random, SetTracker, TrackerWork } from '@drsub/core';
import { trackerOf } from '@drsub/core/derive';
import { marginOf, trackerWorkOf } from '@drsub/core/internal';
import { NONE, type Neighborhood, type Walk } from './walk.ts';

/** An item that leaves meets at most this share of the others at a time. The best of all would always be the same one. */
const WIDEST = 1 / 4;

/**
 * An item outside is added. An item inside is dropped or, while the rules hold the set back, swapped: it is taken out
 * once, and then a batch of others is priced in its place.
 */
export class TrackerNeighborhood implements Neighborhood {
  readonly #walk: Walk;
  readonly #tracker: SetTracker;
  readonly #workAt: (items: number) => TrackerWork;
  readonly #margin: number;
  readonly #batch: number;
  /** Where each item's next batch starts. */
  readonly #cursors: Int32Array;
  #cost: TrackerWork;
  /** The prices for which swaps are still tried, since an item last failed to fit. */
  #tightFor = 0;
  #entering = NONE;
  #leaving = NONE;

  constructor(objective: Objective, walk: Walk, random: Random) {
    const { dimension } = objective;
    const size = walk.items.length;
    this.#walk = walk;
    this.#tracker = trackerOf(objective, walk.items);
    this.#workAt = trackerWorkOf(objective);
    this.#margin = marginOf(objective, this.#tracker.value());
    const { marginal, change } = (this.#cost = this.#workAt(size));
    walk.work += size * change + 10 * dimension;
    // A batch costs about as much as taking its item out, and passing over the items that do not fit.
    const overhead = 2 * change + marginal + (dimension / (size + 1)) * Math.min(marginal, walk.fitWork);
    this.#batch = Math.ceil(Math.min(WIDEST * dimension, (4 * overhead) / marginal));
    this.#cursors = new Int32Array(dimension).map(() => random.integer(dimension));
  }

  get sweeps(): number {
    return this.#isTight ? Math.ceil(this.#cursors.length / this.#batch) + 1 : 1;
  }

  get #isTight(): boolean {
    return this.#tightFor > 0 || !this.#walk.hasSpare || this.#walk.rules.accepts !== undefined;
  }

  value(): number {
    this.#cost = this.#workAt(this.#walk.items.length);
    return this.#tracker.value();
  }

  price(item: number, floor: number): number {
    const walk = this.#walk;
    this.#tightFor--;
    this.#entering = this.#leaving = NONE;
    if (walk.chosen[item] === 0) {
      const gain = this.#gainOf(item, floor);
      if (gain === -Infinity || !walk.accepts(item, NONE)) return -Infinity;
      this.#entering = item;
      return gain;
    }
    walk.work += 2;
    if (!walk.mayLeave(item)) return -Infinity;
    if (this.#isTight) return this.#replace(item, floor);
    if (!walk.drops) return -Infinity;
    const gain = -this.#marginal(item);
    this.#leaving = item;
    return gain > floor ? gain : -Infinity;
  }

  settle(isMade: boolean): void {
    if (!isMade) return;
    this.#walk.move(this.#entering, this.#leaving);
    if (this.#leaving !== NONE) this.#remove(this.#leaving);
    if (this.#entering !== NONE) this.#add(this.#entering);
  }

  /** The gain of an item outside, if it fits and that is above `floor`. The cheaper question is asked first. */
  #gainOf(item: number, floor: number): number {
    const fitsFirst = this.#walk.fitWork < this.#cost.marginal;
    if (!fitsFirst || this.#walk.fits(item)) {
      const gain = this.#marginal(item);
      if (gain <= floor) return -Infinity;
      if (fitsFirst || this.#walk.fits(item)) return gain;
    }
    this.#tightFor = 2 * this.#cursors.length;
    return -Infinity;
  }

  #replace(leaving: number, floor: number): number {
    const walk = this.#walk;
    const { length } = this.#cursors;
    walk.lift(leaving);
    this.#remove(leaving);
    const own = this.#marginal(leaving);
    let best = -Infinity;
    if (walk.drops && walk.hasSpare && -own > floor && walk.accepts(NONE, leaving)) best = -own;
    let item = this.#cursors[leaving];
    for (let left = this.#batch; left > 0; left--, item = item + 1 === length ? 0 : item + 1) {
      if (walk.chosen[item] === 1) continue;
      const gain = this.#gainOf(item, own + Math.max(floor, best + this.#margin)) - own;
      if (gain === -Infinity || !walk.accepts(item, leaving)) continue;
      best = gain;
      this.#entering = item;
    }
    this.#cursors[leaving] = item;
    this.#add(leaving);
    walk.builder.add(leaving);
    this.#leaving = leaving;
    return best;
  }

  #marginal(item: number): number {
    this.#walk.work += this.#cost.marginal;
    return this.#tracker.marginal(item) - this.#walk.charge(item);
  }

  #add(item: number): void {
    this.#walk.work += this.#cost.change;
    this.#tracker.add(item);
  }

  #remove(item: number): void {
    this.#walk.work += this.#cost.change;
    this.#tracker.remove(item);
  }
}
