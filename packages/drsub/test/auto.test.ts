import { cornerOf, enumeratedOptimum, randomCoverage, randomCut, randomRows, sum } from '@drsub/test-support';
import { expect, test } from 'vitest';
import { createRandom, solve } from '../src/node.ts';

const SEEDS = [...Array(25).keys()];
const choosing = (objective, k, more = {}) => ({
  objective,
  constraint: { type: 'cardinality', k },
  rounding: 'auto',
  ...more,
});

test.each([
  ['coverage', randomCoverage],
  ['cuts', randomCut],
])('on %s, auto is never below greedy, and meets its guarantee against enumeration', async (_, make) => {
  for (const seed of SEEDS) {
    const objective = make(createRandom(seed), 7);
    const k = 1 + (seed % 4);
    const result = await solve(choosing(objective, k, { seed }));
    const greedy = await solve(choosing(objective, k, { algorithm: 'greedy' }));
    const optimum = enumeratedOptimum(
      7,
      (set) => objective.value(cornerOf(set, 7)),
      (set) => set.length <= k,
    );
    expect(result.selection.value).toBeGreaterThanOrEqual(greedy.selection.value - 1e-12);
    expect(result.selection.value).toBeGreaterThanOrEqual(result.guarantee * optimum);
    expect(result.selection.value).toBeLessThanOrEqual(optimum + 1e-12);
    expect(result.value).toBeGreaterThanOrEqual(result.selection.value);
    expect(result.guarantee).toBeCloseTo(objective.monotone ? 1 - 1 / Math.E : 1 / Math.E, 12);
    if (objective.monotone) expect(result.selection.items).toHaveLength(k);
  }
});

test('auto passes the set on which greedy is stuck', async () => {
  const covers = [
    [0, 1, 2],
    [3, 4, 5],
    [0, 1, 3, 4],
  ];
  const utility = [...Array(6).keys()].map((element) => covers.map((set) => Number(set.includes(element))));
  const problem = choosing({ type: 'facility-location', utility, aggregate: 'sum' }, 2);
  expect((await solve({ ...problem, algorithm: 'greedy' })).selection.value).toBe(5);
  expect((await solve(problem)).selection).toMatchObject({ items: ['0', '1'], value: 6 });
});

test('auto makes the same choice whatever the units', async () => {
  for (const seed of SEEDS.slice(0, 8)) {
    const rows = randomRows(createRandom(seed), 30, 12);
    const choice = async (scale) => {
      const utility = rows.map((row) => row.map((rating) => scale * rating ** 4));
      return (await solve(choosing({ type: 'facility-location', utility }, 4))).selection.items;
    };
    expect([await choice(1e-9), await choice(1e12)]).toEqual([await choice(1), await choice(1)]);
  }
});

test('an objective and a constraint with only the required members solve', async () => {
  const weights = [1, 2, 3, 4];
  const objective = { dimension: 4, monotone: true, value: (x) => sum(weights.map((w, i) => w * x[i])) };
  const constraint = {
    dimension: 4,
    project(y, out) {
      const positive = y.map((value) => Math.max(0, value));
      out.set(positive.map((value) => value / Math.max(1, Math.hypot(...positive))));
    },
  };
  const result = await solve({ objective, constraint, rounding: 'auto' });
  expect(result.value).toBeCloseTo(Math.hypot(...weights), 7);
  expect([result.selection.items, result.guarantee, result.status]).toEqual([['3'], null, 'converged']);
});

test('with no time at all, auto still returns what greedy does', async () => {
  const problem = choosing({ type: 'facility-location', utility: randomRows(createRandom(1), 20, 10) }, 3);
  const result = await solve(problem, { timeLimit: 0 });
  const greedy = await solve({ ...problem, algorithm: 'greedy' });
  expect([result.status, result.selection.items]).toEqual(['time-limit', greedy.selection.items]);
  expect(result.selection.upperBound).toBeGreaterThan(0);
});

test('a contribution is what the set would lose without the item', async () => {
  const objective = randomCoverage(createRandom(4), 7);
  const { items, value, contributions } = (await solve(choosing(objective, 3))).selection;
  const without = (item) => objective.value(cornerOf(items.filter((other) => other !== item).map(Number), 7));
  expect(contributions).toEqual(items.map((item) => expect.closeTo(value - without(item), 12)));
});

test.for([0, 1, 2, 3, 4, 5])('the value does not depend on the units of the coordinates (seed %i)', async (seed) => {
  const random = createRandom(seed);
  const draw = (scale) => Array.from({ length: 6 }, () => scale * random.uniform());
  const [H, h, costs] = [draw(1).map(() => draw(-1)), draw(3).map((entry) => 1 + entry), draw(1)];
  const inUnits = (upper) => {
    const per = (row, unit = 1) => row.map((entry, j) => entry / upper[j] / unit);
    return solve({
      objective: { type: 'quadratic', H: H.map((row, i) => per(row, upper[i])), h: per(h) },
      constraint: { type: 'knapsack', costs: per(costs), budget: 1, upper },
    });
  };
  const [even, uneven] = [await inUnits([1, 1, 1, 1, 1, 1]), await inUnits([1e5, 1, 1e-5, 1e5, 1, 1e-5])];
  expect(uneven.value / even.value).toBeCloseTo(1, 4);
});

/** A torus of even sides is bipartite, so its best cut holds every edge. Greedy leaves seams once the nodes are shuffled. */
function torusCut(side, algorithm, more = {}) {
  const names = [...Array(side * side).keys()];
  createRandom(1).shuffle(names);
  const at = (row, column) => names[(row % side) * side + (column % side)];
  const edges = names.flatMap((_, i) => {
    const [row, column] = [Math.floor(i / side), i % side];
    return [at(row + 1, column), at(row, column + 1)].map((other) => [at(row, column), other]);
  });
  return { objective: { type: 'graph-cut', edges }, constraint: 'box', rounding: 'auto', algorithm, ...more };
}

test('auto finds the best cut of a torus, where swap search is stuck', async () => {
  expect((await solve(torusCut(12, 'swap-search', { bounds: [] }))).selection.value).toBeLessThan(288);
  expect((await solve(torusCut(12, 'auto', { bounds: [] }))).selection.value).toBe(288);
});

test('effort scales the search, and 0 is greedy', async () => {
  const at = (algorithm) => solve(torusCut(6, algorithm, { bounds: [] }));
  const [none, once, tenfold] = await Promise.all([0, 1, 10].map((effort) => at({ type: 'auto', effort })));
  const greedy = await at('greedy');
  expect([none.selection.items, none.calls.marginal]).toEqual([greedy.selection.items, greedy.calls.marginal]);
  expect(tenfold.calls.marginal / once.calls.marginal).toBeGreaterThan(5);
  expect(tenfold.calls.marginal / once.calls.marginal).toBeLessThan(20);
});

test('a gap stops the search once it is proven', async () => {
  const { status, selection } = await solve(torusCut(12, { type: 'auto', gap: 0.6 }));
  expect([status, selection.gap <= 0.6]).toEqual(['converged', true]);
  expect(selection.value).toBeLessThan(288);
});

test('at effort 0 a point is still climbed', async () => {
  const objective = { type: 'quadratic', H: [[-2]], h: [1] };
  const { value } = await solve({ objective, constraint: 'box', algorithm: { type: 'auto', effort: 0 } });
  expect(value).toBeCloseTo(0.25, 9);
});

test('a monotone objective fills what a knapsack has left, also after the search has changed the set', async () => {
  for (const seed of SEEDS.slice(0, 10)) {
    const random = createRandom(seed);
    const sets = Array.from({ length: 24 }, () => [...Array(10).keys()].filter(() => random.uniform() < 0.2));
    const costs = sets.map((set) => (set.length > 1 ? 1 + random.uniform() : 0.1));
    const constraint = { type: 'knapsack', costs, budget: 4 };
    const { indices } = (await solve({ objective: { type: 'coverage', sets }, constraint, rounding: 'auto' }))
      .selection;
    const left = 4 - sum(indices.map((item) => costs[item]));
    expect(costs.filter((cost, item) => !indices.includes(item) && cost < left - 1e-9)).toEqual([]);
  }
});
