import type { Constraint, Schedule, State, Vector } from '@drsub/core';
import { projected } from '@drsub/core/derive';
import { ProjectedAscent } from '../../shared/projected-ascent.ts';
import { rowsOf } from './rows.ts';

/**
 * K projected gradient ascents on linear rewards. Their state is flat, and one ascent steps for each in turn. So they
 * share its warm start: neighbours are paid alike, and a learner is nearer to the one before it than to its own past.
 */
export class Learners {
  /** v_k. */
  readonly points: readonly Vector[];
  readonly #ascent: ProjectedAscent;
  readonly #sums: readonly Vector[];
  readonly #state: Record<'points' | 'payoffs' | 'arrivals' | 'steps' | 'travelled', Vector>;

  constructor(constraint: Constraint, schedule: Schedule | number, count: number) {
    const { dimension } = constraint;
    this.#ascent = new ProjectedAscent(constraint, schedule, projected(constraint, new Float64Array(dimension)));
    this.#state = {
      points: new Float64Array(count * dimension),
      payoffs: new Float64Array(count * dimension),
      arrivals: new Float64Array(count),
      steps: new Float64Array(count),
      travelled: new Float64Array(count),
    };
    this.points = rowsOf(this.#state.points, count, dimension);
    this.#sums = rowsOf(this.#state.payoffs, count, dimension);
    for (const point of this.points) point.set(this.#ascent.x);
  }

  /** Notes that learner k is paid, and returns the sum to which the caller adds the payoff. */
  credit(k: number): Vector {
    this.#state.arrivals[k]++;
    return this.#sums[k];
  }

  /** Each learner that has received anything takes one step along the sum. */
  advance(): void {
    const ascent = this.#ascent;
    const { payoffs, arrivals, steps, travelled } = this.#state;
    let moved = false;
    for (let k = 0; k < arrivals.length; k++) {
      if (arrivals[k] === 0) continue;
      ascent.t = steps[k];
      ascent.travelled = travelled[k];
      ascent.step(this.#sums[k], this.points[k]);
      steps[k] = ascent.t;
      travelled[k] = ascent.travelled;
      arrivals[k] = 0;
      moved = true;
    }
    if (moved) payoffs.fill(0);
  }

  save(): State {
    const { warm } = this.#ascent;
    return warm?.length ? { ...this.#state, warm } : this.#state;
  }

  restore(state: State): void {
    for (const [name, vector] of Object.entries(this.save())) vector.set(state[name]);
  }
}
