import { createRandom } from '@drsub/core';
import { inner, randomCut, randomPoint, sum, written } from '@drsub/test-support';
import { describe, expect, test } from 'vitest';
import { AdaHedge } from '../src/online/ada-hedge.ts';
import { Hedge } from '../src/online/hedge.ts';

const ROUNDS = 4000;

/** The expected regret over the rounds that are heard. `rewardsAt` may look at the weights that it plays against. */
function regretOf(experts, rewardsAt, delayOf) {
  const hedge = new AdaHedge(experts);
  const due = Array.from({ length: ROUNDS }, () => []);
  const totals = Array(experts).fill(0);
  let earned = 0;
  for (let t = 0; t < ROUNDS; t++) {
    const weights = new Float64Array(experts);
    hedge.weights(weights);
    const rewards = Float64Array.from(rewardsAt(t, weights));
    const delay = delayOf(t);
    if (delay < Infinity) {
      due[Math.min(ROUNDS - 1, t + delay - 1)].unshift([rewards, weights]);
      earned += inner(weights, rewards);
      rewards.forEach((reward, i) => (totals[i] += reward));
    }
    for (const feedback of due[t]) hedge.update(...feedback);
  }
  const regret = Math.max(...totals) - earned;
  expect(regret).toBeLessThanOrEqual(2 * hedge.state[1] * Math.log(experts) + 1e-9);
  return regret;
}

describe.each([1, 10, 100])('AdaHedge under delays of up to %i', (most) => {
  const random = createRandom(most);
  const bound = 2 * Math.sqrt(ROUNDS * most * Math.log(3));
  const least = (weights) => weights.indexOf(Math.min(...weights));
  const sequences = {
    'rewards for the least weighted': (_, weights) => [0, 1, 2].map((i) => Number(i === least(weights))),
    'rewards that turn as feedback comes': (t) => [0, 1, 2].map((i) => Number(i === Math.floor(t / most) % 3)),
    'a leader that changes late': (t) => (t < ROUNDS / 3 ? [1, 0, 0.5] : [0, 1, 0.5]),
    'a small edge in noise': () => [0, 0, 0.1].map((edge) => edge + 0.9 * random.uniform()),
  };
  test.each(Object.entries(sequences))('has regret O(√D) against %s', (_, rewardsAt) => {
    expect(regretOf(3, rewardsAt, () => most)).toBeLessThan(bound);
    expect(regretOf(3, rewardsAt, (t) => most - (t % most))).toBeLessThan(bound);
    expect(regretOf(3, rewardsAt, () => (random.integer(3) ? 1 + random.integer(most) : Infinity))).toBeLessThan(bound);
  });
});

describe('a hedge over fixed points', () => {
  const n = 4;
  const source = createRandom(1);
  const objective = randomCut(source, n);
  const points = [0, 1, 2].map(() => randomPoint(source, n));
  const fixed = (play, queries) => ({
    memoLength: 1,
    heard: [],
    forgotten: 0,
    ask: (_, memo) => ((memo[0] = play[0]), { play, queries: Array(queries).fill(play) }),
    tell(memo, { gradients }) {
      this.heard = [memo[0], ...gradients];
    },
    forget(memo) {
      this.forgotten = memo[0];
    },
    save: () => ({}),
  });
  const round = (hedge, random) => {
    const memo = new Float64Array(hedge.memoLength);
    const { play, queries } = hedge.ask(random, memo);
    hedge.tell(memo, { gradients: queries.map((query) => written(objective, 'gradient', query)), reward: NaN });
    return play;
  };

  test('estimates the differences of their rewards with no bias, and plays no mixture', () => {
    const hedge = new Hedge(
      points.map((point) => fixed(point, 0)),
      n,
    );
    const [random, count] = [createRandom(2), 20_000];
    const plays = Array.from({ length: count }, () => round(hedge, random));
    const [, , ...totals] = hedge.save().hedge;
    const values = points.map((point) => objective.value(point));
    for (const i of [1, 2]) expect((totals[i] - totals[0]) / count).toBeCloseTo(values[i] - values[0], 2);
    expect(plays.every((play) => points.includes(play))).toBe(true);
    expect(sum(plays.map((play) => objective.value(play))) / count).toBeCloseTo(Math.max(...values), 2);
  });

  test('hands each learner its own memo and gradients', () => {
    const learners = points.map((point, i) => fixed(point, [2, 0, 1][i]));
    const hedge = new Hedge(learners, n);
    round(hedge, source);
    const [first, , third] = points.map((point) => written(objective, 'gradient', point));
    expect(learners.map(({ heard }) => heard)).toEqual([
      [points[0][0], first, first],
      [points[1][0]],
      [points[2][0], third],
    ]);
    const memo = new Float64Array(hedge.memoLength);
    hedge.ask(source, memo);
    hedge.forget(memo);
    expect(learners.map(({ forgotten }) => forgotten)).toEqual(points.map((point) => point[0]));
  });
});
