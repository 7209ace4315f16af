import { cornerOf, randomCoverage, randomCut, randomPoint, randomRows, subsets, sum } from '@drsub/test-support';
import { describe, expect, test } from 'vitest';
import { createRandom, definePlugin, solve } from '../src/node.ts';

const n = 7;
const ITEMS = [...Array(n).keys()];
const SETS = subsets(n);
const sparse = (random, rows, columns) =>
  randomRows(random, rows, columns, -1, 1).map((row) => row.map((entry) => Math.max(0, entry)));
const edgesOf = (random) =>
  Array.from({ length: 12 }, () => [random.integer(n), random.integer(n), 0.1 + random.uniform()]);
const negative = (random, diagonal) => {
  const half = sparse(random, n, n);
  return half.map((row, i) => row.map((entry, j) => (i === j && !diagonal ? 0 : -entry - half[j][i])));
};

const OBJECTIVES = {
  'facility location': (random) => ({ type: 'facility-location', utility: sparse(random, 9, n) }),
  'facility location in tenths': (random) => ({
    type: 'facility-location',
    utility: sparse(random, 12, n).map((row) => row.map((entry) => Math.round(6 * entry) / 10)),
  }),
  coverage: (random) => ({
    type: 'coverage',
    sets: ITEMS.map(() => Array.from({ length: 4 }, () => random.integer(14))),
  }),
  'probabilistic coverage': (random) => ({ type: 'probabilistic-coverage', probabilities: sparse(random, n, 6) }),
  'graph cut': (random) => ({ type: 'graph-cut', edges: edgesOf(random), nodes: n }),
  'concave features': (random) => ({ type: 'concave-features', features: sparse(random, n, 4) }),
  'monotone quadratic': (random) => {
    const H = negative(random, true);
    return { type: 'quadratic', H, h: H.map((row) => -sum(row)) };
  },
  'non-monotone quadratic': (random) => {
    const H = negative(random, true);
    return { type: 'quadratic', H, h: H.map((row) => -0.6 * sum(row)) };
  },
  'weak quadratic': (random) => ({
    type: 'weak-quadratic',
    H: sparse(random, n, n),
    h: [...randomPoint(random, n, 1, 2)],
  }),
  'a trap': () => ({ type: 'monotone-trap', k: 3 }),
  'the other trap': () => ({ type: 'nonmonotone-trap', k: 3 }),
  "a user's coverage": (random) => randomCoverage(random, n),
  "a user's directed cut": (random) => randomCut(random, n),
};

const GRAPH = [
  [0, 1],
  [1, 2],
  [2, 0],
  [2, 3],
  [3, 4],
  [4, 2],
  [0, 4],
];
function isForest(set) {
  const root = [0, 1, 2, 3, 4];
  const find = (node) => (root[node] === node ? node : find(root[node]));
  return set.every((edge) => {
    const [a, b] = GRAPH[edge].map(find);
    root[a] = b;
    return a !== b;
  });
}
const spent = (costs, set) => sum(set.map((item) => costs[item]));

/** Each gives a description, and its feasible sets by a test of its own. */
const CONSTRAINTS = {
  box: () => ['box', () => true],
  cardinality: () => [{ type: 'cardinality', k: 3 }, (set) => set.length <= 3],
  'a fractional size': () => [{ type: 'cardinality', k: 2.5, atLeast: 1 }, (set) => set.length >= 1 && set.length <= 2],
  'included and excluded': () => [
    { type: 'cardinality', k: 3, lower: [1, 0, 0, 0, 0, 0, 0], upper: [1, 0, 1, 1, 1, 1, 1] },
    (set) => set.length <= 3 && set.includes(0) && !set.includes(1),
  ],
  knapsack: (random) => {
    const costs = [...randomPoint(random, n, 0.2, 1.5)];
    return [{ type: 'knapsack', costs, budget: 2 }, (set) => spent(costs, set) <= 2];
  },
  partition: () => [
    {
      type: 'partition-matroid',
      groups: [
        [0, 1, 2],
        [3, 4, 5],
      ],
      limits: [1, 2],
    },
    (set) => set.filter((i) => i < 3).length <= 1 && set.filter((i) => i >= 3 && i < 6).length <= 2,
  ],
  graphic: () => [{ type: 'graphic-matroid', edges: GRAPH }, isForest],
  polytope: (random) => {
    const A = randomRows(random, 3, n, -0.2, 1);
    return [{ type: 'polytope', A, b: [1.5, 1.5, 1.5] }, (set) => A.every((row) => spent(row, set) <= 1.5)];
  },
  ball: () => [{ type: 'ball', radius: 1.5, lower: 0, upper: 1 }, (set) => set.length <= 2],
};

/** The objective's values at the corners, from a method that reads nothing else. */
async function cornerValues(objective) {
  let values;
  const start = (parts) => {
    values = SETS.map((set) => parts.objective.value(cornerOf(set, n)));
    return { steps: 0, answer: () => ({ x: new Float64Array(n) }) };
  };
  await solve({ objective, constraint: 'box', algorithm: { start }, bounds: [] });
  return values;
}

describe.each(Object.entries(OBJECTIVES))('the bound on %s is never below the optimum', (name, makeObjective) => {
  test.each(Object.entries(CONSTRAINTS))('under %s', async (kind, makeConstraint) => {
    const random = createRandom(Number(process.env.PROPERTY_SEED ?? 1))
      .split(name)
      .split(kind);
    const objective = makeObjective(random);
    const [constraint, feasible] = makeConstraint(random);
    const values = await cornerValues(objective);
    const optimum = Math.max(...values.filter((_, i) => feasible(SETS[i])));
    const best = await solve({ objective, constraint, rounding: 'auto' });
    // A poor answer leaves the proof to find its own way.
    const poor = await solve({
      objective,
      constraint,
      rounding: 'auto',
      algorithm: { type: 'ga', iterations: 1, step: 1e-3 },
    });
    for (const { upperBound, selection, warnings } of [best, poor]) {
      expect(warnings).toEqual([]);
      expect(selection.upperBound).toBeGreaterThanOrEqual(optimum - 1e-14);
      expect(upperBound).toBeGreaterThanOrEqual(Math.max(optimum, best.value - 1e-9) - 1e-14);
      if (selection.optimal) expect(selection.value).toBeCloseTo(optimum, 8);
    }
    if (objective.type === 'facility-location' || objective.type === 'coverage')
      expect(best.selection.optimal).toBe(true);
  });
});

describe('there is no bound where its assumptions are not known to hold', () => {
  const bounds = ['lagrangian-bound', 'monotone-bound', 'nonmonotone-bound'];
  const sound = randomCoverage(createRandom(1), n);
  const limit = { type: 'cardinality', k: 2 };
  const clamp = { dimension: n, project: (y, out) => out.set(y.map((v) => Math.min(1, Math.max(0, v)))) };
  test.each([
    ['no γ', { ...sound, gamma: undefined }, limit],
    ['gradients by differences', { ...sound, gradient: undefined, multilinear: false }, limit],
    ['estimated values', { ...sound, estimated: true }, limit],
    ['a function that may be negative', { ...randomCut(createRandom(1), n), nonNegative: undefined }, limit],
    [
      'negative utilities',
      {
        type: 'facility-location',
        utility: [
          [1, -1, 2],
          [-3, 1, 1],
        ],
        allowNonSubmodular: true,
      },
      limit,
    ],
    ['no linear maximisation', sound, clamp],
  ])('%s', async (_, objective, constraint) => {
    expect(await solve({ objective, constraint, rounding: 'auto', bounds })).toMatchObject({
      upperBound: null,
      selection: { upperBound: null, optimal: false },
    });
  });
});

describe('a bound of your own', () => {
  const claiming = (points) =>
    definePlugin({
      kind: 'bound',
      name: 'mine',
      description: '',
      create: () => ({ prove: () => ({ step: () => true, points }) }),
    });
  const problem = { objective: { dimension: 2, monotone: true, value: ([a, b]) => a * b }, constraint: 'box' };

  test('is used without being named, unless the problem lists others', async () => {
    expect((await solve(problem, { plugins: [claiming(1.5)] })).upperBound).toBe(1.5);
    expect((await solve({ ...problem, bounds: [] }, { plugins: [claiming(1.5)] })).upperBound).toBeNull();
  });

  test('is withdrawn, with a warning, when a value passes it', async () => {
    expect(await solve(problem, { plugins: [claiming(0.5)] })).toMatchObject({
      value: 1,
      upperBound: null,
      warnings: [expect.stringMatching(/found above the bound/)],
    });
  });
});
