import type { Vector } from '@drsub/core';
import type { Shape } from './shape.ts';

const ROUNDING = 4 * Number.EPSILON;

/** A list of items, group after group, with each one's value and what greedy gave it. */
interface Filled {
  readonly items: Int32Array;
  readonly values: Vector;
  readonly point: Vector;
}

/**
 * Finds the level at which a projection meets a limit. It lies below greedy's last item by at most the largest amount
 * that greedy gave, and measuring from there keeps every digit however large the values are.
 */
export class Lift {
  /** How far the level lies below that item's value. */
  amount = 0.5;
  private readonly open: Int32Array;
  private readonly shape: Shape;
  private readonly filled: Filled;

  constructor(shape: Shape, filled: Filled) {
    this.shape = shape;
    this.filled = filled;
    this.open = new Int32Array(shape.widths.length);
  }

  /**
   * For a stretch of the items, which greedy filled up to `last`. Their sum is piecewise linear in the lift, so Newton's
   * step is exact on the right piece; bisection guards it.
   */
  solve(from: number, to: number, limit: number, last: number): void {
    const { open } = this;
    const { items, values, point } = this.filled;
    const { groupOf, limits, widths } = this.shape;
    const pivot = values[last];
    const total = limits[limit];
    let high = 0;
    for (let k = from; k < to; k++) if (point[items[k]] > high) high = point[items[k]];
    let count = 0;
    for (let k = from; k < to; k++) count += Number(values[(open[count] = items[k])] - pivot > -high);

    let lift = 0;
    for (let low = 0, pass = 1; ; pass++) {
      let sum = 0;
      let slope = 0;
      for (let k = 0; k < count;) {
        const group = groupOf[open[k]];
        const most = limit === group ? Infinity : limits[group];
        let own = 0;
        let rising = 0;
        for (; k < count && groupOf[open[k]] === group; k++) {
          const amount = values[open[k]] - pivot + lift;
          if (amount >= widths[open[k]]) own += widths[open[k]];
          else if (amount >= 0) {
            own += amount;
            rising++;
          }
        }
        sum += Math.min(own, most);
        if (own < most) slope += rising;
      }
      if (sum < total) low = lift;
      else high = lift;
      const newton = lift + (total - sum) / slope;
      const trusted = newton > low && newton < high && (pass < 12 || pass % 2 === 0);
      const next = trusted ? newton : (low + high) / 2;
      if (Math.abs(total - sum) <= ROUNDING * total || newton === lift || !(next > low && next < high)) break;
      if (lift === high) {
        const listed = count;
        count = 0;
        for (let k = 0; k < listed; k++) count += Number(values[(open[count] = open[k])] - pivot > -high);
      }
      lift = next;
    }
    this.amount = lift;
  }
}
