import { ball, box, cardinality, graphicMatroid, intersection, knapsack, matroid } from '@drsub/constraints';
import { partitionMatroid, product, shrunk } from '@drsub/constraints';
import { createRandom } from '@drsub/core';
import { innerBallOf, isFeasibleSet } from '@drsub/core/derive';
import { bisectedProjection, errorOf, inner, largestGap, randomPoint, written } from '@drsub/test-support';
import { expect, it } from 'vitest';

const random = createRandom(5);

it('fits costs that sum to the budget up to rounding, and does not drift', () => {
  const set = knapsack({ costs: [0.1, 0.2, 1e-9, 0.123456789, 0.07], budget: 0.3 });
  expect([isFeasibleSet(set, [0, 1]), isFeasibleSet(set, [0, 1, 2])]).toEqual([true, false]);
  const builder = set.sets.build();
  for (let round = 0; round < 1e5; round++) {
    for (const item of [3, 4, 0]) builder.add(item);
    for (const item of [3, 0, 4]) builder.remove(item);
  }
  builder.add(0);
  expect(builder.fits(1)).toBe(true);
  builder.add(1);
  expect(builder.fits(2)).toBe(false);
  expect(isFeasibleSet(knapsack({ costs: [2 ** 52, 1], budget: 2 ** 52 }), [0, 1])).toBe(false);
  expect([...written(knapsack({ costs: [0.1, 0.2], budget: 0.3, lower: 1 }), 'project', [5, -5])]).toEqual([1, 1]);
});

it.each([1, 1e6, 1e17, 1e290])('spends the whole budget on a target of size %d, whatever the unit', (size) => {
  for (let trial = 0; trial < 300; trial++) {
    const unit = [1e-200, 1, 1e200][trial % 3];
    const costs = randomPoint(random, 12, -4, 0).map((power) => 10 ** power);
    const budget =
      0.2 *
      inner(
        costs,
        costs.map(() => 1),
      ) *
      random.uniform();
    const y = randomPoint(random, 12, 0.5, 2).map((v) => v * size);
    const x = written(knapsack({ costs: costs.map((c) => c * unit), budget: budget * unit }), 'project', y);
    expect(inner(costs, x) / budget).toBeCloseTo(1, 11);
    if (size === 1) expect(largestGap(x, bisectedProjection(y, 0, budget, costs))).toBeLessThan(1e-9);
  }
});

it('projects onto a ball outside the unit box, whole, in part and in blocks', () => {
  const y = randomPoint(random, 5000, -1e6, 1e6);
  const plain = (v, length = Math.hypot(...v)) => v.map((entry) => (3 * entry) / length);
  expect(largestGap(written(ball({ radius: 3, dimension: 5000 }), 'project', y), plain(y))).toBeLessThan(1e-13);
  const part = ball({ radius: 3, dimension: 5000, nonNegative: true });
  expect(largestGap(written(part, 'project', y), plain(y.map((v) => Math.max(0, v))))).toBeLessThan(1e-13);
  const blocks = product({ constraints: Array(30).fill(ball({ radius: 3, dimension: 10 })) });
  const x = written(blocks, 'project', y.subarray(0, 300));
  expect(largestGap(x.subarray(290), plain(y.subarray(290, 300)))).toBeLessThan(1e-13);
  expect([...written(ball({ radius: 0, center: [2, -1] }), 'project', [7, 7])]).toEqual([2, -1]);
});

it.each([0.5, 3, 1e6])('projects a target of size %d onto a uniform matroid of 120 items', (size) => {
  const set = matroid({ dimension: 120, independent: (items) => items.length <= 20 });
  const y = randomPoint(random, 120, -0.2, 1).map((v, i) => (size > 3 ? v + size * (i % 3) : v * size));
  expect(largestGap(written(set, 'project', y), bisectedProjection(y, 0, 20))).toBeLessThan(1e-7);
});

it('frees a cycle when an edge leaves a forest', () => {
  const builder = graphicMatroid({
    edges: [
      [0, 1],
      [1, 9e9],
      [9e9, 0],
      [0, 1],
      [1, 1],
    ],
  }).sets.build();
  const fitting = (...items) => items.map((item) => builder.fits(item));
  [0, 1].forEach((item) => builder.add(item));
  expect(fitting(2, 3, 4)).toEqual([false, false, false]);
  builder.remove(1);
  expect(fitting(2, 3, 4)).toEqual([true, false, false]);
});

it('finds a ball in a thin diagonal set from its projection alone', () => {
  const { project } = cardinality({ k: 2.01, atLeast: 2, dimension: 6 });
  const { center, radius } = innerBallOf({ dimension: 6, project });
  const total = inner(
    center,
    center.map(() => 1),
  );
  expect(radius).toBeGreaterThan(0.01 / (2 * Math.sqrt(6)) / 10);
  expect(Math.min(total - 2, 2.01 - total) / Math.sqrt(6)).toBeGreaterThanOrEqual(radius);
});

const flat = cardinality({ k: 1, atLeast: 1, dimension: 3 });
const cube = box({ dimension: 3 });

it.each([
  [knapsack, { costs: [1, -1], budget: 1 }, 'invalid-input', 'costs[1]'],
  [knapsack, { costs: [1, 1], budget: -1 }, 'empty-set', 'budget'],
  [knapsack, { costs: [1, 1], budget: 1, dimension: 3 }, 'size-mismatch', 'costs'],
  [cardinality, { k: 1, lower: [1, 1] }, 'empty-set', 'k'],
  [cardinality, { k: 2, atLeast: 2, upper: [1, 0] }, 'empty-set', 'atLeast'],
  [partitionMatroid, { groups: [[0, 1], [1]], limits: 1 }, 'invalid-input', 'groups[1][0]'],
  [partitionMatroid, { groups: [[0, 4]], limits: 1, dimension: 3 }, 'invalid-input', 'groups[0][1]'],
  [partitionMatroid, { groups: [[0]], limits: [1, 1] }, 'size-mismatch', 'limits'],
  [partitionMatroid, { groups: [[0, 1]], limits: 1, lower: 1 }, 'empty-set', 'limits'],
  [ball, { radius: 1, center: [-1, -1], nonNegative: true }, 'empty-set', 'radius'],
  [matroid, { dimension: 2, independent: () => false }, 'empty-set', 'independent'],
  [matroid, { dimension: 2, independent: () => Promise.resolve(true) }, 'invalid-input', 'independent'],
  [product, { constraints: [cube], sizes: 2 }, 'size-mismatch', 'sizes'],
  [product, { constraints: ['box'] }, 'invalid-input', 'constraints[0]'],
  [intersection, { constraints: [cube, box({ dimension: 2 })] }, 'size-mismatch', 'constraints[1]'],
  [intersection, { constraints: [flat, cardinality({ k: 0.9, dimension: 3 })] }, 'empty-set', 'constraints'],
  [intersection, { constraints: [flat, ball({ radius: 0.577, dimension: 3 })] }, 'empty-set', 'constraints'],
  [shrunk, { constraint: flat, delta: 0.01 }, 'invalid-input', 'constraint'],
  [shrunk, { constraint: { dimension: 3, project: flat.project }, delta: 0.01 }, 'invalid-input', 'constraint'],
  [shrunk, { constraint: cube, delta: 0.5 }, 'invalid-input', 'delta'],
])('refuses bad input %#', async (factory, options, code, path) => {
  expect(await errorOf(() => factory(options))).toMatchObject({ code, path });
});
