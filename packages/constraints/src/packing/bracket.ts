import type { Vector } from '@drsub/core';
import { Laminar } from './laminar.ts';
import type { Shape } from './shape.ts';

/** The share by which a point may miss the budget, or a maximum fall short. */
export const PRECISION = 1e-13;

/**
 * A point over the budget and one within it, each the laminar answer for target − μ·costs at some μ. Items that are zero
 * all the way between them drop out.
 */
export class Bracket {
  /** The input, which its user writes. */
  readonly target: Vector;
  readonly laminar: Laminar;
  readonly costs: Vector;
  readonly over: Vector;
  readonly under: Vector;
  private readonly order: Int32Array;
  /** The first `count` are the items still in play. */
  readonly alive: Int32Array;
  count = 0;
  /** The μ to try, and by how much its point passes the budget. */
  price = 0.5;
  excess = 0.5;
  /** μ at `over`, and λ at `under`. */
  private overPrice = 0.5;
  private underLevel = 0.5;
  readonly shape: Shape;

  constructor(shape: Shape) {
    const { groupOf, costs } = (this.shape = shape);
    this.laminar = new Laminar(shape);
    this.costs = costs ?? new Float64Array(groupOf.length);
    this.target = new Float64Array(groupOf.length);
    this.over = new Float64Array(groupOf.length);
    this.under = new Float64Array(groupOf.length);
    this.order = Int32Array.from(groupOf.keys()).sort((a, b) => groupOf[a] - groupOf[b] || a - b);
    this.alive = new Int32Array(groupOf.length);
  }

  /** Returns whether the answer for μ = 0 is within the budget. */
  begin(projecting: boolean): boolean {
    const { order, alive, target } = this;
    const { widths } = this.shape;
    let count = 0;
    for (let k = 0; k < order.length; k++) {
      const i = (alive[count] = order[k]);
      if (target[i] > 0 && widths[i] > 0) count++;
    }
    this.count = count;
    this.price = this.overPrice = this.underLevel = 0;
    this.over.fill(0);
    this.under.fill(0);
    this.solve(projecting);
    return !this.keep();
  }

  solve(projecting: boolean): void {
    const { laminar, alive, target, costs, price } = this;
    const { items, values, point } = laminar;
    const least = this.underLevel;
    let count = 0;
    for (let k = 0; k < this.count; k++) {
      const i = (items[count] = alive[k]);
      point[i] = 0;
      count += Number((values[i] = target[i] - price * costs[i]) > least);
    }
    laminar.count = count;
    if (projecting) laminar.project();
    else laminar.maximize();
  }

  /**
   * Files the point as `over` or `under`, and returns whether it is over. Values and λ both fall as μ rises, so an item
   * whose value at the one is below λ at the other gets nothing in between.
   */
  keep(): boolean {
    const { alive, target, costs, count } = this;
    const { point, level } = this.laminar;
    const { budget } = this.shape;
    let spent = 0;
    for (let k = 0; k < count; k++) spent += costs[alive[k]] * point[alive[k]];
    this.excess = spent - budget;
    const isOver = this.excess > PRECISION * budget;
    if (isOver) this.overPrice = this.price;
    else this.underLevel = level * (1 - PRECISION);
    const { overPrice, underLevel, over, under } = this;
    const filed = isOver ? over : under;
    let kept = 0;
    for (let k = 0; k < count; k++) {
      const i = (alive[kept] = alive[k]);
      filed[i] = point[i];
      kept += Number(target[i] - overPrice * costs[i] > underLevel || over[i] + under[i] > 0);
    }
    this.count = kept;
    return isOver;
  }

  /** The point between `under` and `over` that spends the budget, or `under` if nothing was over. */
  mix(out: Vector): void {
    const { alive, costs, over, under, count } = this;
    let spent = 0;
    let extra = 0;
    for (let k = 0; k < count; k++) {
      const i = alive[k];
      spent += costs[i] * under[i];
      extra += costs[i] * (over[i] - under[i]);
    }
    const share = extra > 0 ? Math.max(0, this.shape.budget - spent) / extra : 0;
    out.fill(0);
    for (let k = 0; k < count; k++) out[alive[k]] = under[alive[k]] + share * (over[alive[k]] - under[alive[k]]);
  }
}
