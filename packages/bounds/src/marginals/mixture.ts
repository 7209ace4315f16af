import type { Vector } from '@drsub/core';
import { dot, interpolate } from '@drsub/core/vector';
import { boundOf, type Cut } from '../tree/cut.ts';
import type { Domain, WorkCounter } from '../tree/domain.ts';

/** What many mixings may add to the rounding of a cut's terms, as a share of them. */
const ROUNDING = 1e-13;

/**
 * A mixture of cuts is a cut, and one linear maximum turns it into a bound. Each step mixes in the cut that is lowest at
 * the mean of the maximisers so far, as in fictitious play, and the best mixture on the way is kept.
 */
export class Mixture {
  bound = Infinity;
  best: Cut | undefined;
  readonly meanPoint: Vector;
  /** Each cut, with its height at the mean point and the last step that used it. */
  #pool: { readonly cut: Cut; height: number; used: number }[] = [];
  readonly #domain: Domain;
  readonly #work: WorkCounter;
  readonly #slope: Vector;
  #constant = 0;
  #magnitude = 0;
  #step = 0;

  constructor(domain: Domain, work: WorkCounter) {
    this.#domain = domain;
    this.#work = work;
    this.meanPoint = new Float64Array(domain.sides.length);
    this.#slope = new Float64Array(domain.sides.length);
  }

  /** The lowest cut at the mean point. */
  get height(): number {
    return this.#pool.reduce((least, { height }) => Math.min(least, height), Infinity);
  }

  heightOf({ constant, slope }: Cut): number {
    this.#work.done += 2 * slope.length;
    return constant + dot(slope, this.meanPoint);
  }

  /** The cuts that were used last. */
  recent(count: number): Cut[] {
    this.#pool = this.#pool.sort((a, b) => b.used - a.used).slice(0, count);
    return this.#pool.map(({ cut }) => cut);
  }

  /** A cut alone may be the best mixture. */
  add(cut: Cut): void {
    this.#prove(cut.constant, cut.slope);
    if (this.#pool.length === 0) this.meanPoint.set(this.#domain.vertex);
    this.#pool.push({ cut, height: this.heightOf(cut), used: this.#step });
  }

  step(): void {
    const lowest = this.#pool.reduce((a, b) => (b.height < a.height ? b : a));
    lowest.used = ++this.#step;
    const share = 2 / (this.#step + 1);
    this.#constant += share * (lowest.cut.constant - this.#constant);
    this.#magnitude = Math.max(this.#magnitude, Math.abs(lowest.cut.constant));
    interpolate(this.#slope, lowest.cut.slope, share, this.#slope);
    this.#prove(this.#constant + ROUNDING * this.#magnitude, this.#slope);

    const { vertex } = this.#domain;
    const support: number[] = [];
    for (let item = 0; item < vertex.length; item++) if (vertex[item] !== 0) support.push(item);
    const pull = 2 / (this.#step + 2);
    interpolate(this.meanPoint, vertex, pull, this.meanPoint);
    for (const entry of this.#pool) {
      const { constant, slope } = entry.cut;
      let height = constant;
      for (let i = 0; i < support.length; i++) height += slope[support[i]] * vertex[support[i]];
      entry.height += pull * (height - entry.height);
    }
    this.#work.done += 300 + 5 * vertex.length + this.#pool.length * (10 + 2 * support.length);
  }

  #prove(constant: number, slope: Vector): void {
    const bound = boundOf({ constant, slope }, this.#domain);
    if (bound < this.bound) [this.bound, this.best] = [bound, { constant, slope: slope.slice() }];
  }
}
