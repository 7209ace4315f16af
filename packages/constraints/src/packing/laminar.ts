import type { Vector } from '@drsub/core';
import { Queue } from '../queue.ts';
import { clamp } from '../range.ts';
import { Lift } from './lift.ts';
import type { Shape } from './shape.ts';

/**
 * The two operators under a shape's limits on counts, without its budget. Their user writes `values` and `items`, and
 * reads `point` at those items. Limits go between methods by their index, since a number would be boxed.
 */
export class Laminar {
  readonly values: Vector;
  readonly point: Vector;
  /** The first `count` are those with a positive value, group after group. */
  readonly items: Int32Array;
  count = 0;
  /** λ, the multiplier of the limit on all items. An item of less value gets nothing. */
  level = 0.5;
  private readonly lift: Lift;
  private readonly used: Vector;
  private readonly queue: Queue;
  private readonly all: number;
  private readonly shape: Shape;

  constructor(shape: Shape) {
    const { length } = shape.widths;
    this.shape = shape;
    this.values = new Float64Array(length);
    this.point = new Float64Array(length);
    this.items = new Int32Array(length);
    this.lift = new Lift(shape, this);
    this.used = new Float64Array(shape.limits.length);
    this.queue = new Queue(length);
    this.all = shape.limits.length - 1;
  }

  /** Greedy is exact, as on any polymatroid. */
  maximize(): void {
    const { items, count, point, all } = this;
    const { limits, widths } = this.shape;
    this.level = 0;
    if (limits[all] < Infinity) {
      const last = this.fill(0, count, all);
      if (last >= 0) this.level = this.values[last];
      return;
    }
    for (let k = 0; k < count; k++) point[items[k]] = widths[items[k]];
    this.capGroups(false);
  }

  /** Each item falls by the larger of λ and its own group's multiplier. */
  project(): void {
    const { items, count, point, values, all } = this;
    const { limits, widths } = this.shape;
    let sum = 0;
    for (let k = 0; k < count; k++) sum += point[items[k]] = Math.min(values[items[k]], widths[items[k]]);
    this.level = 0;
    if (sum > limits[all] && !this.lower(0, count, all)) {
      for (let k = 0; k < count; k++) point[items[k]] = Math.min(values[items[k]], widths[items[k]]);
    }
    this.capGroups(true);
  }

  private capGroups(projecting: boolean): void {
    const { items, count, point } = this;
    const { groupOf, limits } = this.shape;
    for (let from = 0, to: number; from < count; from = to) {
      while (from < count - 1 && point[items[from]] === 0) from++;
      const group = groupOf[items[from]];
      let sum = 0;
      for (to = from; to < count && groupOf[items[to]] === group; to++) sum += point[items[to]];
      if (sum <= limits[group]) continue;
      if (projecting) this.lower(from, to, group);
      else this.fill(from, to, group);
    }
  }

  /** Fills a stretch of items by falling value. Returns the one that reaches the limit, or −1. */
  private fill(from: number, to: number, limit: number): number {
    const { items, values, point, used, queue } = this;
    const { groupOf, limits, widths } = this.shape;
    queue.size = 0;
    for (let k = from; k < to; k++) {
      const i = items[k];
      point[i] = used[groupOf[i]] = 0;
      queue.keys[i] = -values[i];
      queue.push(i);
    }
    for (let room = limits[limit]; queue.size > 0;) {
      const i = queue.pop();
      const group = groupOf[i];
      const amount = Math.min(widths[i], room, Math.max(0, limits[group] - used[group]));
      used[group] += point[i] = amount;
      room -= amount;
      if (room <= 0 || used[limit] >= limits[limit]) return i;
    }
    return -1;
  }

  /** Lowers a stretch of items alike until it meets a limit, and returns whether it had to. */
  private lower(from: number, to: number, limit: number): boolean {
    const { items, values, point } = this;
    const { widths } = this.shape;
    const last = this.fill(from, to, limit);
    if (last < 0) return false;
    const pivot = values[last];
    this.lift.solve(from, to, limit, last);
    const lift = this.lift.amount;
    if (limit === this.all) {
      if (lift >= pivot) return false;
      this.level = pivot - lift;
    }
    for (let k = from; k < to; k++) point[items[k]] = clamp(values[items[k]] - pivot + lift, 0, widths[items[k]]);
    return true;
  }
}
