import type { State, Vector } from '@drsub/core';
import { updatedSpread } from './spread.ts';

/**
 * Reward number t weighs t^p. An item's gain depends on its company, and the early rounds had worse company. What one
 * more item adds depends most on the size, so that forgets fastest.
 */
const [ITEM_POWER, SIZE_POWER] = [1 / 3, 2];
/** The forgetting starts as if this many rewards had come, or it would wipe out the first few. */
const HEAD_START = 10;

/**
 * Fits reward ≈ mean + Σⱼ (gain + effectⱼ)·(shownⱼ − frequencyⱼ) by recursive least squares with a diagonal covariance.
 * The gain is common to all items, so one change of size tells of every item whether it is worth adding.
 */
export class ItemRegression {
  /** The number of rewards so far. */
  count = 0;
  gain = 0;
  /** The root mean square of the residuals. */
  noise = 0;
  readonly effects: Vector;
  /** The variance of an effect is noise² over its precision. The prior counts as one observation. */
  readonly precisions: Vector;
  readonly #frequencies: Vector;
  #gainPrecision = 1;
  #mean = 0;

  constructor(dimension: number) {
    this.effects = new Float64Array(dimension);
    this.precisions = new Float64Array(dimension).fill(1);
    this.#frequencies = new Float64Array(dimension);
  }

  /** The fit does not ask how a set was drawn, or when: late and lost rewards need no correction. */
  observe(shown: Vector, reward: number): void {
    const { effects, precisions } = this;
    const frequencies = this.#frequencies;
    const t = ++this.count;
    if (t === 1) {
      this.#mean = reward;
      frequencies.set(shown);
      return;
    }
    let extra = 0;
    let predicted = 0;
    let leverage = 0;
    for (let j = 0; j < shown.length; j++) {
      const centred = shown[j] - frequencies[j];
      extra += centred;
      predicted += centred * effects[j];
      leverage += (centred * centred) / precisions[j];
    }
    const residual = reward - this.#mean - predicted - this.gain * extra;
    const step = residual / (1 + leverage + (extra * extra) / this.#gainPrecision);
    const weight = (1 + ITEM_POWER) / (t + ITEM_POWER);
    const kept = 1 - ITEM_POWER / (t + HEAD_START);
    for (let j = 0; j < shown.length; j++) {
      const centred = shown[j] - frequencies[j];
      effects[j] += (step * centred) / precisions[j];
      precisions[j] = 1 + (precisions[j] - 1) * kept + centred * centred;
      frequencies[j] += weight * centred;
    }
    this.gain += (step * extra) / this.#gainPrecision;
    this.#gainPrecision = 1 + (this.#gainPrecision - 1) * (1 - SIZE_POWER / (t + HEAD_START)) + extra * extra;
    this.#mean += weight * (reward - this.#mean);
    this.noise = updatedSpread(this.noise, residual, 2 / t);
  }

  save(): State {
    const fit = Float64Array.of(this.count, this.gain, this.noise, this.#gainPrecision, this.#mean);
    return { effects: this.effects, precisions: this.precisions, frequencies: this.#frequencies, fit };
  }

  restore(state: State): void {
    this.effects.set(state.effects);
    this.precisions.set(state.precisions);
    this.#frequencies.set(state.frequencies);
    [this.count, this.gain, this.noise, this.#gainPrecision, this.#mean] = state.fit;
  }
}
