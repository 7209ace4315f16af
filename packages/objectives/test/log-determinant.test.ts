import { createRandom } from '@drsub/core';
import { indicator } from '@drsub/core/vector';
import { Matrix, determinant } from 'ml-matrix';
import { expect, test } from 'vitest';
import { logDeterminant } from '../src/index.ts';

const rowsOf = (random, count, columns) =>
  Array.from({ length: count }, () => Array.from({ length: columns }, () => 0.5 + random.normal()));

function cosinesOf(features) {
  const unit = new Matrix(features.map((row) => row.map((entry) => entry / Math.hypot(...row))));
  return unit.mmul(unit.transpose());
}

const byDeterminant = (K, ridge) => (items) =>
  items.length === 0 ? 0 : Math.log(determinant(K.selection(items, items).add(Matrix.eye(items.length).mul(ridge))));

const subsetsOf = (count) =>
  Array.from({ length: 2 ** count }, (_, bits) => [...Array(count).keys()].filter((item) => (bits >> item) & 1));

/** With a copy, an opposite, and more items than dimensions. */
function instance(seed, count, columns) {
  const random = createRandom(seed);
  const features = rowsOf(random, count, columns);
  features[1] = features[0].map((entry) => 3 * entry);
  features[2] = features[3].map((entry) => -entry);
  const K = cosinesOf(features);
  return { random, features, K, truth: byDeterminant(K, 0.001) };
}

test.for(['features', 'kernel'])('on %s, values and marginals are those of determinants', (form) => {
  const { random, features, K, truth } = instance(1, 24, 7);
  const objective = logDeterminant(form === 'features' ? { features } : { kernel: K });
  const tracker = objective.track();
  let [items, last] = [[], 0];
  for (let step = 0; step < 400; step++) {
    // A search often puts back what it has just taken out.
    const item = (last = random.uniform() < 0.3 ? last : random.integer(24));
    tracker[items.includes(item) ? 'remove' : 'add'](item);
    items = items.includes(item) ? items.filter((other) => other !== item) : [...items, item];
    expect(tracker.value()).toBeCloseTo(truth(items), 7);
    expect(objective.value(indicator(items, 24))).toBeCloseTo(truth(items), 7);
    for (const asked of [item, random.integer(24), random.integer(24)]) {
      const others = items.filter((other) => other !== asked);
      expect(tracker.marginal(asked)).toBeCloseTo(truth([...others, asked]) - truth(others), 7);
    }
  }
});

test('between the sets, the value and the gradient estimate the multilinear extension', () => {
  const { random, features, truth } = instance(2, 10, 12);
  const x = Float64Array.from(features, () => 0.1 + 0.4 * random.uniform());
  const sets = subsetsOf(10).map((items) => ({ items, value: truth(items) }));
  const chance = (items, at) => at.reduce((p, share, item) => p * (items.includes(item) ? share : 1 - share), 1);
  const mean = (at) => sets.reduce((total, { items, value }) => total + chance(items, at) * value, 0);
  const objective = logDeterminant({ features });
  expect(objective.estimated).toBe(true);
  expect(Math.abs(objective.value(x) - mean(x))).toBeLessThan(0.6);
  const [out, total] = [new Float64Array(10), new Float64Array(10)];
  for (let draw = 0; draw < 2000; draw++) {
    objective.gradient(x, out);
    out.forEach((slope, item) => (total[item] += slope / 2000));
  }
  total.forEach((slope, item) => {
    expect(Math.abs(slope - (mean(x.with(item, 1)) - mean(x.with(item, 0))))).toBeLessThan(0.25);
  });
});

test.for([1, 0.03, 1e-5])('at an effort of %d, every tangent of the relaxation is above every set', (effort) => {
  for (const [seed, columns] of [2, 4, 30].entries()) {
    const { random, features, truth } = instance(seed, 9, columns);
    const sets = subsetsOf(9).map((items) => ({ items, value: truth(items) }));
    const relaxation = logDeterminant({ features }).concaveRelaxation({ effort });
    const slope = new Float64Array(9);
    for (let trial = 0; trial < 30; trial++) {
      const x = slope.map(() => [0, 1, 0.5, random.uniform()][random.integer(trial % 2 ? 2 : 4)]);
      const constant = relaxation.tangent(x, slope) - x.reduce((total, share, i) => total + share * slope[i], 0);
      const excess = sets.map(({ items, value }) => items.reduce((left, i) => left - slope[i], value - constant));
      expect(Math.max(...excess)).toBeLessThan(1e-9);
    }
  }
});

test('it is declared monotone and non-negative only where it is', () => {
  const { features, K } = instance(3, 6, 3);
  expect(logDeterminant({ features })).toMatchObject({ gamma: 1, monotone: false, nonNegative: false });
  expect(logDeterminant({ kernel: K })).toMatchObject({ gamma: 1, monotone: false, nonNegative: false });
  expect(logDeterminant({ features, ridge: 1 })).toMatchObject({ monotone: true, nonNegative: true });
});

test('the length of a vector does not count, however large or small', () => {
  const { features, truth } = instance(4, 6, 5);
  const scaled = features.map((row, i) => row.map((entry) => entry * [1e300, 1, 1e-300][i % 3]));
  expect(logDeterminant({ features: scaled }).value(indicator([0, 2, 4, 5], 6))).toBeCloseTo(truth([0, 2, 4, 5]), 9);
});

test('200,000 items need no table, and are right once more rows have been kept than there is room for', () => {
  const random = createRandom(5);
  const values = Float64Array.from({ length: 600_000 }, () => random.normal());
  const tracker = logDeterminant({ features: { rows: 200_000, columns: 3, values } }).track();
  for (let item = 0; item < 30; item++) {
    tracker.add(item);
    if (item >= 2) tracker.remove(item - 2);
    tracker.marginal(100);
  }
  const truth = byDeterminant(cosinesOf([28, 29, 100].map((i) => [...values.subarray(3 * i, 3 * i + 3)])), 0.001);
  expect(tracker.marginal(100)).toBeCloseTo(truth([0, 1, 2]) - truth([0, 1]), 9);
});

const ONES = [
  [1, 1],
  [1, 1],
];

test.for([
  [{}, /features.*required, unless "kernel"/],
  [{ features: ONES, kernel: ONES }, /kernel.*not both/],
  [{ kernel: ONES, metric: 'cosine' }, /metric.*features only/],
  [{ features: ONES.with(1, [0, 0]), labels: ['a', 'b'] }, /"b" is all zeros/],
  [{ features: ONES, ridge: 0 }, /ridge.*must be at least/],
  [{ kernel: ONES, ridge: 0 }, /ridge.*singular/],
  [{ kernel: ONES.with(1, [1, 0.5]) }, /negative eigenvalue/],
])('%j is refused', ([options, message]) => {
  expect(() => logDeterminant(options)).toThrow(message);
});
