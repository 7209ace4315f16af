import type { Partition, SetBuilder, Vector } from '@drsub/core';
import { builderAt, sink } from '@drsub/core/internal';
import { FREE, IN, OUT, type Domain, type WorkCounter } from './domain.ts';

export interface Matroid {
  build(): SetBuilder;
  readonly partition?: Partition;
}

interface Sizes {
  readonly fewest: number;
  readonly most: number;
}

/** The independent sets of a matroid that agree with some fixed items. Greedy maximises over them exactly (Edmonds). */
export class GreedyDomain implements Domain {
  readonly sides: Int8Array;
  readonly chosen: number[];
  free: number[];
  readonly vertex: Vector;
  readonly #partition: Partition | undefined;
  readonly #builder: SetBuilder;
  readonly #sizes: Sizes;
  readonly #work: WorkCounter;
  readonly #heap: Int32Array;
  /** The free items of the last maximum, by falling slope. */
  #taken: number[] = [];

  constructor(
    matroid: Matroid,
    items: { sides: Int8Array; chosen: number[]; free: number[] },
    sizes: Sizes,
    work: WorkCounter,
  ) {
    ({ sides: this.sides, chosen: this.chosen, free: this.free } = items);
    this.vertex = new Float64Array(this.sides.length);
    this.#partition = matroid.partition;
    this.#builder = builderAt(matroid, this.chosen);
    this.#sizes = sizes;
    this.#work = work;
    this.#heap = new Int32Array(this.free.length);
    for (const item of this.chosen) this.vertex[item] = 1;
  }

  maximize(slope: Vector): number {
    const { free, chosen, vertex } = this;
    const [heap, builder, taken] = [this.#heap, this.#builder, this.#taken];
    const [needed, room] = [this.#sizes.fewest - chosen.length, this.#sizes.most - chosen.length];
    for (const item of taken) vertex[item] = 0;
    taken.length = 0;
    let size = 0;
    for (let i = 0; i < free.length; i++) if (needed > 0 || slope[free[i]] > 0) heap[size++] = free[i];
    for (let i = (size >> 1) - 1; i >= 0; i--) sink(heap, size, i, heap[i], slope);
    const listed = size;
    while (size > 0 && taken.length < room && (slope[heap[0]] > 0 || taken.length < needed)) {
      const [item] = heap;
      size--;
      sink(heap, size, 0, heap[size], slope);
      if (!builder.fits(item)) continue;
      builder.add(item);
      taken.push(item);
      vertex[item] = 1;
    }
    for (let i = taken.length - 1; i >= 0; i--) builder.remove(taken[i]);
    this.#work.done += 100 + 8 * free.length + chosen.length + (this.#partition ? 40 : 400) * (listed - size);
    if (taken.length < needed) return -Infinity;
    let [total, magnitude] = [0, 0];
    for (const items of [chosen, taken]) {
      for (const item of items) {
        total += slope[item];
        magnitude += Math.abs(slope[item]);
      }
    }
    return total + (chosen.length + taken.length + 1) * Number.EPSILON * magnitude;
  }

  /**
   * Under limits on groups, an item that is forced in displaces the last one taken from its group, if that is full. One
   * that is forced out makes way for the first left over.
   */
  fixItems(slope: Vector, hopeless: (loss: number) => boolean): void {
    if (!this.#partition) return;
    const { groupOf, limits } = this.#partition;
    const { free, vertex, sides } = this;
    // The items in no group come first, as a group with no limit.
    const room = [Infinity, ...limits];
    const [last, next] = [room.map(() => Infinity), room.map(() => -Infinity)];
    for (const item of [...this.chosen, ...this.#taken]) room[groupOf[item] + 1]--;
    for (const item of free) {
      const group = groupOf[item] + 1;
      if (vertex[item] === 1) last[group] = Math.min(last[group], slope[item]);
      else next[group] = Math.max(next[group], slope[item]);
    }
    const worst = last.reduce((a, b) => Math.min(a, b), 0);
    const spare = next.reduce(
      (best, slopeLeft, group) => (room[group] > 0 ? Math.max(best, slopeLeft) : best),
      -Infinity,
    );
    const mayShrink = this.chosen.length + this.#taken.length > this.#sizes.fewest;
    for (const item of free) {
      const group = groupOf[item] + 1;
      const isTaken = vertex[item] === 1;
      const rival = isTaken
        ? Math.max(next[group], spare, mayShrink ? 0 : -Infinity)
        : room[group] > 0
          ? worst
          : last[group];
      const loss = isTaken ? slope[item] - rival : rival - slope[item];
      if (!(loss > 0 && hopeless(loss * (1 - 1e-12)))) continue;
      sides[item] = isTaken ? IN : OUT;
      if (!isTaken) continue;
      this.chosen.push(item);
      this.#builder.add(item);
    }
    this.free = free.filter((item) => sides[item] === FREE);
    this.#taken = this.#taken.filter((item) => sides[item] === FREE);
    this.#work.done += 30 * free.length + 10 * limits.length;
  }
}
