// Cases in which a claim about an answer could outlive its grounds.
import { sum } from '@drsub/test-support';
import { expect, test } from 'vitest';
import { createLearner, createRandom, simulate, solve } from '../src/index.ts';

const size = (k, more) => ({ type: 'cardinality', k, ...more });

test.for([
  [[1e16, 1, 2], 2],
  [[1, 0, 1e-15], 1e-15],
])('a huge utility of a barred item does not hide the small ones: %j', async ([row, best]) => {
  const objective = { type: 'facility-location', utility: [row] };
  const { selection } = await solve({ objective, constraint: size(1, { upper: [0, 1, 1] }), rounding: 'auto' });
  expect(selection.value).toBe(best);
  expect(selection.upperBound).toBeGreaterThanOrEqual(best);
});

test.for([0, 1e10, 1e13])('a user worth %d in any set does not end the search early', async (constant) => {
  // Greedy takes the first item and covers 5, where the other two cover 6.
  const covers = [
    [0, 1, 2, 3],
    [0, 1, 4],
    [2, 3, 5],
  ];
  const users = [0, 1, 2, 3, 4, 5].map((user) => covers.map((cover) => Number(cover.includes(user))));
  const objective = { type: 'facility-location', utility: [...users, covers.map(() => constant)], aggregate: 'sum' };
  const run = async (algorithm) =>
    (await solve({ objective, constraint: size(2), algorithm, rounding: 'auto' })).selection;
  expect(await run('greedy')).toMatchObject({ value: constant + 5, optimal: false });
  expect(await run('auto')).toMatchObject({ value: constant + 6 });
});

test('a declaration that the run shows to be false voids the guarantee', async () => {
  const objective = { type: 'set-function', dimension: 4, monotone: true, gamma: 1, value: (set) => set.length ** 2 };
  const result = await solve({ objective, constraint: size(3), rounding: 'auto' });
  expect(result).toMatchObject({ guarantee: null, upperBound: null, warnings: [expect.stringMatching(/false/)] });
});

test('a minimax guarantee about sets needs a matroid', async () => {
  const problem = {
    objective: { type: 'rating-attack', utility: [[100, 1]], relative: true },
    minimizer: { constraint: { type: 'ball', radius: 1 } },
    algorithm: { type: 'bgda', iterations: 5 },
  };
  expect((await solve({ ...problem, constraint: size(1) })).guarantee).toBeCloseTo(1 - 1 / Math.E);
  const constraint = { type: 'knapsack', costs: [1.01, 1], budget: 1 };
  expect((await solve({ ...problem, constraint })).guarantee).toBeNull();
});

test.for([100, 20_000])('a snapshot of %i items is refused once its favourite is barred', (dimension) => {
  for (const item of [0, 7, 31, 64, 99]) {
    const unit = Array.from({ length: dimension }, (_, i) => Number(i === item));
    const learner = createLearner({ dimension, constraint: size(1) });
    learner.tell(learner.ask().id, { gradients: [unit] });
    expect(learner.ask().play[item]).toBeGreaterThan(0);
    const constraint = size(1, { upper: unit.map((entry) => 1 - entry) });
    expect(() => createLearner({ dimension, constraint }, { restore: learner.snapshot() })).toThrow(
      /another constraint/,
    );
  }
});

test.for([false, 'auto'])(
  'rounds that name their items differently are refused (comparator %s)',
  async (comparator) => {
    const rounds = [
      ['Alien', 'Heat'],
      ['Heat', 'Up'],
    ].map((labels) => ({ type: 'linear', weights: [5, 1], labels }));
    await expect(simulate({ rounds, constraint: size(1), comparator })).rejects.toThrow(/rounds\[1\].*"Heat".*"Alien"/);
  },
);

test('a misspelt need is refused, and not passed over', async () => {
  const algorithm = { needs: ['linear-maximisation'], start: () => undefined };
  const problem = { objective: { type: 'linear', weights: [1] }, constraint: 'box', algorithm };
  await expect(solve(problem)).rejects.toThrow(/Did you mean "linear-maximization"/);
});

test('a round goes over a wire as arrays, and the methods work on their own', () => {
  const { ask, tell } = createLearner({ dimension: 2, constraint: 'box', algorithm: 'oga' });
  expect(JSON.parse(JSON.stringify(ask()))).toEqual({ id: 1, play: [0, 0], queries: [[0, 0]] });
  tell(1, { gradients: [[1, 0]] });
  expect(ask().play[0]).toBeGreaterThan(0);
});

test('a value() that sorts its argument is stopped', async () => {
  const value = (x) => [3 * x[0] + x[1] + x[2] / 2, x.sort()][0];
  const problem = { objective: { dimension: 3, monotone: true, value }, constraint: size(1) };
  await expect(solve(problem)).rejects.toThrow(/changed its argument/);
});

test('gains and costs that nearly cancel lose no grain to their rounding', async () => {
  const N = 8;
  for (let seed = 105; seed < 150; seed++) {
    const random = createRandom(seed);
    const draw = (make) => Array.from({ length: N }, make);
    // In tenths, so that the test's own sums are exact.
    const gains = draw(() => 1e5 + random.integer(9e5));
    const costs = gains.map((gain) => gain + random.integer(3) - 1);
    const edges = draw(() => [random.integer(N), random.integer(N), random.integer(3)]);
    const sizes = draw(() => 1 + random.integer(6));
    const total = sizes[0] + sizes[1] + sizes[2];
    let best = -Infinity;
    for (let bits = 0; bits < 2 ** N; bits++) {
      const has = (item) => (bits >> item) & 1;
      const over = (term) => sum(draw((_, item) => has(item) * term(item)));
      if (over((item) => sizes[item]) !== total) continue;
      const cut = sum(edges.map(([from, to, weight]) => (has(from) ^ has(to)) * weight));
      best = Math.max(best, cut + over((item) => gains[item] - costs[item]));
    }
    const objectives = [
      { type: 'graph-cut', nodes: N, edges: edges.map(([from, to, weight]) => [from, to, weight / 10]) },
      { type: 'linear', weights: gains.map((gain) => gain / 10) },
    ];
    const { selection } = await solve({
      objective: { type: 'linear-penalty', objective: { type: 'sum', objectives }, costs: costs.map((c) => c / 10) },
      constraint: { type: 'polytope', Aeq: [sizes], beq: [total] },
      rounding: 'auto',
    });
    expect(selection, `seed ${seed}`).toMatchObject({ value: expect.closeTo(best / 10, 6), optimal: true });
  }
});

test.for([
  [{ type: 'linear', weights: [-0.1, -0.2], constant: 0.3 }, size(2, { atLeast: 2 })],
  [{ type: 'linear', weights: [0.1, 0.2], constant: -0.3 }, size(2)],
  [
    { type: 'linear-penalty', objective: { type: 'linear', weights: [3 * 0.1] }, costs: [0.3] },
    { type: 'knapsack', costs: [5], budget: 1 },
  ],
])('an optimum that is 0 but for rounding is proven: %j', async ([objective, constraint]) => {
  expect(await solve({ objective, constraint, rounding: 'auto' })).toMatchObject({
    selection: { value: expect.closeTo(0, 12), optimal: true },
    warnings: [],
  });
});
