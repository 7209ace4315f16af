import { expect, test } from 'vitest';
import { estimator } from '../src/report/statistics.ts';
import { MOST_TRIALS } from '../src/suites/schema.ts';

/** The t that an interval with this many degrees of freedom was made with. */
function quantileOf(degrees) {
  const count = degrees + 1;
  const { mean, sd, interval } = estimator(count)(Array.from({ length: count }, (_, i) => i % 2));
  return ((interval[1] - mean) * Math.sqrt(count)) / sd;
}

test.each([
  [1, 12.706],
  [2, 4.303],
  [3, 3.182],
  [4, 2.776],
  [9, 2.262],
  [19, 2.093],
  [30, 2.042],
  [100, 1.984],
  [MOST_TRIALS - 1, 1.96],
])('with %i degrees of freedom, t is %f as in the printed tables', (degrees, printed) => {
  expect(quantileOf(degrees)).toBeCloseTo(printed, 3);
});

test('t has its closed form for one and two degrees of freedom', () => {
  expect(quantileOf(1)).toBeCloseTo(Math.tan(0.475 * Math.PI), 10);
  expect(quantileOf(2)).toBeCloseTo(0.95 * Math.sqrt(2 / (1 - 0.95 ** 2)), 10);
});
