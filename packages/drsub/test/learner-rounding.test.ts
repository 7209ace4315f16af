import { sum } from '@drsub/test-support';
import { describe, expect, test } from 'vitest';
import { createLearner, createRandom, listMethods, simulate } from '../src/index.ts';
import { FAMILIES, N, cornerOf } from './learner-support.ts';

const atMostTwo = { type: 'cardinality', k: 2 };
const learners = listMethods().filter(({ settings }) => settings.includes('online') || settings.includes('bandit'));
const wild = (random, { queries }) => ({
  reward: random.normal(),
  gradients: queries.map((query) => query.map(() => random.normal())),
});

describe('feedback', () => {
  const made = (more) => createLearner({ dimension: N, constraint: atMostTwo, ...more });

  test('is gradients by default, unless the method takes only rewards', () => {
    expect([{}, { algorithm: 'auto' }, { algorithm: 'bandit-bga' }].map((more) => made(more).feedback)).toEqual([
      'gradients',
      'gradients',
      'reward',
    ]);
    expect(made({ algorithm: 'auto', feedback: 'reward' }).feedback).toBe('reward');
    expect(made({ feedback: 'gradients' }).snapshot().algorithm).toBe('obga');
  });

  test.each([
    [undefined, 'reward', /obga.*cannot learn from rewards alone.*Methods that fit/s],
    ['bandit-bga', 'gradients', /bandit-bga.*cannot learn from gradients/s],
    ['auto', 'rewards', /feedback/],
  ])('of %s may not be %s', (algorithm, feedback, message) => {
    expect(() => made({ algorithm, feedback })).toThrow(message);
  });

  test('of auto follows that of a simulation', async () => {
    const rounds = Array(10).fill({ type: 'linear', weights: [1, 2, 3] });
    const game = { rounds, constraint: atMostTwo, algorithm: 'auto', comparator: false };
    expect((await simulate({ ...game, feedback: 'bandit' })).calls.gradient).toBe(0);
    expect((await simulate(game)).calls.gradient).toBeGreaterThanOrEqual(10);
  });
});

describe('rounding', () => {
  test.each(learners)('gives $name a feasible set in each round, and restores bit for bit', ({ name, settings }) => {
    const algorithm = name === 'auto' ? name : { type: name, horizon: 20 };
    const feedback = settings.includes('bandit') ? 'reward' : 'gradients';
    const description = { dimension: N, constraint: atMostTwo, algorithm, feedback, rounding: 'auto' };
    const play = (learner, random) =>
      Array.from({ length: 10 }, () => {
        const round = learner.ask();
        learner.tell(round.id, wild(random, round));
        return JSON.parse(JSON.stringify(round));
      });
    const learner = createLearner(description);
    play(learner, createRandom(1));
    const restored = createLearner(description, { restore: JSON.parse(JSON.stringify(learner.snapshot())) });
    const rounds = play(learner, createRandom(2));
    expect(play(restored, createRandom(2))).toEqual(rounds);
    for (const { items, play } of rounds) {
      expect(items.length).toBeLessThanOrEqual(2);
      if (feedback === 'reward') expect(play).toEqual(cornerOf(items));
    }
  });

  test.each(FAMILIES.filter(([name]) => name !== 'a set constraint'))(
    'is feasible under %s',
    (_, constraint, allows) => {
      const learner = createLearner({ dimension: N, constraint, rounding: 'auto' });
      const random = createRandom(3);
      for (let t = 0; t < 40; t++) {
        const round = learner.ask();
        expect(round.items).toSatisfy(allows);
        learner.tell(round.id, wild(random, round));
      }
    },
  );

  test('finds the one set that meets an equality, and says so where there is none', () => {
    const Aeq = [Array.from({ length: 12 }, (_, item) => 2 ** item)];
    const ask = (total) =>
      createLearner({ dimension: 12, constraint: { type: 'polytope', Aeq, beq: [total] }, rounding: 'auto' }).ask();
    expect(ask(0b0101_0011_0110).items).toEqual([1, 2, 4, 5, 8, 10]);
    expect(() => ask(100.5)).toThrow(expect.objectContaining({ code: 'no-feasible-set' }));
  });

  /** A learner that hears nothing stays at its start. */
  function frequencies(constraint, start, rounding) {
    const learner = createLearner({ dimension: N, constraint, algorithm: 'oga', start, rounding });
    const counts = Array(N).fill(0);
    for (let t = 0; t < 2000; t++) for (const item of learner.ask().items) counts[item] += 1 / 2000;
    return counts;
  }

  const start = [0.1, 0.7, 0.3, 0.5, 0.25, 0.15];
  const graph = FAMILIES.find(([name]) => name === 'a graphic matroid')[1];
  test.each([
    ['auto', atMostTwo],
    ['pipage', atMostTwo],
    ['auto', { ...atMostTwo, atLeast: 2 }],
    ['auto', graph],
    ['swap', graph],
  ])('%s shows each item as often as the play says, under %j', (rounding, constraint) => {
    frequencies(constraint, start, rounding).forEach((share, i) =>
      expect(Math.abs(share - start[i])).toBeLessThan(0.04),
    );
  });

  test('under a budget loses less than one item, and favours none', () => {
    const costs = [1, 2, 3, 1, 2, 3];
    const budget = sum(costs.map((cost, i) => cost * start[i]));
    const shares = frequencies({ type: 'knapsack', costs, budget }, start, 'auto');
    expect(sum(shares)).toBeGreaterThan(sum(start) - 1);
    shares.forEach((share, i) => expect(share).toBeLessThan(start[i] + 0.04));
  });

  test('leaves a guarantee to gradients only, and a round without it has no items', () => {
    const objective = { monotone: true, gamma: 1, nonNegative: true };
    const made = (algorithm, rounding) =>
      createLearner({ dimension: N, constraint: atMostTwo, objective, algorithm, rounding });
    expect(made('obga', 'auto').guarantee).toBeCloseTo(1 - 1 / Math.E);
    expect(made('bandit-bga').guarantee).toBeCloseTo(1 - 1 / Math.E);
    expect(made('bandit-bga', 'auto').guarantee).toBeNull();
    expect(Object.keys(JSON.parse(JSON.stringify(made('obga').ask())))).toEqual(['id', 'play', 'queries']);
  });
});

describe('a simulation with rounding', () => {
  const rounds = Array(50).fill({ type: 'linear', weights: [1, 10, 100] });
  const constraint = { type: 'knapsack', costs: [1, 1, 1], budget: 1.5 };

  test.each(['obga', 'bandit-bga'])('pays %s for its sets, against the best fixed set', async (algorithm) => {
    const { rewards, hindsight } = await simulate({ rounds, constraint, algorithm, rounding: 'auto' });
    for (const reward of rewards) expect([0, 1, 10, 100]).toContain(reward);
    expect(sum(rewards)).toBeGreaterThan(0);
    expect(hindsight).toEqual([5000]);
  });

  test('shows the rounding no objective', async () => {
    const rounding = {
      prepare:
        ({ objective }) =>
        (x) =>
          objective.value(x) > 0 ? [2] : [],
    };
    await expect(simulate({ rounds, constraint, rounding })).rejects.toThrow('a learner has none');
  });

  test("refuses a set of a user's learner that is not feasible", async () => {
    const learner = {
      feedback: 'reward',
      ask: () => ({ id: 1, play: [0, 0, 0], queries: [], items: [0, 1] }),
      tell() {},
    };
    await expect(simulate({ rounds, constraint, learner })).rejects.toThrow('a set that is not feasible');
  });
});
