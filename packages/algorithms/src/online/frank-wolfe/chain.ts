import type { Constraint, Vector } from '@drsub/core';
import { domainOf, lowestPointOf } from '@drsub/core/derive';
import { interpolate } from '@drsub/core/vector';
import type { Plan } from './plan.ts';
import { rowsOf } from './rows.ts';

/** x_1, …, x_(K+1): one Frank-Wolfe run, with the learners' points in place of linear maxima. */
export class Chain {
  readonly points: readonly Vector[];
  /** For the measured direction, the K vectors w = (u − x_k)/(u − δ) on the domain [0, u]. Otherwise empty. */
  readonly room: Vector;
  readonly #plan: Plan;
  readonly #domain: Vector;

  constructor(plan: Plan, constraint: Constraint) {
    const { dimension } = constraint;
    const { learners, direction, delta } = plan;
    this.#plan = plan;
    this.#domain = domainOf(constraint);
    this.points = rowsOf(new Float64Array((learners + 1) * dimension), learners + 1, dimension);
    this.room = new Float64Array(direction === 'measured' ? learners * dimension : 0);
    if (direction === 'convex') this.points[0].set(lowestPointOf(constraint));
    else this.points[0].fill(delta);
  }

  follow(targets: readonly Vector[]): void {
    const { learners, direction, delta, epsilon } = this.#plan;
    const { points, room } = this;
    const domain = this.#domain;
    for (let k = 0; k < learners; k++) {
      const x = points[k];
      const next = points[k + 1];
      const v = targets[k];
      if (direction === 'convex') {
        interpolate(x, v, epsilon, next);
      } else if (direction === 'additive') {
        for (let i = 0; i < x.length; i++) next[i] = x[i] + (v[i] - delta) / learners;
      } else {
        for (let i = 0, at = k * x.length; i < x.length; i++, at++) {
          room[at] = (domain[i] - x[i]) / (domain[i] - delta);
          next[i] = x[i] + (room[at] * (v[i] - delta)) / learners;
        }
      }
    }
  }
}
