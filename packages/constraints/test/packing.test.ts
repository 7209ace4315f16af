import { box, cardinality, intersection, knapsack, partitionMatroid, polytope } from '@drsub/constraints';
import { createRandom } from '@drsub/core';
import { inner, largestGap, randomPoint, sum, written } from '@drsub/test-support';
import { expect, test } from 'vitest';

const upTo = (length) => Array.from({ length }, (_, i) => i);

/** The bits of the seed switch the size limit, the groups, the budget, uneven bounds and fractional limits. */
function instance(seed) {
  const random = createRandom(seed);
  const n = 3 + random.integer(40);
  const lower = upTo(n).map(() => (seed & 8 ? random.integer(2) / 16 : 0));
  const upper = lower.map((least) => (seed & 8 ? least + [0, 0.3, 1, 7][random.integer(4)] : 1));
  const costs = upTo(n).map(() => (seed & 32 ? random.integer(4) : 10 ** (3 * random.uniform())));
  const groupOf = upTo(n).map(() => random.integer(6));
  const groups = upTo(5).map((g) => upTo(n).filter((i) => groupOf[i] === g));
  const spare = (most) => (seed & 16 ? most * random.uniform() : random.integer(most + 1));
  const limits = groups.map((group) => sum(group.map((i) => lower[i])) + spare(2));
  const k = sum(lower) + spare(6);
  const budget = inner(costs, lower) + spare(3) * costs[0];
  const parts = [
    [cardinality({ k, dimension: n, upper: 8 }), [upTo(n).map(() => 1)], [k]],
    [
      partitionMatroid({ groups, limits, dimension: n, upper: 8 }),
      upTo(5).map((g) => groupOf.map((own) => Number(own === g))),
      limits,
    ],
    [knapsack({ costs, budget, upper: 8 }), [costs], [budget]],
  ].filter((_, bit) => seed & (1 << bit));
  const [A, b] = [1, 2].map((field) => parts.flatMap((part) => part[field]));
  const set = intersection({ constraints: [box({ lower, upper }), ...parts.map(([part]) => part)] });
  const excess = (x) => Math.max(...A.map((row, r) => (inner(row, x) - b[r]) / Math.max(1, b[r])));
  return { random, n, set, excess, reference: polytope({ A, b, lower, upper }) };
}

const seeds = upTo(192).filter((seed) => seed & 7);

test('limits and a budget project and maximise as their polytope does', () => {
  for (const seed of seeds) {
    const { random, n, set, excess, reference } = instance(seed);
    expect(set.innerBall().radius).toBeCloseTo(reference.innerBall().radius, 8);
    for (const scale of [0.1, 1, 3, 1e4]) {
      const y = randomPoint(random, n, -scale / 2, scale);
      for (const input of [y, y.map(Math.round)]) {
        const [nearest, top] = ['project', 'maximize'].map((job) => written(set, job, input));
        expect(largestGap(nearest, written(reference, 'project', input)), `seed ${seed}`).toBeLessThan(1e-7);
        const best = inner(written(reference, 'maximize', input), input);
        expect(inner(top, input) / scale, `seed ${seed}`).toBeCloseTo(best / scale, 8);
        expect(Math.max(excess(nearest), excess(top))).toBeLessThan(1e-12);
      }
    }
  }
});

test.for([1e12, 1e100, 1e300])('a target %d away projects to a best point of the set', (scale) => {
  for (const seed of seeds) {
    const { random, n, set, excess } = instance(seed);
    const direction = randomPoint(random, n, -0.5, 1);
    const far = direction.map((entry) => entry * scale);
    const x = written(set, 'project', far);
    expect(excess(x)).toBeLessThan(1e-12);
    expect(inner(x, direction), `seed ${seed}`).toBeCloseTo(inner(written(set, 'maximize', far), direction), 8);
  }
});

test('takes more groups than a polytope could', () => {
  const n = 9000;
  const groups = upTo(n / 3).map((g) => [3 * g, 3 * g + 1, 3 * g + 2]);
  const costs = upTo(n).map((i) => 1 + (i % 3));
  const set = intersection({
    constraints: [
      partitionMatroid({ groups, limits: 1 }),
      cardinality({ k: 50, dimension: n }),
      knapsack({ costs, budget: 75 }),
    ],
  });
  // Gains of 2, 3 and 3.5 for costs of 1, 2 and 3: half of the 50 are of each of the first two kinds.
  const gains = Float64Array.from(costs, (cost) => [2, 3, 3.5][cost - 1]);
  expect(inner(written(set, 'maximize', gains), gains)).toBeCloseTo(125, 9);
  const expected = costs.map((cost) => (cost < 3 ? 25 / groups.length : 0));
  expect(largestGap(written(set, 'project', gains), expected)).toBeLessThan(1e-12);
});

test('only whole, nested limits on the unit box are a matroid', () => {
  const split = (...groups) => partitionMatroid({ groups, limits: 1, dimension: 5 });
  const size = (k) => cardinality({ k, dimension: 5 });
  const isMatroid = (...sets) => intersection({ constraints: [split([0, 1], [2, 3]), ...sets] }).sets.matroid;
  expect(isMatroid(size(2))).toBe(true);
  expect(isMatroid(size(1.5))).toBe(false);
  expect(isMatroid(split([1, 2]))).toBe(false);
  expect(isMatroid(size(2), box({ upper: 0.5, dimension: 5 }))).toBe(false);
  expect(isMatroid(knapsack({ costs: [1, 2, 1, 2, 1], budget: 3 }))).toBe(false);
});
