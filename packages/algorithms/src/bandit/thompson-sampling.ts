import type { LearnerParts, Move, Observed, Policy, Random, State, Vector } from '@drsub/core';
import { isFeasibleSet, projected } from '@drsub/core/derive';
import { indicator } from '@drsub/core/vector';
import { bestSetOf } from './best-set.ts';
import { ItemRegression } from './item-regression.ts';

/** The share of the posterior's deviation to sample with. The whole of it explores too long among many items. */
const DEVIATION = 0.6;
/**
 * After t rewards, a random item is put in with probability FORCED/√t, and likewise one is taken out. The fit is only
 * linear, so it can be sure and wrong, and a full set never shows that fewer items would do better.
 */
const [FORCED, MOST_FORCED] = [2, 0.15];
/** A memo is the set that was shown, with this many items to a number. */
const BITS = 32;

/**
 * Thompson sampling for sets, from one reward for the whole set: it draws each item's gain from the posterior of a
 * linear fit, and shows the set that would then be best. No ratio is proven for it.
 */
export class ThompsonSampling implements Policy {
  readonly memoLength: number;
  readonly #parts: LearnerParts;
  readonly #fit: ItemRegression;
  readonly #bestSet: ReturnType<typeof bestSetOf>;
  readonly #scores: Vector;
  readonly #corner: Vector;

  constructor(parts: LearnerParts) {
    const { dimension } = parts.constraint;
    this.memoLength = Math.ceil(dimension / BITS);
    this.#parts = parts;
    this.#fit = new ItemRegression(dimension);
    this.#bestSet = bestSetOf(parts.constraint);
    this.#scores = new Float64Array(dimension);
    this.#corner = new Float64Array(dimension);
  }

  ask(random: Random, memo: Vector): Move {
    const items = this.#choose(random);
    const play = this.#corner.fill(0);
    memo.fill(0);
    for (const item of items) {
      play[item] = 1;
      memo[Math.floor(item / BITS)] += 2 ** (item % BITS);
    }
    return { play, queries: [], items };
  }

  tell(memo: Vector, { reward }: Observed): void {
    const shown = this.#corner;
    for (let item = 0; item < shown.length; item++) shown[item] = (memo[Math.floor(item / BITS)] >>> (item % BITS)) & 1;
    this.#fit.observe(shown, reward);
  }

  save(): State {
    return this.#fit.save();
  }

  restore(state: State): void {
    this.#fit.restore(state);
  }

  #choose(random: Random): number[] {
    const { constraint, round } = this.#parts;
    const chance = Math.min(MOST_FORCED, FORCED / Math.sqrt(this.#fit.count));
    const isForced = (): boolean => random.uniform() < chance;
    const items = this.#bestSet(this.#sample(random), isForced() ? random.integer(constraint.dimension) : undefined);
    if (round && !isFeasibleSet(constraint, items)) {
      // Greedy can miss an equality or a lower limit.
      const corner = indicator(items, constraint.dimension);
      return round(constraint.setsOnly ? corner : projected(constraint, corner), random);
    }
    if (!isForced()) return items;
    const fewer = items.toSpliced(random.integer(items.length), 1);
    return isFeasibleSet(constraint, fewer) ? fewer : items;
  }

  #sample(random: Random): Vector {
    const { gain, effects, precisions, noise } = this.#fit;
    const { start } = this.#parts;
    const scores = this.#scores;
    // Until two rewards differ, every estimate is 0 and any scale gives the same sets.
    const scale = noise || 1;
    random.addNormals(DEVIATION, scores.fill(0));
    for (let j = 0; j < scores.length; j++) {
      // A start is a prior, which fades as observations come.
      const prior = start ? Math.min(1, start[j]) / precisions[j] : 0;
      scores[j] = gain + effects[j] + scale * (prior + scores[j] / Math.sqrt(precisions[j]));
    }
    return scores;
  }
}
