import { cornerOf, enumeratedOptimum, randomCut, sum } from '@drsub/test-support';
import { describe, expect, test } from 'vitest';
import { createRandom, definePlugin, simulate, solve } from '../src/node.ts';

test('on a set without the origin, boosted ascent reports (1 − ‖x̲‖∞)/4 and meets it', async () => {
  const [n, atLeast, k] = [8, 2, 4];
  for (let seed = 0; seed < 15; seed++) {
    const objective = randomCut(createRandom(seed), n);
    const optimum = enumeratedOptimum(
      n,
      (set) => objective.value(cornerOf(set, n)),
      ({ length }) => length >= atLeast && length <= k,
    );
    const rows = { type: 'polytope', A: [Array(n).fill(1), Array(n).fill(-1)], b: [k, -atLeast] };
    const constraint = seed % 2 === 0 ? { type: 'cardinality', k, atLeast } : rows;
    const { guarantee, value, x } = await solve({
      objective,
      constraint,
      algorithm: { type: 'bga', iterations: 60, output: 'last' },
      seed,
    });
    expect(guarantee).toBeCloseTo((1 - atLeast / n) / 4, 9);
    expect(value).toBeGreaterThanOrEqual(guarantee * optimum);
    expect(sum(x)).toBeGreaterThanOrEqual(atLeast - 1e-9);
  }
});

describe('a transform written here boosts each kind of method, with no change to it', () => {
  // The plain mean of ∇f along the ray, with only the one member that the contract requires.
  const rayMean = definePlugin({
    kind: 'transform',
    name: 'ray-mean',
    description: 'A uniform weight.',
    create: () => ({
      sample(random, positions, weights) {
        positions.forEach((_, i) => (positions[i] = random.uniform()));
        weights.fill(1 / weights.length);
      },
    }),
  });
  const options = { plugins: [rayMean] };

  // Item 0 pays off only when nearly whole, so x = (1, 0) is a local maximum worth 1.2, though (0, 1)
  // is worth 2. Its slopes there are 3.6 and 2, while their means along the ray are 1.2 and 2.
  const value = ([a, b]) => 1.2 * a ** 3 + 2 * b;
  const objective = { dimension: 2, monotone: true, value };
  const stuck = { constraint: { type: 'cardinality', k: 1 }, start: [1, 0] };
  const both = (run) => Promise.all(['identity', 'ray-mean'].map(run));

  test('offline', async () => {
    const algorithm = { type: 'ga', batch: 20, output: 'last' };
    const [plain, boosted] = await both((transform) => solve({ ...stuck, objective, algorithm, transform }, options));
    expect([plain.value, boosted.value]).toEqual([expect.closeTo(1.2), expect.closeTo(2)]);
  });

  test('online', async () => {
    const scenario = {
      ...stuck,
      rounds: Array(100).fill(objective),
      algorithm: { type: 'oga', batch: 20 },
      delays: 3,
      comparator: false,
    };
    const [plain, boosted] = await both((transform) => simulate({ ...scenario, transform }, options));
    expect([plain.rewards.at(-1), boosted.rewards.at(-1)]).toEqual([expect.closeTo(1.2), expect.closeTo(2)]);
  });

  test('bandit', async () => {
    const algorithm = { type: 'bandit-bga', delta: 0.03, exploration: 0.5, step: 1e-4, baseline: true };
    const scenario = {
      ...stuck,
      rounds: Array(40_000).fill(objective),
      algorithm,
      feedback: 'bandit',
      comparator: false,
    };
    const [plain, boosted] = await both((transform) => simulate({ ...scenario, transform }, options));
    expect(plain.rewards).toHaveLength(scenario.rounds.length);
    expect(Math.max(...plain.rewards.slice(-100))).toBeLessThan(1.25);
    expect(Math.max(...boosted.rewards.slice(-100))).toBeGreaterThan(1.7);
  });

  test('minimax', async () => {
    // For a small price the minimiser can take a third off item 1. It pays only if the maximiser finds that item.
    const contested = {
      type: 'minimax-function',
      dimension: 2,
      minimizerDimension: 1,
      monotone: true,
      value: ([m], [a, b]) => value([a, b * (1.5 - m / 2)]) + m / 10,
    };
    const problem = {
      ...stuck,
      objective: contested,
      minimizer: { constraint: 'box' },
      algorithm: { type: 'bgda', batch: 20, output: 'last' },
    };
    const [plain, boosted] = await both((transform) => solve({ ...problem, transform }, options));
    expect([plain.value, boosted.value]).toEqual([expect.closeTo(3), expect.closeTo(2.1)]);
  });
});
