import type { Constraint, Schedule, State, Vector } from '@drsub/core';
import { addScaled, norm } from '@drsub/core/vector';
import { Climber, hypotenuse } from '../shared/climber.ts';

/**
 * A climber whose gradients come late. Those that arrive together are summed and make one projected step.
 *
 * While a gradient g is in flight, x moves by at most η·ℓ, with ℓ the summed lengths of the directions taken meanwhile.
 * So regret is at most diameter²/(2η) + (η/2)·(Σ‖direction‖² + 2·Σ‖g‖·ℓ). The step rule is told that whole bracket,
 * which is O(G²·D): the adaptive step then follows diameter/(G√D) without knowing G or D. With no delay, ℓ = 0.
 */
export class DelayedClimber {
  /** The summed lengths of all directions so far. */
  #odometer = 0;
  /** The place in a round's memo that holds the odometer as it stood when the round was asked. */
  readonly #departure: number;
  readonly #climber: Climber;
  readonly #sum: Vector;
  #arrivals = 0;

  constructor(constraint: Constraint, schedule: Schedule, start: Vector, departure: number) {
    this.#departure = departure;
    this.#climber = new Climber(constraint, schedule, start);
    this.#sum = new Float64Array(start.length);
  }

  get x(): Vector {
    return this.#climber.x;
  }

  /** For a round whose gradient will come. */
  depart(memo: Vector): void {
    memo[this.#departure] = this.#odometer;
  }

  /** Takes in a round's gradient. The climber's surcharge is the root of 2·Σ‖g‖·ℓ over the gradients in the sum. */
  receive(gradient: Vector, memo: Vector): void {
    const climber = this.#climber;
    addScaled(this.#sum, 1, gradient, this.#sum);
    this.#arrivals++;
    const moved = this.#odometer - memo[this.#departure];
    if (moved <= 0) return;
    climber.surcharge = hypotenuse(climber.surcharge, Math.sqrt(2 * norm(gradient)) * Math.sqrt(moved));
  }

  /** Steps along what has arrived, if anything has. */
  advance(): void {
    if (this.#arrivals === 0) return;
    this.#climber.step(this.#sum);
    this.#odometer += this.#climber.length;
    this.#sum.fill(0);
    this.#arrivals = 0;
  }

  save(): State {
    const { x, warm, t, travelled, surcharge } = this.#climber;
    const progress = Float64Array.of(t, travelled, this.#odometer, this.#arrivals, surcharge);
    return { x, arrived: this.#sum, progress, ...(warm && { warm }) };
  }

  restore(state: State): void {
    const climber = this.#climber;
    climber.x.set(state.x);
    climber.warm?.set(state.warm);
    this.#sum.set(state.arrived);
    [climber.t, climber.travelled, this.#odometer, this.#arrivals, climber.surcharge] = state.progress;
  }
}
