import type { Random, Vector } from '@drsub/core';

/** An index drawn with the given probabilities. Rounding can leave a little over, which the last possible one takes. */
export function drawIndex(probabilities: Vector, random: Random): number {
  let left = random.uniform();
  let drawn = 0;
  for (let i = 0; i < probabilities.length && left >= 0; i++) {
    if (probabilities[i] > 0) drawn = i;
    left -= probabilities[i];
  }
  return drawn;
}

/** Places in the state. */
const GAP = 0;
const TEMPERATURE = 1;
const TOTALS = 2;

/**
 * Exponential weights over K experts, at the rate of AdaHedge (de Rooij, van Erven, Grünwald and Koolen, 2014):
 * 1/η = Δ/ln K, where Δ is the most that the rounds so far have fallen short of their mix rewards. It needs no horizon,
 * and is free of the rewards' units and origin.
 *
 * Rounds count in the order of their arrival. A round's mix reward is taken under the present weights, and what it
 * earned under those that it was played with, so Δ holds the cost of delay too. The mix rewards sum to at least the best
 * total less Δ. Hence regret over the rounds that were heard is at most 2Δ, whatever the delays.
 */
export class AdaHedge {
  /** All that it needs to go on. */
  readonly state: Vector;
  /** Each expert's total reward, less the largest. */
  readonly #totals: Vector;

  constructor(experts: number) {
    this.state = new Float64Array(TOTALS + experts);
    this.#totals = this.state.subarray(TOTALS);
  }

  /** Writes the probability of each expert. */
  weights(out: Vector): void {
    let sum = 0;
    for (let i = 0; i < out.length; i++) sum += out[i] = this.#weight(i);
    for (let i = 0; i < out.length; i++) out[i] /= sum;
  }

  /** Takes each expert's reward in a round, with the weights that the round was played with. */
  update(rewards: Vector, played: Vector): void {
    const { state } = this;
    const totals = this.#totals;
    if (totals.length === 1) return;
    const before = this.#softMaximum();
    let largest = -Infinity;
    let earned = 0;
    for (let i = 0; i < totals.length; i++) {
      // Measured from the first, equal rewards leave no rounding behind to pass for a gap.
      const reward = rewards[i] - rewards[0];
      earned += played[i] * reward;
      largest = Math.max(largest, (totals[i] += reward));
    }
    for (let i = 0; i < totals.length; i++) totals[i] -= largest;
    state[GAP] += largest + (this.#softMaximum() - before) - earned;
    state[TEMPERATURE] = Math.max(state[TEMPERATURE], state[GAP] / Math.log(totals.length));
  }

  /** At a temperature of 0 the leaders share all the weight. */
  #weight(expert: number): number {
    const total = this.#totals[expert];
    return total === 0 ? 1 : Math.exp(total / this.state[TEMPERATURE]);
  }

  /** (1/η)·ln Σ e^{η·total}, whose rise over a round is the mix reward. */
  #softMaximum(): number {
    let sum = 0;
    for (let i = 0; i < this.#totals.length; i++) sum += this.#weight(i);
    return this.state[TEMPERATURE] * Math.log(sum);
  }
}
