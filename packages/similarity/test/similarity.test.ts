import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { METRICS, describeMetric, distancesBetween, nearestAmong, similaritiesBetween } from '../src/index.ts';

const matrixOf = (rows) => ({ rows: rows.length, columns: rows[0].length, values: Float64Array.from(rows.flat()) });
const dot = (a, b) => a.reduce((total, entry, k) => total + entry * b[k], 0);

/** By inner products, which the package never forms. */
const formulas = {
  euclidean: (a, b) => dot(a, a) + dot(b, b) - 2 * dot(a, b),
  cosine: (a, b) => 1 - dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b)),
};

const point = fc.array(fc.integer({ min: -20, max: 20 }), { minLength: 3, maxLength: 3 }).filter((a) => dot(a, a) > 0);
const clouds = fc.array(point, { minLength: 1, maxLength: 9 });

test('each metric has a description', () => {
  expect(METRICS.map((metric) => [metric, describeMetric(metric)])).toEqual([
    ['euclidean', 'squared Euclidean'],
    ['cosine', '1 − cosine'],
  ]);
});

describe.each(METRICS)('%s', (metric) => {
  test('distances and similarities match the formula, and leave the features alone', () => {
    fc.assert(
      fc.property(clouds, (points) => {
        const features = matrixOf(points);
        const distances = distancesBetween(features, metric);
        const { table, largest } = similaritiesBetween(features, metric);
        const expected = points.flatMap((a) => points.map((b) => formulas[metric](a, b)));
        expect(largest).toBeCloseTo(Math.max(...expected), 12);
        expected.forEach((distance, k) => {
          expect(distances.between(Math.floor(k / distances.rows), k % distances.rows)).toBeCloseTo(distance, 12);
          expect(table.values[k]).toBeCloseTo(largest - distance, 12);
        });
        expect(features).toEqual(matrixOf(points));
      }),
    );
  });
});

test('a small distance survives far from the origin', () => {
  expect(distancesBetween(matrixOf([[1e12], [1e12 + 0.5]]), 'euclidean').between(0, 1)).toBe(0.25);
});

test.each([5e-324, 1, 1.7e308])('the cosine distance holds at a scale of %d', (scale) => {
  const features = { rows: 2, columns: 2, values: Float64Array.of(scale, scale, scale, 0) };
  expect(distancesBetween(features, 'cosine').between(0, 1)).toBeCloseTo(1 - Math.SQRT1_2, 14);
});

test('a row of zeros has no cosine', () => {
  const features = matrixOf([[1], [0]]);
  expect(() => distancesBetween(features, 'cosine')).toThrow('features[1]: item 1 is all zeros');
  expect(() => similaritiesBetween(features, 'cosine', { plugin: 'mine', labels: ['a', 'b'] })).toThrow(
    'features[1] (mine): item "b" is all zeros',
  );
});

test('the nearest column is the one that a stable sort puts first', () => {
  const row = fc.array(fc.constantFrom(0, 1, 2, Infinity), { minLength: 5, maxLength: 5 });
  fc.assert(
    fc.property(fc.array(row), fc.shuffledSubarray([0, 1, 2, 3, 4]), (table, columns) => {
      const found = nearestAmong({ rows: table.length, between: (i, j) => table[i][j] }, columns);
      const first = table.map((entries) => columns.toSorted((a, b) => entries[a] - entries[b] || 0)[0] ?? -1);
      expect([...found.indices]).toEqual(first);
      expect([...found.distances]).toEqual(first.map((column, i) => table[i][column] ?? Infinity));
    }),
  );
});
