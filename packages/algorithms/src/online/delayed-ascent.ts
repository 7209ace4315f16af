import { DrsubError, type Constraint, type DirectionRule, type Schedule, type State, type Vector } from '@drsub/core';
import { addScaled, norm } from '@drsub/core/vector';
import { SAVED } from '../directions/link.ts';
import { ProjectedAscent, hypotenuse } from '../shared/projected-ascent.ts';

/**
 * Projected ascent whose gradients come late. As in Algorithm 2, those that arrive together are summed for one step.
 *
 * While a gradient g is in flight, x moves by at most η·ℓ, with ℓ the summed lengths of the directions taken meanwhile.
 * So regret is at most diameter²/(2η) + (η/2)·(Σ‖direction‖² + 2·Σ‖g‖·ℓ). The step rule is told that whole bracket,
 * which is O(G²·D): the adaptive step then follows diameter/(G√D) without knowing G or D. With no delay, ℓ = 0.
 */
export class DelayedAscent {
  /** The summed lengths of all directions so far. */
  #pathLength = 0;
  /** The place in a round's memo that holds the path length as it stood when the round was asked. */
  readonly #departure: number;
  readonly #ascent: ProjectedAscent;
  readonly #sum: Vector;
  #arrivals = 0;

  constructor(constraint: Constraint, schedule: Schedule, start: Vector, departure: number, rule?: DirectionRule) {
    this.#departure = departure;
    this.#ascent = new ProjectedAscent(constraint, schedule, start, rule);
    this.#sum = new Float64Array(start.length);
  }

  get x(): Vector {
    return this.#ascent.x;
  }

  /** For a round whose gradient will come. */
  depart(memo: Vector): void {
    memo[this.#departure] = this.#pathLength;
  }

  /** Takes in a round's gradient. The delay term is the root of 2·Σ‖g‖·ℓ over the gradients in the sum. */
  receive(gradient: Vector, memo: Vector): void {
    const ascent = this.#ascent;
    addScaled(this.#sum, 1, gradient, this.#sum);
    this.#arrivals++;
    const moved = this.#pathLength - memo[this.#departure];
    if (moved <= 0) return;
    ascent.delayTerm = hypotenuse(ascent.delayTerm, Math.sqrt(2 * norm(gradient)) * Math.sqrt(moved));
  }

  /** Steps along what has arrived, if anything has. */
  advance(): void {
    if (this.#arrivals === 0) return;
    this.#ascent.step(this.#sum);
    this.#pathLength += this.#ascent.length;
    this.#sum.fill(0);
    this.#arrivals = 0;
  }

  save(): State {
    const { x, warm, link, t, travelled, delayTerm } = this.#ascent;
    const progress = Float64Array.of(t, travelled, this.#pathLength, this.#arrivals, delayTerm);
    return { x, arrived: this.#sum, progress, ...link?.state, ...(warm && { warm }) };
  }

  restore(state: State): void {
    const ascent = this.#ascent;
    const own = ascent.link?.state ?? {};
    if (Object.keys(state).some((name) => name.startsWith(SAVED) && !Object.hasOwn(own, name))) {
      throw new DrsubError({
        code: 'invalid-snapshot',
        message: 'the snapshot was saved under another direction rule',
      });
    }
    for (const [name, vector] of Object.entries(own)) vector.set(state[name]);
    ascent.x.set(state.x);
    ascent.warm?.set(state.warm);
    this.#sum.set(state.arrived);
    [ascent.t, ascent.travelled, this.#pathLength, this.#arrivals, ascent.delayTerm] = state.progress;
  }
}
