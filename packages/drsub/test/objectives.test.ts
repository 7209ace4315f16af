import { enumeratedOptimum, errorOf, randomPoint, randomRows, sum } from '@drsub/test-support';
import { expect, test } from 'vitest';
import { createRandom, solve } from '../src/index.ts';

const constraint = { type: 'cardinality', k: 2 };
const cover = { type: 'coverage', sets: [['a', 'b', 'c'], ['a', 'b'], ['d'], ['c']] };
const star = [
  [0, 1],
  [0, 2],
  [0, 3, 2],
];
const chances = [
  [0.5, 0],
  [0.4, 0],
  [0, 0.3],
  [0, 0.1],
];

// Each with the value of its best pair, worked out by hand.
test.for([
  [cover, 4],
  [{ type: 'probabilistic-coverage', probabilities: chances }, 0.8],
  [{ type: 'budget-allocation', probabilities: chances }, 0.8],
  [{ type: 'graph-cut', edges: star }, 4],
  [{ type: 'revenue', edges: star, probability: 0.25 }, 1.25],
  [
    {
      type: 'concave-features',
      features: [
        [9, 0],
        [7, 0],
        [0, 4],
      ],
    },
    5,
  ],
  [
    {
      type: 'softmax-dpp',
      kernel: [
        [4, 3, 0],
        [3, 3, 0],
        [0, 0, 2],
      ],
    },
    Math.log(8),
  ],
  [
    {
      type: 'weak-quadratic',
      H: [
        [0, 1, 0],
        [1, 0, 0],
        [0, 0, 0],
      ],
      h: [2, 1, 1.5],
    },
    4,
  ],
  [{ type: 'linear', weights: [3, -1, 2, 1], constant: 1 }, 6],
  [{ type: 'sum', objectives: [cover, { type: 'graph-cut', edges: star }], weights: [2, 1] }, 11],
  [{ type: 'linear-penalty', objective: cover, costs: 1.5, constant: 6 }, 7.5],
])('%j is solved from JSON', async ([objective, best]) => {
  const result = await solve(JSON.parse(JSON.stringify({ objective, constraint, rounding: 'auto' })));
  expect(result.selection.value).toBeCloseTo(best, 12);
  expect(result.upperBound).toBeGreaterThanOrEqual(best - 1e-9);
});

test.for([8, 30])('a written set function of %i items is solved', async (dimension) => {
  const value = (items) => Math.sqrt(sum(items));
  const objective = { type: 'set-function', dimension, value, monotone: true, nonNegative: true, gamma: 1 };
  const { selection } = await solve({ objective, constraint, rounding: 'auto' });
  expect(selection.value).toBe(Math.sqrt(2 * dimension - 3));
});

test('a written function with no gradient is solved past the unit box', async () => {
  const value = (x) => 9 - (x[0] - 2) ** 2 - (x[1] - 0.5) ** 2;
  const objective = { type: 'continuous-function', dimension: 2, value };
  expect((await solve({ objective, constraint: { type: 'box', upper: 3 } })).value).toBeCloseTo(9, 4);
});

test.for(['set-function', 'continuous-function'])('%s says why JSON cannot give it', async (type) => {
  const error = await errorOf(() => solve({ objective: { type, dimension: 2, value: 'x => x' }, constraint }));
  expect(error).toMatchObject({ badInput: true, path: 'objective.value' });
  expect(error.message).toContain('JSON cannot hold one');
});

test('a fault in a part of a sum is named where it stands', async () => {
  const objective = { type: 'sum', objectives: [cover, { type: 'graph-cut', edges: [[0, 3, -1]] }] };
  const error = await errorOf(() => solve({ objective, constraint }));
  expect(error).toMatchObject({ code: 'not-submodular', path: 'objective.objectives[1].edges[0][2]' });
});

test.for([1, 2, 3])('BGA reports and meets 1 − e^−γ on a weak objective (seed %i)', async (seed) => {
  const random = createRandom(seed);
  const h = [...randomPoint(random, 6, 0.5, 3)];
  const draws = randomRows(random, 6, 6);
  // With no negative entry the form is convex along e_i − e_j and e_i, so a set is the best point.
  const H = draws.map((row, i) => row.map((entry, j) => (i === j ? 1 : (entry + draws[j][i]) / 2)));
  const gamma = Math.min(...h.map((start, i) => start / (start + sum(H[i]))));
  const setValue = (set) => sum(set.map((i) => h[i] + sum(set.map((j) => H[i][j])) / 2));
  const result = await solve({ objective: { type: 'weak-quadratic', H, h }, constraint, algorithm: 'bga', seed });
  expect(result.guarantee).toBeCloseTo(1 - Math.exp(-gamma), 12);
  expect(result.value).toBeGreaterThan(result.guarantee * enumeratedOptimum(6, setValue, (set) => set.length <= 2));
});
