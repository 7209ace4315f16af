import { describeReport } from '@drsub/testkit';
import { check, definePlugin, setFunction, z } from 'drsub';
import { expect, test } from 'vitest';
import { builtIns } from '../src/built-ins.ts';

const table = (rows, columns, entry) =>
  Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => entry(i, j)));
const shares = table(5, 4, (i, j) => ((3 * i + 7 * j + i * j) % 5) / 4);
const edges = table(7, 2, (i, j) => (i + j * (1 + (i >> 2))) % 5);
const H = table(4, 4, (i, j) => -((i + j) % 3) / 2);
const cover = { type: 'coverage', sets: [[0, 1], [1, 2], [2, 3, 4], [0]] };
const cut = { type: 'graph-cut', edges };
const rootOfSum = (items) => Math.sqrt(items.reduce((total, item) => total + item + 1, 0));
const declared = { monotone: true, gamma: 1, nonNegative: true };
const wholes = [
  cover,
  cut,
  { type: 'linear-penalty', objective: { type: 'facility-location', utility: shares }, costs: 0.1 },
  { type: 'concave-features', features: shares },
  { type: 'quadratic', H, h: [1, 0, 2, -1], c: 9 },
  { type: 'rating-attack', utility: shares },
  { type: 'set-function', dimension: 5, value: rootOfSum, exactUpTo: 0, ...declared },
];
const limit = { type: 'cardinality', k: 1.5 };
const noise = { type: 'gaussian-noise', sigma: 0.3 };
const estimates = ['sampled', 'stratified', 'quadrature'].map((estimate) => ({ estimate }));

/** For each built-in, sets of options that between them reach its different paths. */
const SAMPLES = {
  objective: {
    quadratic: [
      { H, h: [3, 3, 3, 3] },
      { H, h: [1, 0, 2, -1], c: 9 },
    ],
    'weak-quadratic': [{ H: table(3, 3, (i, j) => (i === j ? -0.5 : 0.4)), h: [1, 2, 1.5] }],
    'facility-location': [{ utility: shares }, { utility: shares, aggregate: 'sum' }],
    coverage: [{ sets: cover.sets }],
    'probabilistic-coverage': [{ probabilities: shares, weights: [1, 2, 0, 3] }],
    'graph-cut': [{ edges }, { edges, lambda: 0.4 }, { features: shares }, { similarity: shares.slice(1), lambda: 2 }],
    'saturated-coverage': [
      { similarity: shares, alpha: 0.37, weights: [1, 2, 0, 3, 1] },
      { features: shares, metric: 'l2' },
    ],
    revenue: [
      { edges, probability: 0.3 },
      { edges, probability: 0.9, allowNonSubmodular: true },
    ],
    'concave-features': [
      ...['sqrt', 'log', 'saturating', 'inverse', 'capped'].map((concave) => ({ features: shares, concave })),
      { similarity: shares },
    ],
    'budget-allocation': [{ probabilities: shares.map((row) => row.map((share) => 0.9 * share)) }],
    'softmax-dpp': [0.2, 3].map((size) => ({ kernel: table(4, 4, (i, j) => size * 0.5 ** Math.abs(i - j)) })),
    'log-determinant': [
      { features: table(5, 3, (i, j) => Math.sin(1 + i * i + 3 * j)) },
      { features: table(10, 4, (i, j) => Math.sin(1 + i * i + 3 * j * i)), ridge: 1 },
      { kernel: table(4, 4, (i, j) => 3 * 0.5 ** Math.abs(i - j)), ridge: 0 },
    ],
    linear: [{ weights: [1, -2, 0], constant: 2 }],
    sum: [{ objectives: [cover, { type: 'facility-location', utility: shares }], weights: [2, 0.5] }],
    'linear-penalty': [{ objective: cover, costs: 0.7 }],
    'conditional-gain': wholes.map((objective) => ({ objective, given: [1] })),
    'mutual-information': wholes.map((objective) => ({ objective, query: [1] })),
    'set-function': [12, 0].map((exactUpTo) => ({ dimension: 5, value: rootOfSum, exactUpTo, ...declared })),
    'continuous-function': [{ dimension: 3, value: (x) => Math.log1p(x[0] + 2 * x[1] + x[2]), ...declared }],
    'rating-attack': [{ utility: shares }, { utility: shares, relative: true }],
    'convex-facility-location': [0, 0.6].map((shift) => ({
      blocks: shares.map((row) => row.map((share) => share - shift)),
      weights: table(5, 5, (i, j) => (1 + ((i + 2 * j) % 4)) / 4),
    })),
    'minimax-function': [
      { dimension: 2, minimizerDimension: 1, value: ([m], x) => Math.log1p(m * m + x[0] + 2 * x[1]), ...declared },
    ],
    potential: [{ objective: cover }, { objective: cut }],
    'filmus-ward': [{ objective: cover }, { objective: cut }],
    'monotone-trap': [{ k: 3 }],
    'nonmonotone-trap': [{ k: 3 }],
  },
  constraint: {
    box: [{}, { lower: [0, 0.5, -1], upper: [2, 0.5, 1] }],
    cardinality: [{ k: 2 }, { k: 2.5, atLeast: 1 }, { k: 1e-9 }],
    polytope: [
      { A: shares, b: [1, 1, 1, 1, 1] },
      { A: shares.map((row) => row.map((share) => 1e9 * share)), b: [0, 0, 0, 0, 0] },
      { A: [[1, -1, 2, 0]], b: [0.5], Aeq: [[1, 1, 1, 1]], beq: [2] },
    ],
    knapsack: [{ costs: [1, 2, 0, 3.5, 1], budget: 4 }],
    'partition-matroid': [
      {
        groups: [
          [0, 1, 2],
          [3, 5],
        ],
        limits: [2, 1],
      },
    ],
    ball: [{ radius: 1e9 }, { radius: 0.8, nonNegative: true }, { radius: 0.6, center: 0.5, lower: 0, upper: 1 }],
    matroid: [{ dimension: 5, independent: (items) => items.length <= 2 }],
    'set-constraint': [{ dimension: 6, fits: (items, item) => items.every((other) => Math.abs(other - item) > 1) }],
    'graphic-matroid': [{ edges, dimension: 7 }],
    product: [{ constraints: [limit, 'box'], sizes: [3, 2] }],
    intersection: [{ constraints: [limit, { type: 'ball', radius: 0.9, nonNegative: true }] }],
    shrunk: [{ constraint: limit, delta: 0.02 }],
  },
  oracle: {
    exact: [{}],
    'gaussian-noise': [{ sigma: 0.3 }],
    minibatch: [{ size: 2 }],
    'sampled-sets': [{}],
    'finite-differences': [{}, { step: 1e-4 }],
    'one-point': [{}],
    'two-point': [{}],
    batch: [{ size: 3, oracle: noise }],
    counting: [{ oracle: noise }],
  },
  transform: {
    identity: [{}],
    monotone: [...estimates, { gamma: 0.4 }],
    nonmonotone: estimates,
    'down-closed': estimates,
    weighted: [{ weight: [0, 2, 1] }, { weight: (z) => z * z, reach: 0.5 }],
  },
};

const plugins = builtIns.flat(Infinity);

test('the samples name every built-in objective, constraint, oracle and transform, and nothing else', () => {
  for (const [kind, samples] of Object.entries(SAMPLES)) {
    const names = plugins.filter((plugin) => plugin.kind === kind).map(({ name }) => name);
    expect(Object.keys(samples).sort()).toEqual(names.sort());
  }
});

test.for(plugins)('the $kind $name conforms', async (plugin) => {
  for (const options of SAMPLES[plugin.kind]?.[plugin.name] ?? [undefined]) {
    const dimension =
      ['oracle', 'transform'].includes(plugin.kind) || options?.constraints?.[0] === limit ? 5 : undefined;
    const [result] = (await check(plugin, { options: options && { [plugin.name]: options }, dimension })).plugins;
    const why = [
      JSON.stringify(options),
      ...result.cases.flatMap(describeReport),
      result.refused[0]?.error,
      result.reason,
    ];
    expect(result.status, why.join('\n')).toBe('passed');
  }
});

// They must not declare a deviation of 0, which the contract keeps for exact observations.
test('finite differences with a coarse step conform', async () => {
  const plugin = plugins.find(({ name }) => name === 'finite-differences');
  expect((await check(plugin, { options: { step: 0.1 }, dimension: 2 })).passed).toBe(true);
});

test.for(['cg', 'classical-fw', 'two-phase-fw', 'bga', 'bgda'])('%s is not blamed for a short run', async (name) => {
  const plugin = plugins.find((each) => each.name === name);
  for (const iterations of [1, 3]) expect((await check(plugin, { options: { iterations } })).passed).toBe(true);
});

test('a sequence is checked once, at its own dimension', async () => {
  const rounds = (objective) => ({ kind: 'sequence', name: 'mine', create: () => ({ length: 9, objective }) });
  const good = await check(rounds((round) => ({ dimension: 3, monotone: true, value: (x) => x[round % 3] })));
  expect(good.plugins).toMatchObject([{ status: 'passed', cases: [{ dimension: 3 }] }]);
  expect((await check(rounds(() => null))).plugins[0].status).toBe('failed');
});

test('the examples fill in a required option that was not given', async () => {
  const plugin = definePlugin({
    kind: 'objective',
    name: 'power',
    options: z.strictObject({ size: z.int().meta({ examples: [3] }), power: z.number().default(0.5) }),
    create: ({ size, power }) =>
      setFunction({ dimension: size, monotone: true, gamma: 1, value: (items) => items.length ** power }),
  });
  const [concave] = (await check(plugin, { options: { power: 0.9 } })).plugins;
  expect(concave).toMatchObject({ status: 'passed', cases: [{ options: { size: 3, power: 0.9 } }] });
  expect((await check(plugin, { options: { power: 2 } })).plugins[0].status).toBe('failed');
});
