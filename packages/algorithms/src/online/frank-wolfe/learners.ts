import type { Constraint, Schedule, State, Vector } from '@drsub/core';
import { projected } from '@drsub/core/derive';
import { Climber } from '../../shared/climber.ts';
import { rowsOf } from './rows.ts';

/**
 * K projected gradient ascents on linear rewards. Their state is flat, and one climber steps for each in turn. So they
 * share its warm start: neighbours are paid alike, and a learner is nearer to the one before it than to its own past.
 */
export class Learners {
  /** v_k. */
  readonly points: readonly Vector[];
  readonly #climber: Climber;
  readonly #sums: readonly Vector[];
  readonly #state: Record<'points' | 'payoffs' | 'arrivals' | 'steps' | 'travelled', Vector>;

  constructor(constraint: Constraint, schedule: Schedule | number, count: number) {
    const { dimension } = constraint;
    this.#climber = new Climber(constraint, schedule, projected(constraint, new Float64Array(dimension)));
    this.#state = {
      points: new Float64Array(count * dimension),
      payoffs: new Float64Array(count * dimension),
      arrivals: new Float64Array(count),
      steps: new Float64Array(count),
      travelled: new Float64Array(count),
    };
    this.points = rowsOf(this.#state.points, count, dimension);
    this.#sums = rowsOf(this.#state.payoffs, count, dimension);
    for (const point of this.points) point.set(this.#climber.x);
  }

  /** Notes that learner k is paid, and returns the sum to which the caller adds the payoff. */
  credit(k: number): Vector {
    this.#state.arrivals[k]++;
    return this.#sums[k];
  }

  /** Each learner that has received anything takes one step along the sum. */
  advance(): void {
    const climber = this.#climber;
    const { payoffs, arrivals, steps, travelled } = this.#state;
    let moved = false;
    for (let k = 0; k < arrivals.length; k++) {
      if (arrivals[k] === 0) continue;
      climber.t = steps[k];
      climber.travelled = travelled[k];
      climber.step(this.#sums[k], this.points[k]);
      steps[k] = climber.t;
      travelled[k] = climber.travelled;
      arrivals[k] = 0;
      moved = true;
    }
    if (moved) payoffs.fill(0);
  }

  save(): State {
    const { warm } = this.#climber;
    return warm?.length ? { ...this.#state, warm } : this.#state;
  }

  restore(state: State): void {
    for (const [name, vector] of Object.entries(this.save())) vector.set(state[name]);
  }
}
