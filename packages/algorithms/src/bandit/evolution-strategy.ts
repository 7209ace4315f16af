import { createRandom } from '@drsub/core';
import type { Bounds, Constraint, LearnerParts, Move, Observed, Policy, Random, State, Vector } from '@drsub/core';
import { boundsOf, projected } from '@drsub/core/derive';
import { updatedSpread } from './spread.ts';

/** The first σ and the first step, as shares of the set's reach. They fall as (t/n)^−¼ and (t/n)^−½ in dimension n. */
const [SIGMA, STEP] = [0.5, 0.5];
/** How many σ the centre may lie outside the set's bounds. Any further, and no play would show that it should return. */
const OVERHANG = 2;
/** The mean reward is taken over about this share of the rounds, so that it keeps up with the learner's own gains. */
const WINDOW = 0.05;
const REACH_SAMPLES = 8;

/** How far the set reaches from a point: the root mean square of a coordinate's move, as a share of its range. */
function reachOf(constraint: Constraint, from: Vector, widths: Vector): number {
  const random = createRandom(0);
  let squares = 0;
  for (let sample = 0; sample < REACH_SAMPLES; sample++) {
    const far = from.map((entry, i) => entry + widths[i] * random.normal());
    projected(constraint, far).forEach((entry, i) => {
      if (widths[i] > 0) squares += ((entry - from[i]) / widths[i]) ** 2;
    });
  }
  return Math.sqrt(squares / (REACH_SAMPLES * from.length));
}

/**
 * Plays the projection of y + σu for a normal u, and moves y along u by the standardised reward: stochastic ascent on
 * E f(P(y + σu)). The projection keeps a wide probe feasible, even in a set with no interior, and y may leave the set to
 * hold the plays on a face. No ratio is proven for it.
 */
export class EvolutionStrategy implements Policy {
  /** The seed of the round's u, or 0 for the first round, which plays the start itself. */
  readonly memoLength = 1;
  readonly #constraint: Constraint;
  readonly #bounds: Bounds;
  readonly #widths: Vector;
  readonly #center: Vector;
  readonly #warm: Vector | undefined;
  readonly #probe: Vector;
  readonly #play: Vector;
  #reach: number;
  #asked = 0;
  #heard = 0;
  #mean = 0;
  #spread = 0;

  constructor({ constraint, start }: LearnerParts) {
    const bounds = boundsOf(constraint);
    this.#constraint = constraint;
    this.#bounds = bounds;
    this.#widths = bounds.upper.map((upper, i) => upper - bounds.lower[i]);
    this.#probe = new Float64Array(constraint.dimension);
    this.#play = new Float64Array(constraint.dimension);
    this.#center = start?.slice() ?? projected(constraint, this.#probe);
    this.#warm = constraint.warmStart?.();
    this.#reach = reachOf(constraint, this.#center, this.#widths);
  }

  ask(random: Random, memo: Vector): Move {
    memo[0] = this.#asked++ === 0 ? 0 : 1 + random.integer(2 ** 32);
    this.#constraint.project(this.#moved(memo[0], this.#sigma()), this.#play, this.#warm);
    return { play: this.#play, queries: [] };
  }

  tell([seed]: Vector, { reward }: Observed): void {
    if (this.#heard++ === 0) {
      this.#mean = reward;
      return;
    }
    const surprise = reward - this.#mean;
    const window = 3 + WINDOW * this.#heard;
    this.#mean += surprise / Math.min(this.#heard, window);
    this.#spread = updatedSpread(this.#spread, surprise, 1 / Math.min(this.#heard - 1, window));
    if (this.#spread === 0) return;
    const center = this.#center;
    const step = (STEP * this.#reach) / Math.sqrt(center.length + this.#heard);
    const moved = this.#moved(seed, step * (surprise / this.#spread));
    const { lower, upper } = this.#bounds;
    const overhang = OVERHANG * this.#sigma();
    for (let i = 0; i < center.length; i++) {
      const margin = overhang * this.#widths[i];
      center[i] = Math.max(lower[i] - margin, Math.min(upper[i] + margin, moved[i]));
    }
  }

  save(): State {
    const progress = Float64Array.of(this.#reach, this.#asked, this.#heard, this.#mean, this.#spread);
    return { center: this.#center, progress, ...(this.#warm && { warm: this.#warm }) };
  }

  restore(state: State): void {
    this.#center.set(state.center);
    this.#warm?.set(state.warm);
    [this.#reach, this.#asked, this.#heard, this.#mean, this.#spread] = state.progress;
  }

  #sigma(): number {
    return (SIGMA * this.#reach) / Math.sqrt(Math.sqrt(1 + this.#heard / this.#center.length));
  }

  /** y + length·u, with each coordinate of u stretched to its range. */
  #moved(seed: number, length: number): Vector {
    const probe = this.#probe.fill(0);
    if (seed !== 0) createRandom(seed).addNormals(length, probe);
    for (let i = 0; i < probe.length; i++) probe[i] = this.#center[i] + this.#widths[i] * probe[i];
    return probe;
  }
}
