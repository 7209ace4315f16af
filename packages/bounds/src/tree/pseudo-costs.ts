import type { Vector } from '@drsub/core';
import { FEASIBILITY } from '@drsub/core/internal';
import { IN, OUT } from './domain.ts';

/** One side of a split. */
export interface Fixing {
  readonly item: number;
  readonly side: number;
  /** How far it moves the item from its share in the parent's point. */
  readonly move: number;
}

interface Total {
  fall: number;
  move: number;
  count: number;
}

const none = (): Total => ({ fall: 0, move: 0, count: 0 });

/** An item's own record counts beside this much of the average item's. */
const PRIOR = 0.5;

/** How far the bound has fallen for each unit that an item was moved, which shows where to branch (Bénichou et al. 1971). */
export class PseudoCosts {
  /** Out, then in. */
  readonly #all = [none(), none()];
  readonly #byItem = [new Map<number, Total>(), new Map<number, Total>()];

  get observed(): number {
    return this.#all[0].count + this.#all[1].count;
  }

  /** The mean fall from a node to its child on each side, or NaN. */
  get meanFalls(): number[] {
    return this.#all.map(({ fall, count }) => fall / count);
  }

  observe({ item, side, move }: Fixing, fall: number): void {
    if (!Number.isFinite(fall)) return;
    const place = Number(side === IN);
    const own = this.#byItem[place].get(item) ?? none();
    this.#byItem[place].set(item, own);
    for (const total of [own, this.#all[place]]) {
      total.fall += Math.max(0, fall);
      total.move += move;
      total.count++;
    }
  }

  /** Splits on the fractional item with the largest product of its two likely falls; failing that, on one that the point holds. */
  split(free: readonly number[], point: Vector | undefined): Fixing[] {
    let [best, highest] = [free[0], -Infinity];
    for (const item of free) {
      const share = point?.[item] ?? 0;
      const isFractional = Math.min(share, 1 - share) > FEASIBILITY;
      const score = isFractional ? share * this.#relative(0, item) * (1 - share) * this.#relative(1, item) : share - 2;
      if (score > highest) [best, highest] = [item, score];
    }
    const share = point?.[best] ?? 0;
    return [OUT, IN].map((side) => ({ item: best, side, move: side === IN ? 1 - share : share }));
  }

  /** An item's pseudo-cost over the average one. */
  #relative(place: number, item: number): number {
    const [own, all] = [this.#byItem[place].get(item), this.#all[place]];
    return own && all.fall > 0 ? ((own.fall * all.move) / all.fall + PRIOR) / (own.move + PRIOR) : 1;
  }
}
