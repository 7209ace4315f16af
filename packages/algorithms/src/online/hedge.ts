// The best of several learners: all of them learn from every round, and AdaHedge chooses whose point is played.
import type { Move, Observed, Policy, Random, State, Vector } from '@drsub/core';
import { addScaled, dot, interpolate } from '@drsub/core/vector';
import { AdaHedge, drawIndex } from './ada-hedge.ts';

/** A learner, and the places in a memo that are its own. */
interface Expert {
  readonly policy: Policy;
  readonly from: number;
  readonly to: number;
}

/**
 * Its expected regret against each of the learners is O(√D) for a total delay D, so it keeps the best of their ratios.
 *
 * The weights need only differences of rewards, and f(a) − f(b) is the mean of ⟨∇f(b + s·(a − b)), a − b⟩ over a uniform
 * s. So each learner after the first costs one more query, between its play and the first's, and hence in the set. The
 * play is one learner's own: f is not concave, and a mixture of good points may be a poor one.
 *
 * A memo has the K weights, the number of each learner's queries, their memos, and the K − 1 differences a − b.
 */
export class Hedge implements Policy {
  readonly memoLength: number;
  readonly #experts: readonly Expert[];
  readonly #weights: AdaHedge;
  readonly #rewards: Vector;
  readonly #between: readonly Vector[];
  readonly #dimension: number;

  constructor(policies: readonly Policy[], dimension: number) {
    let end = 2 * policies.length;
    this.#experts = policies.map((policy) => ({ policy, from: end, to: (end += policy.memoLength) }));
    this.#between = policies.slice(1).map(() => new Float64Array(dimension));
    this.memoLength = end + this.#between.length * dimension;
    this.#weights = new AdaHedge(policies.length);
    this.#rewards = new Float64Array(policies.length);
    this.#dimension = dimension;
  }

  ask(random: Random, memo: Vector): Move {
    const count = this.#experts.length;
    const moves = this.#experts.map(({ policy, from, to }) => policy.ask(random, memo.subarray(from, to)));
    moves.forEach(({ queries }, i) => (memo[count + i] = queries.length));
    this.#between.forEach((query, i) => {
      const [first, other] = [moves[0].play, moves[i + 1].play];
      interpolate(first, other, random.uniform(), query);
      addScaled(other, -1, first, this.#difference(memo, i));
    });
    const weights = memo.subarray(0, count);
    this.#weights.weights(weights);
    const { play } = moves[drawIndex(weights, random)];
    return { play, queries: [...moves.flatMap(({ queries }) => queries), ...this.#between] };
  }

  tell(memo: Vector, { gradients, reward }: Observed): void {
    const count = this.#experts.length;
    let used = 0;
    this.#experts.forEach(({ policy, from, to }, i) => {
      policy.tell(memo.subarray(from, to), { gradients: gradients.slice(used, (used += memo[count + i])), reward });
    });
    for (let i = 1; i < count; i++) this.#rewards[i] = dot(gradients[used + i - 1], this.#difference(memo, i - 1));
    this.#weights.update(this.#rewards, memo.subarray(0, count));
  }

  forget(memo: Vector): void {
    for (const { policy, from, to } of this.#experts) policy.forget?.(memo.subarray(from, to));
  }

  /** A learner's number follows its names, since one that starts with `warm` must still do so. */
  save(): State {
    const own = this.#experts.flatMap(({ policy }, i) =>
      Object.entries(policy.save()).map(([name, vector]) => [`${name}/${i}`, vector] as const),
    );
    return { ...Object.fromEntries(own), hedge: this.#weights.state };
  }

  restore(state: State): void {
    this.#weights.state.set(state.hedge);
    this.#experts.forEach(({ policy }, i) => {
      const suffix = `/${i}`;
      const own = Object.entries(state).filter(([name]) => name.endsWith(suffix));
      policy.restore(Object.fromEntries(own.map(([name, vector]) => [name.slice(0, -suffix.length), vector])));
    });
  }

  #difference(memo: Vector, index: number): Vector {
    const from = this.memoLength - (this.#between.length - index) * this.#dimension;
    return memo.subarray(from, from + this.#dimension);
  }
}
