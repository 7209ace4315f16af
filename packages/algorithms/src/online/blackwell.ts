// Niazadeh, Golrezaei, Wang, Susan and Badanidiyuru (2022): greedy made online by Blackwell approachability. For a size
// limit, each of greedy's steps needs only a learner with no regret. The rule follows a third party's code, and was not
// checked against the authors'. The learners' rate, that of AdaHedge, is our choice.
import { parseOptions } from '@drsub/core';
import type { Constraint, Move, Observed, OnlineAlgorithm, Policy, Random, State, Vector } from '@drsub/core';
import * as z from 'zod';
import { method } from '../shared/plugin.ts';
import { assuming } from '../shared/ratios.ts';
import { AdaHedge, drawIndex } from './ada-hedge.ts';
import { horizonOption } from './limits.ts';
import { BY_SLOTS, DrawnSet, checkSize, refuseConstraint, slotsOf } from './slots.ts';

const NAME = 'blackwell';

const options = z.strictObject({
  horizon: horizonOption.describe('T, the rounds to plan for. Without one, or past it, T is the rounds so far.'),
  exploration: z
    .number()
    .gt(0)
    .lt(1)
    .optional()
    .describe('With rewards alone, the chance that a step explores; by default min(1, (n²·ln n/T)^⅓) for n items.'),
});

/** The options of `blackwell`. */
export type BlackwellOptions = z.input<typeof options>;

/** Greedy's steps, each with exponential weights over the same items. */
class Steps {
  readonly items: readonly number[];
  readonly learners: readonly AdaHedge[];

  constructor(constraint: Constraint) {
    const slots = slotsOf(constraint);
    // Items that may all be chosen together are as good as under a limit of their number.
    const unlimited = slots?.every((items) => items.length === 1);
    if (!slots || !(unlimited || slots.every((items) => items === slots[0]))) refuseConstraint(NAME, 'a size limit');
    checkSize(slots.length * constraint.dimension, NAME);
    this.items = unlimited ? slots.flat() : slots[0];
    this.learners = slots.map(() => new AdaHedge(this.items.length));
  }

  save(): State {
    return Object.fromEntries(this.learners.map(({ state }, step) => [`step${step}`, state]));
  }

  restore(saved: State): void {
    this.learners.forEach(({ state }, step) => state.set(saved[`step${step}`]));
  }
}

/** Each step is paid every item's marginal gain on the earlier draws, which is a gradient entry at their corner. */
function withGradients(steps: Steps, dimension: number): Policy {
  const { items, learners } = steps;
  const [n, k] = [items.length, learners.length];
  const queries = learners.map(() => new Float64Array(dimension));
  const move = new DrawnSet(dimension, queries);
  const gains = new Float64Array(n);
  // A memo has the k draws, and then each step's weights.
  const weightsIn = (memo: Vector, step: number): Vector => memo.subarray(k + step * n, k + (step + 1) * n);
  return {
    memoLength: k + k * n,
    ask(random, memo) {
      move.clear();
      learners.forEach((learner, step) => {
        move.queries[step].set(move.play);
        learner.weights(weightsIn(memo, step));
        memo[step] = drawIndex(weightsIn(memo, step), random);
        move.add(items[memo[step]]);
      });
      return move;
    },
    tell(memo, { gradients }) {
      learners.forEach((learner, step) => {
        for (let i = 0; i < n; i++) gains[i] = gradients[step][items[i]];
        // For an item already drawn, the gradient has the loss from dropping it. Drawing it again gains nothing.
        for (let earlier = 0; earlier < step; earlier++) gains[memo[earlier]] = 0;
        learner.update(gains, weightsIn(memo, step));
      });
    },
    save: () => steps.save(),
    restore: (state) => steps.restore(state),
  };
}

/** Places in a memo. A round that does not explore has a scale of 0. */
const STEP = 0;
const TRIED = 1;
const SCALE = 2;
const WEIGHTS = 3;

/**
 * A step that explores ends the round: it plays the earlier draws and one uniform item. Over the chance of that, the
 * reward estimates the item's marginal gain, but for a term that all items share and that their weights ignore.
 */
class WithRewards implements Policy {
  readonly memoLength: number;
  readonly #steps: Steps;
  readonly #explorationAt: (round: number) => number;
  readonly #move: DrawnSet;
  readonly #gains: Vector;
  #round = 0;

  constructor(steps: Steps, dimension: number, explorationAt: (round: number) => number) {
    this.memoLength = WEIGHTS + steps.items.length;
    this.#steps = steps;
    this.#explorationAt = explorationAt;
    this.#move = new DrawnSet(dimension);
    this.#gains = new Float64Array(steps.items.length);
  }

  ask(random: Random, memo: Vector): Move {
    const { items, learners } = this.#steps;
    const exploration = this.#explorationAt(++this.#round);
    const weights = memo.fill(0).subarray(WEIGHTS);
    this.#move.clear();
    for (let step = 0; step < learners.length && memo[SCALE] === 0; step++) {
      learners[step].weights(weights);
      const explores = random.uniform() < exploration;
      const drawn = explores ? random.integer(items.length) : drawIndex(weights, random);
      this.#move.add(items[drawn]);
      if (explores) memo.set([step, drawn, items.length / exploration], STEP);
    }
    return this.#move;
  }

  tell(memo: Vector, { reward }: Observed): void {
    if (memo[SCALE] === 0) return;
    this.#gains.fill(0)[memo[TRIED]] = memo[SCALE] * reward;
    this.#steps.learners[memo[STEP]].update(this.#gains, memo.subarray(WEIGHTS));
  }

  save(): State {
    return { ...this.#steps.save(), round: Float64Array.of(this.#round) };
  }

  restore(state: State): void {
    this.#steps.restore(state);
    [this.#round] = state.round;
  }
}

/**
 * Online greedy under a size limit. It plays sets, with regret O(√T) from gradients. Its one entry in `learners` learns
 * from rewards alone, with regret O(T^⅔).
 */
export function blackwell(input: BlackwellOptions = {}): OnlineAlgorithm {
  const { horizon, exploration } = parseOptions(options, input, NAME);
  const proven = [assuming(BY_SLOTS, 'size-limit')];
  const fromRewards: OnlineAlgorithm = {
    feedback: 'reward',
    horizon,
    needs: ['values', 'sets'],
    ignores: ['start', 'oracle'],
    guarantees: () => (exploration === undefined ? proven : []),
    learn({ constraint, ...parts }) {
      const steps = new Steps(constraint);
      const n = steps.items.length;
      const planned = horizon ?? parts.horizon ?? 1;
      const explorationAt = (round: number): number =>
        exploration ?? Math.min(1, Math.cbrt((n ** 2 * Math.log(n)) / Math.max(planned, round)));
      return new WithRewards(steps, constraint.dimension, explorationAt);
    },
  };
  return {
    feedback: 'gradients',
    horizon,
    needs: ['gradients', 'sets'],
    ignores: ['start'],
    guarantees: () => proven,
    learn: ({ constraint }) => withGradients(new Steps(constraint), constraint.dimension),
    learners: [fromRewards],
  };
}

export const blackwellPlugin = method(
  NAME,
  options,
  blackwell,
  "Online greedy for a size limit: exponential weights for each of greedy's steps, from gradients or rewards.",
);
