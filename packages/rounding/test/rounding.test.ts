import { box, cardinality, intersection, knapsack } from '@drsub/constraints';
import { createRandom } from '@drsub/core';
import { partitionBuilder } from '@drsub/core/derive';
import { auto, pipage } from '@drsub/rounding';
import {
  bisectedProjection,
  cornerOf,
  errorOf,
  inner,
  randomCoverage,
  randomCut,
  randomPoint,
  sum,
} from '@drsub/test-support';
import { describe, expect, it } from 'vitest';

const linear = (slope) => ({ dimension: slope.length, monotone: false, value: (x) => inner(x, slope) });
const band = (costs, least, most) => ({
  dimension: costs.length,
  project: (y, out) => out.set(bisectedProjection(y, least, most, costs)),
});

function draws(rounding, constraint, x, count, objective = linear(x)) {
  const [round, random, point] = [rounding.prepare({ objective, constraint }), createRandom(1), Float64Array.from(x)];
  const sets = Array.from({ length: count }, () => round(point, random).toSorted((a, b) => a - b));
  expect([...point]).toEqual([...x]);
  return sets;
}

describe('pipage', () => {
  const partition = { groupOf: Int32Array.of(0, 1, 0, 1, -1, 0, 1, -1), limits: [1, 2] };
  const groups = { dimension: 8, sets: { build: () => partitionBuilder(partition), partition } };
  const x = [0.2, 0.9, 0.5, 0.35, 0.6, 0.3, 0.25, 1];

  it.each([groups, cardinality({ k: 5, dimension: 8 }), box({ dimension: 8 })])(
    'holds each item with its probability (%#)',
    (constraint) => {
      const sets = draws(pipage(), constraint, x, 10_000);
      x.forEach((share, item) => {
        const seen = sets.filter((set) => set.includes(item)).length / sets.length;
        expect(Math.abs(seen - share)).toBeLessThanOrEqual(4 * Math.sqrt((share * (1 - share)) / sets.length));
      });
    },
  );

  it("rounds each group's sum up or down", () => {
    const counts = (set) =>
      [0, 1].map((group) => set.filter((item) => partition.groupOf[item] === group).length).join();
    expect(new Set(draws(pipage(), groups, x, 1000).map(counts))).toEqual(new Set(['1,1', '1,2']));
  });

  it.each([randomCoverage, randomCut])('is worth f(x) or more on average (%#)', (make) => {
    const random = createRandom(2);
    for (let trial = 0; trial < 5; trial++) {
      const objective = make(random, 6);
      const point = bisectedProjection(randomPoint(random, 6), 2, 2);
      const values = draws(pipage(), cardinality({ k: 2, dimension: 6 }), point, 1000).map((set) =>
        objective.value(cornerOf(set, 6)),
      );
      expect(sum(values) / values.length).toBeGreaterThan(objective.value(point));
    }
  });

  it('names what it lacks before the run', async () => {
    const error = await errorOf(() => pipage().prepare({ objective: linear([1]), constraint: band([1], 0, 1) }));
    expect(error).toMatchObject({ code: 'missing-capability', plugin: 'pipage' });
  });
});

describe.each([
  ['pipage', pipage()],
  ['auto', auto()],
])('%s', (_, rounding) => {
  it.each([
    [0, 0],
    [3, 0],
    [3, 3],
    [2.5, 0],
    [3.5, 2.5],
    [20, 6.5],
  ])('keeps within k = %d and atLeast = %d', (k, atLeast) => {
    const random = createRandom(3);
    const constraint = cardinality({ k, atLeast, dimension: 7 });
    for (let trial = 0; trial < 30; trial++) {
      // Slightly outside, as a projection's rounding can leave a point.
      const x = bisectedProjection(randomPoint(random, 7, -1, 2), atLeast, k).map(
        (v) => v + 1e-8 * (random.uniform() - 0.5),
      );
      const sets = draws(rounding, constraint, x, 10, linear(randomPoint(random, 7, -1, 1)));
      expect(sets.filter((set) => set.length > k || set.length < atLeast || new Set(set).size < set.length)).toEqual(
        [],
      );
    }
  });

  it('returns the set of a corner', () => {
    expect(draws(rounding, cardinality({ k: 3, dimension: 4 }), [1, 1e-12, 1 - 1e-12, 0], 1)).toEqual([[0, 2]]);
  });

  it('takes required items and leaves barred ones', () => {
    const sets = draws(rounding, box({ lower: [0.1, 0], upper: [1, 0.9] }), [0.1, 0.9], 20);
    expect(sets).toEqual(Array(20).fill([0]));
  });

  it('says so where no set is feasible', async () => {
    const constraint = cardinality({ k: 1.8, atLeast: 1.2, dimension: 2 });
    expect((await errorOf(() => draws(rounding, constraint, [0.75, 0.75], 1))).code).toBe('no-feasible-set');
  });
});

describe('auto', () => {
  it('finds a better set than the largest entries', () => {
    const objective = { dimension: 4, value: ([a, b, c, d]) => 2 - (1 - a) * (1 - b) - (1 - c) * (1 - d) };
    const value = (rounding) =>
      objective.value(
        cornerOf(draws(rounding, cardinality({ k: 2, dimension: 4 }), [0.5, 0.5, 0.5, 0.5], 1, objective)[0], 4),
      );
    expect([value(auto({ draws: 0 })), value(auto())]).toEqual([1, 2]);
  });

  it('stays within a budget that it knows only by projection', () => {
    const random = createRandom(4);
    for (let trial = 0; trial < 10; trial++) {
      const costs = randomPoint(random, 6, 0.5, 2);
      const [set] = draws(auto(), band(costs, 0, 3), bisectedProjection(randomPoint(random, 6), 0, 3, costs), 1);
      expect(set.length).toBeGreaterThan(0);
      expect(inner(cornerOf(set, 6), costs)).toBeLessThanOrEqual(3);
    }
  });

  it('does not let a cheap item shut out a valuable one', () => {
    expect(draws(auto(), band([0.01, 1], 0, 1), [1, 0.99], 1, linear([0.02, 1]))).toEqual([[1]]);
  });

  it.each([
    knapsack({ costs: [101, 100], budget: 100 }),
    band([101, 100], 0, 100),
    intersection({ constraints: [band([101, 100], 0, 100), box({ dimension: 2 })] }),
  ])('looks outside the support where x is spent on an item that no set can hold (%#)', (constraint) => {
    expect(draws(auto(), constraint, [100 / 101, 0], 1, linear([1000, 50]))).toEqual([[1]]);
    expect(draws(auto(), constraint, [100 / 101, 0], 1, linear([1000, -50]))).toEqual([[]]);
  });

  it('meets an equality that no smaller set meets', () => {
    expect(draws(auto(), band([1, 1, 1], 2, 2), [0.7, 0.6, 0.7], 1, linear([1, 2, 3]))).toEqual([[1, 2]]);
  });
});

it('finds a feasible set where only a finished set can be judged, and every draw fails', () => {
  const none = { build: () => ({ fits: () => true, add() {}, remove() {} }), accepts: (items) => !items.includes(1) };
  const round = auto().prepare({
    objective: { dimension: 3, monotone: true, value: ([a, b, c]) => a + b + c },
    constraint: { dimension: 3, project() {}, sets: none },
  });
  expect(round(Float64Array.of(1, 1, 0.5), createRandom(1)).toSorted()).toEqual([0, 2]);
});
