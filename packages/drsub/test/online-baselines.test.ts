// The baselines that play sets, and the one without projections.
import { blackwell, projectionFreeObga, wanBandit } from '@drsub/algorithms';
import { cardinality, partitionMatroid } from '@drsub/constraints';
import { cornerOf, enumeratedOptimum, errorOf, integral, randomCoverage, randomPoint } from '@drsub/test-support';
import { centralDifferences, subsets, sum, written } from '@drsub/test-support';
import { monotone } from '@drsub/transforms';
import { describe, expect, test } from 'vitest';
import { createLearner, createRandom, simulate, solve } from '../src/index.ts';

const BANDIT_GREEDY = { algorithm: 'blackwell', feedback: 'reward' };
const ON_SETS = [{ algorithm: 'wan-bandit' }, { algorithm: 'blackwell' }, BANDIT_GREEDY];
const size = (k, more) => ({ type: 'cardinality', k, ...more });
const groups = { type: 'partition-matroid', groups: [[0, 1, 2], [3], [4]], limits: [2, 0, 3] };

const wild = (random, { play, queries }) => ({
  reward: 100 * random.normal(),
  gradients: queries.map(() => randomPoint(random, play.length, -20, 40)),
});

/** The plays under wild feedback that comes late, in any order or never, perhaps with restarts from snapshots. */
function playsOf(description, restarts = false) {
  const random = createRandom(3);
  const whole = { dimension: 6, maxPending: 8, ...description };
  let learner = createLearner(whole);
  let waiting = [];
  return Array.from({ length: 400 }, (_, t) => {
    const round = learner.ask();
    waiting = [...waiting.filter(({ id }) => id > round.id - 8), ...(t % 5 === 0 ? [] : [round])];
    while (waiting.length > 1 && random.uniform() < 0.6) {
      const [late] = waiting.splice(random.integer(waiting.length), 1);
      learner.tell(late.id, wild(random, late));
    }
    if (restarts && t % 29 === 3)
      learner = createLearner(whole, { restore: JSON.parse(JSON.stringify(learner.snapshot())) });
    return [...round.play];
  });
}

describe.each(ON_SETS)('%j', (method) => {
  const { algorithm } = method;

  test.each([
    [size(2), (x) => sum(x) <= 2],
    [size(0), (x) => sum(x) === 0],
    [size(9), () => true],
    ['box', () => true],
    [size(2, { upper: [1, 0, 1, 1, 0, 1] }), (x) => sum(x) <= 2 && x[1] + x[4] === 0],
    ...(algorithm === 'wan-bandit' ? [[groups, (x) => x[0] + x[1] + x[2] <= 2 && x[3] === 0]] : []),
  ])('plays feasible sets under %j, and the same ones across snapshots', (constraint, feasible) => {
    const plays = playsOf({ constraint, ...method });
    expect(plays.filter((x) => !feasible(x) || x.some((entry) => entry !== 0 && entry !== 1))).toEqual([]);
    expect(playsOf({ constraint, ...method }, true)).toEqual(plays);
  });

  test.each([
    size(1.5),
    size(3, { atLeast: 1 }),
    size(3, { lower: [1, 0, 0, 0, 0, 0] }),
    { type: 'knapsack', costs: [1, 2, 3, 1, 2, 3], budget: 4 },
    { type: 'ball', radius: 1, nonNegative: true },
    ...(algorithm === 'blackwell' ? [groups] : []),
  ])('refuses %j by name', async (constraint) => {
    const error = await errorOf(() => createLearner({ dimension: 6, constraint, ...method }));
    expect(error.code).toBe('missing-capability');
    expect(error.message).toMatch(new RegExp(`${algorithm}.*size limit`));
  });

  test('shows the very set that it drew, under a rounding', () => {
    const description = { constraint: size(3), ...method };
    expect(playsOf({ ...description, rounding: 'auto' })).toEqual(playsOf(description));
  });

  test('refuses more numbers than it can hold', async () => {
    const error = await errorOf(() => createLearner({ dimension: 100_000, constraint: size(101), ...method }));
    expect(error.code).toBe('too-large');
    if (algorithm === 'blackwell')
      expect(() => createLearner({ dimension: 4000, constraint: 'box', ...method })).toThrow(/over the limit/);
  });

  test('claims 1 − 1/e only where sets are as good as points', async () => {
    const made = (options) => (method.feedback ? blackwell(options).learners[0] : { type: algorithm, ...options });
    const run = async (objective, options) =>
      (await solve({ objective, constraint: size(1), algorithm: made(options) })).guarantee;
    const cover = { type: 'coverage', sets: [[0], [1]] };
    expect(await run(cover)).toBeCloseTo(1 - 1 / Math.E);
    expect(await run({ type: 'concave-features', features: [[1, 1]], concave: 'log' })).toBeNull();
    if (method.feedback) expect(await run(cover, { exploration: 0.5 })).toBeNull();
    if (algorithm === 'wan-bandit') expect(await run(cover, { block: 2 })).toBeNull();
  });
});

/** The mean reward over the second half of the rounds. */
function lateReward(objective, description, rounds, units = 1) {
  const learner = createLearner({ dimension: objective.dimension, ...description });
  let total = 0;
  for (let t = 0; t < rounds; t++) {
    const { id, play, queries } = learner.ask();
    const reward = objective.value(play);
    if (t >= rounds / 2) total += reward;
    const gradients = queries.map((query) => written(objective, 'gradient', query).map((entry) => units * entry));
    learner.tell(id, { reward: units * reward, gradients });
  }
  return total / (rounds / 2);
}

describe('learning', () => {
  // Items 0 and 1 are the best alone, and the same: the best pair takes one of them, and item 2.
  const overlap = {
    dimension: 4,
    value: (x) => 5 * (1 - (1 - x[0]) * (1 - x[1])) + 4 * x[2] + 0.1 * x[3],
    gradient: (x, out) => out.set([5 * (1 - x[1]), 5 * (1 - x[0]), 4, 0.1]),
  };
  const pairs = subsets(4).filter((set) => set.length === 2);
  const atRandom = sum(pairs.map((set) => overlap.value(cornerOf(set, 4)))) / pairs.length;

  test.each([1, 2, 3])('blackwell finds the best pair from gradients (seed %i)', (seed) => {
    expect(lateReward(overlap, { constraint: size(2), algorithm: 'blackwell', seed }, 200)).toBeCloseTo(9, 1);
  });

  test.each([1, 2, 3])('blackwell beats a random pair from rewards alone (seed %i)', (seed) => {
    const reward = lateReward(overlap, { constraint: size(2), ...BANDIT_GREEDY, seed }, 20_000);
    expect(reward).toBeGreaterThan(1.2 * atRandom);
  });

  test.each([1, 2, 3])('wan-bandit beats a random item (seed %i)', (seed) => {
    const objective = { dimension: 2, value: (x) => x[0] + 0.1 * x[1] };
    const reward = lateReward(objective, { constraint: size(1), algorithm: 'wan-bandit', seed }, 100_000);
    expect(reward).toBeGreaterThan(1.1 * 0.55);
  });

  test.each([1, 2, 3])('projection-free-obga nears obga and the enumerated optimum (seed %i)', (seed) => {
    const objective = randomCoverage(createRandom(seed), 8, 20);
    const value = (set) => objective.value(cornerOf(set, 8));
    const optimum = enumeratedOptimum(8, value, (set) => set.length <= 2);
    const by = (algorithm) => lateReward(objective, { constraint: size(2), algorithm, seed }, 600);
    expect(by('projection-free-obga')).toBeGreaterThan(Math.max(0.85 * optimum, 0.98 * by('obga')));
  });

  test('projection-free-obga leaves the trap, under delays', async () => {
    const k = 10;
    const { rewards } = await simulate({
      rounds: Array(2000).fill({ type: 'monotone-trap', k }),
      constraint: size(k),
      start: [...Array(k).fill(1), ...Array(k + 1).fill(0)],
      algorithm: 'projection-free-obga',
      delays: { min: 1, max: 50 },
      comparator: false,
    });
    expect(rewards[0]).toBe(k + 1);
    expect(rewards.at(-1)).toBeGreaterThan(0.9 * 2 * k);
  });

  test('projection-free-obga leaves the non-monotone trap along a curve', async () => {
    const { rewards } = await simulate({
      rounds: Array(400).fill({ type: 'nonmonotone-trap', k: 10 }),
      constraint: 'box',
      start: [...Array(20).fill(1), 0],
      algorithm: 'projection-free-obga',
      transform: 'down-closed',
      comparator: false,
    });
    expect(rewards.at(-1)).toBeGreaterThan(Math.max(10 / Math.E, 2 * rewards[0]));
  });

  test.each([...ON_SETS, { algorithm: 'projection-free-obga' }])('%j is free of the units of reward', (method) => {
    const at = (units) => lateReward(overlap, { constraint: size(2), ...method }, 1000, units);
    expect([at(2 ** -40), at(2 ** 40)]).toEqual([at(1), at(1)]);
  });
});

test('projection-free-obga makes about one linear maximum a round, and no projection after it is made', () => {
  const set = cardinality({ k: 2, dimension: 6 });
  const calls = { project: 0, maximize: 0 };
  const counted = (name) => (y, out) => void [calls[name]++, set[name](y, out)];
  const constraint = { dimension: 6, project: counted('project'), maximize: counted('maximize') };
  const policy = projectionFreeObga().learn({ constraint, transform: monotone(), horizon: 900 });
  const [random, memo] = [createRandom(1), new Float64Array(policy.memoLength)];
  calls.project = 0;
  for (let t = 0; t < 900; t++) policy.tell(memo, wild(random, policy.ask(random, memo)));
  expect(calls.project).toBe(0);
  expect(calls.maximize).toBeGreaterThan(30);
  expect(calls.maximize).toBeLessThanOrEqual(900 + 30);
});

describe('estimates', () => {
  const objective = { value: ([a, b, c = 0]) => 3 * a + 2 * b + c - a * b - b * c };
  const value = (...set) => objective.value(cornerOf(set, 3));

  /** Holds the mean of `read` to `expected`, within four standard errors, each time after one round from `state`. */
  function expectMean(policy, state, read, expected, precision) {
    const [random, memo, count] = [createRandom(1), new Float64Array(policy.memoLength), 300_000];
    const [totals, squares] = [expected.map(() => 0), expected.map(() => 0)];
    for (let t = 0; t < count; t++) {
      policy.restore(state);
      policy.tell(memo, { gradients: [], reward: objective.value(policy.ask(random, memo).play) });
      read(policy.save()).forEach((entry, i) => void [(totals[i] += entry), (squares[i] += entry ** 2)]);
    }
    expected.forEach((entry, i) => {
      const error = Math.sqrt((squares[i] / count - (totals[i] / count) ** 2) / count);
      expect(Math.abs(totals[i] / count - entry)).toBeLessThan(4 * error);
      expect(error).toBeLessThan(precision * Math.max(...expected.map(Math.abs)));
    });
  }

  test.each([
    ['two groups', [[0], [1]], [0.2, 0.8, 0.6, 0.4], ([a, b]) => objective.value([a, b, 0]), [0, 1, 2, 3]],
    [
      'one group, where a step up may not fit',
      [[0, 1]],
      [0.45, 0.35, 0.2],
      ([a, b]) => a * value(0) + b * value(1),
      [0, 2, 1, 2],
    ],
  ])("wan-bandit's has the mean ∇F, in %s", (_, groups, point, expectedReward, [a, notA, b, notB]) => {
    const constraint = partitionMatroid({ groups, limits: groups.map(() => 1), dimension: 2 });
    const policy = wanBandit().learn({ constraint });
    // The next round is the one that explores, in a block that has already begun.
    const state = { x: point, sum: point.map(() => 0), progress: [0, 9, 1, 0, 0] };
    const slope = (z, i) => centralDifferences(expectedReward, [z * point[a], z * point[b]])[i];
    const boosted = [0, 1].map((i) => integral((z) => Math.exp(z - 1) * slope(z, i)));
    expectMean(policy, state, ({ sum: g }) => [g[a] - g[notA], g[b] - g[notB]], boosted, 0.05);
  });

  test("blackwell's has the mean of the differences between marginal gains", () => {
    const exploration = 0.4;
    const constraint = cardinality({ k: 2, dimension: 3 });
    const policy = blackwell({ exploration }).learners[0].learn({ constraint });
    const first = [1, 2].map((item) => value(item) - value(0));
    // The second step is reached unless the first explores, and then follows a uniform draw.
    const second = [1, 2].map((item) => (1 - exploration) * sum([0, 1, 2].map((j) => value(j, item) - value(j, 0))));
    const read = ({ step0, step1 }) => [step0, step1].flatMap(([, , a, b, c]) => [b - a, c - a]);
    expectMean(policy, structuredClone(policy.save()), read, [...first, ...second.map((entry) => entry / 3)], 0.05);
  });
});
