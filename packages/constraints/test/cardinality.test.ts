import { cardinality } from '@drsub/constraints';
import { createRandom } from '@drsub/core';
import { isFeasibleSet } from '@drsub/core/derive';
import {
  bisectedProjection,
  errorOf,
  inner,
  largestGap,
  randomPoint,
  subsets,
  sum,
  written,
} from '@drsub/test-support';
import { describe, expect, it } from 'vitest';

/** Whole and fractional limits, with k = 0, k ≥ n and atLeast = k among them, and inputs that often tie. */
function cases(seed, count) {
  const random = createRandom(seed);
  const pick = (...choices) => choices[random.integer(choices.length)];
  return Array.from({ length: count }, () => {
    const dimension = 1 + random.integer(12);
    const k = pick(random.integer(dimension + 3), dimension * random.uniform(), random.integer(4 * dimension) / 4);
    const most = Math.min(k, dimension);
    const atLeast = pick(0, 0, most, most * random.uniform(), Math.floor(most * random.uniform()));
    const grid = pick(1, 4, 10, 2 ** 40);
    const y = randomPoint(random, dimension, pick(-4, -1, 0), pick(0, 1, 5)).map((v) => Math.round(v * grid) / grid);
    return { set: cardinality({ k, atLeast, dimension }), dimension, most, atLeast, y, random };
  });
}

function sortedMaximum(direction, least, most) {
  let [spent, value] = [0, 0];
  for (const entry of direction.toSorted((a, b) => b - a)) {
    const taken = Math.min(1, Math.max(0, (entry > 0 ? most : least) - spent));
    spent += taken;
    value += taken * entry;
  }
  return value;
}

const violation = (x, least, most) => Math.max(least - sum(x), sum(x) - most, ...x.map((v) => Math.max(-v, v - 1)));
const projection = (y, options) => [...written(cardinality({ ...options, dimension: y.length }), 'project', y)];

describe('the projection', () => {
  it('is feasible, makes an obtuse angle with the whole set, and agrees with bisection', () => {
    for (const { set, most, atLeast, y } of cases(1, 3000)) {
      const x = written(set, 'project', y);
      const normal = y.map((v, i) => v - x[i]);
      expect(violation(x, atLeast, most)).toBeLessThan(1e-13);
      expect(sortedMaximum(normal, atLeast, most) - inner(normal, x)).toBeLessThan(1e-12);
      expect(largestGap(x, bisectedProjection(y, atLeast, most))).toBeLessThan(1e-13);
    }
  });

  it.each([1e9, 1e17, 1e300])('is a best corner for inputs of size %d', (scale) => {
    for (const { set, most, atLeast, y } of cases(2, 300)) {
      const x = written(
        set,
        'project',
        y.map((v) => v * scale),
      );
      expect(violation(x, atLeast, most)).toBeLessThan(1e-13);
      expect(inner(y, x)).toBeCloseTo(sortedMaximum(y, atLeast, most), 7);
    }
  });

  it('keeps its digits at the extremes', () => {
    expect(projection([1.7e308, -1.7e308, 1.7e308], { k: 1 })).toEqual([0.5, 0, 0.5]);
    expect(projection([2 ** 50 + 0.5, 2 ** 50, 0], { k: 1 })).toEqual([0.75, 0.25, 0]);
    expect(projection([1e-300, 5e-324], { k: 1 })).toEqual([1e-300, 5e-324]);
    expect(projection([3, 3, 1], { k: 1e-20 })).toEqual([5e-21, 5e-21, 0]);
    expect(projection([3e-20, 1e-20], { k: 1e-20 })).toEqual([1e-20, 0]);
  });

  it.each([
    ['equal', () => 0.7],
    ['rising', (_, i) => i / 1e4],
    ['geometric', (_, i) => 0.999 ** i],
  ])('handles many %s entries', (_, entry) => {
    const y = Float64Array.from({ length: 20_000 }, entry);
    expect(largestGap(projection(y, { k: 17.5 }), bisectedProjection(y, 0, 17.5))).toBeLessThan(1e-12);
  });

  it('leaves its input alone, and remembers nothing', () => {
    for (const { set, y, dimension } of cases(3, 50)) {
      const [before, out] = [y.slice(), new Float64Array(dimension)];
      const fresh = written(set, 'project', y);
      set.maximize(y, out);
      set.project(y, out);
      expect([y, out]).toEqual([before, fresh]);
    }
  });
});

it('maximises as sorting does, with ties to the lowest index', () => {
  for (const { set, most, atLeast, y } of cases(4, 2000)) {
    const x = written(set, 'maximize', y);
    expect(violation(x, atLeast, most)).toBeLessThan(1e-13);
    expect(inner(y, x)).toBeCloseTo(sortedMaximum(y, atLeast, most), 12);
  }
  expect([...written(cardinality({ k: 2.5, dimension: 4 }), 'maximize', [1, 1, 1, 2])]).toEqual([1, 0.5, 0, 1]);
});

describe('the geometry', () => {
  it('has an inner ball that fits, and no centre on the diagonal has a larger', () => {
    for (const { set, dimension, most, atLeast } of cases(5, 300)) {
      const root = Math.sqrt(dimension);
      const clearance = (x) =>
        Math.min((most - sum(x)) / root, (sum(x) - atLeast) / root, ...x.map((v) => Math.min(v, 1 - v)));
      const { center, radius } = set.innerBall();
      expect(clearance(center)).toBeCloseTo(radius, 12);
      const others = Array.from({ length: 101 }, (_, i) => clearance(Array(dimension).fill(i / 100)));
      expect(Math.max(...others)).toBeLessThan(radius + 1e-12);
    }
  });

  it('has a diameter that opposite corners do not exceed, and reach where k is small', () => {
    for (const { set, dimension, random } of cases(6, 500)) {
      const direction = randomPoint(random, dimension, -1, 1);
      const [a, b] = [direction, direction.map((v) => -v)].map((d) => written(set, 'maximize', d));
      expect(Math.hypot(...a.map((v, i) => v - b[i]))).toBeLessThan(set.diameter + 1e-12);
    }
    expect(cardinality({ k: 2, dimension: 9 }).diameter).toBeCloseTo(2, 14);
    expect(cardinality({ k: 1e-3, dimension: 9 }).diameter).toBeCloseTo(Math.hypot(1e-3, 1e-3), 14);
  });

  it('has the projection of the origin as its lowest point', () => {
    for (const { set, dimension, most, atLeast } of cases(7, 100)) {
      expect(
        largestGap(set.lowestPoint(), bisectedProjection(new Float64Array(dimension), atLeast, most)),
      ).toBeLessThan(1e-13);
      expect(set.downClosed).toBe(atLeast === 0);
    }
  });
});

it.each([
  [0, 0, true],
  [2, 0, true],
  [9.5, 0, true],
  [2.5, 0, false],
  [3, 1.5, false],
  [1.8, 1.2, false],
])('admits the sets of the right size for k = %d, atLeast = %d', (k, atLeast, matroid) => {
  const set = cardinality({ k, atLeast, dimension: 4 });
  for (const items of subsets(4)) expect(isFeasibleSet(set, items)).toBe(items.length >= atLeast && items.length <= k);
  expect(set.sets.matroid).toBe(matroid);
});

it.each([
  [{ k: -1 }, 'invalid-input', 'k'],
  [{ k: NaN }, 'invalid-input', 'k'],
  [{ k: 1, atLeast: 2 }, 'empty-set', 'atLeast'],
  [{ k: 9, atLeast: 4 }, 'empty-set', 'atLeast'],
  [{ k: 1, dimension: 1e9 }, 'invalid-input', 'dimension'],
])('refuses %o', async (options, code, path) => {
  expect(await errorOf(() => cardinality({ dimension: 3, ...options }))).toMatchObject({ code, path });
});
