import { errorOf } from '@drsub/test-support';
import { expect, test } from 'vitest';
import { solve } from '../src/index.ts';

// A linear objective, so that each optimum can be worked out by hand.
const objective = { type: 'quadratic', H: Array(4).fill([0, 0, 0, 0]), h: [4, 3, 2, 1] };
const one = { type: 'cardinality', k: 1 };
const round = { type: 'ball', radius: 1, nonNegative: true };

test.for([
  [{ type: 'cardinality', k: 2, lower: [0, 0, 0, 1], upper: [0, 1, 1, 1] }, 4],
  [{ type: 'knapsack', costs: [4, 1, 1, 0], budget: 4 }, 8],
  [{ type: 'knapsack', costs: [1, 1, 1, 1], budget: 4, upper: 3 }, 15],
  [{ type: 'partition-matroid', groups: [[0, 1, 2]], limits: 1 }, 5],
  [round, Math.sqrt(30)],
  [
    {
      type: 'graphic-matroid',
      edges: [
        [0, 1],
        [1, 0],
        [1, 2],
        [2, 2],
      ],
    },
    6,
  ],
  [{ type: 'matroid', independent: (items) => items.length <= 2 }, 7],
  [{ type: 'product', constraints: [round, one], sizes: 2 }, 7],
  [{ type: 'product', constraints: [{ type: 'knapsack', costs: [1], budget: 0.5 }, one], sizes: [1, 3] }, 5],
  [{ type: 'intersection', constraints: [one, { type: 'box', upper: 0.5 }] }, 3.5],
  [{ type: 'intersection', constraints: [round, { type: 'box', upper: [1, 1, 0, 0] }] }, 5],
  [{ type: 'shrunk', constraint: 'box', delta: 0.1 }, 9],
])('solves over %j', async ([constraint, optimum]) => {
  expect((await solve({ objective, constraint })).value).toBeCloseTo(optimum, 4);
});

test.for([
  [{ type: 'matroid', independent: 'items => true' }, 'constraint.independent', /only a program/],
  [{ type: 'product', constraints: [one, one] }, 'constraint.sizes', /required/],
  [{ type: 'product', constraints: [one, one], sizes: 3 }, 'constraint.sizes', /6 coordinates/],
])('refuses %j', async ([constraint, path, message]) => {
  expect(await errorOf(() => solve({ objective, constraint }))).toMatchObject({
    path,
    message: expect.stringMatching(message),
  });
});

test('proves no set optimal by pruning one that a projection-only member holds', async () => {
  const clamp = (value) => Math.min(1, Math.max(0, value));
  const tie = {
    dimension: 3,
    project: ([a, b, c], out) => out.set([(a + b) / 2, (a + b) / 2, c].map(clamp)),
  };
  const { selection } = await solve({
    objective: { type: 'facility-location', aggregate: 'sum', utility: [5, 5, 6].map((v, i) => [0, 0, 0].with(i, v)) },
    constraint: { type: 'intersection', constraints: [tie, { type: 'cardinality', k: 2 }] },
    rounding: 'auto',
  });
  expect(selection).toMatchObject({ items: ['0', '1'], value: 10 });
});

test('a budget that the default cap of 1 leaves unspent is warned of', async () => {
  const warningsOf = async (more) =>
    (await solve({ objective, constraint: { type: 'knapsack', costs: [1, 1, 1, 1], ...more } })).warnings;
  expect(await warningsOf({ budget: 100 })).toEqual([expect.stringMatching(/100 cannot be spent.*"upper"/)]);
  expect(await warningsOf({ budget: 100, upper: 100 })).toEqual([]);
  expect(await warningsOf({ budget: 4 })).toEqual([]);
});
