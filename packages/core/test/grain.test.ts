import { createRandom } from '@drsub/core';
import { grainOf } from '@drsub/core/derive';
import { floorToGrain } from '@drsub/core/internal';
import { expect, it } from 'vitest';

const gcd = (a, b) => (b === 0 ? a : gcd(b, a % b));

it('finds the greatest common divisor of whole numbers in any unit', () => {
  const random = createRandom(1);
  for (let trial = 0; trial < 500; trial++) {
    const whole = Array.from(
      { length: 1 + random.integer(6) },
      () => 1 + random.integer(10 ** (1 + random.integer(5))),
    );
    const unit = 10 ** (24 * random.uniform() - 12);
    expect(grainOf(Float64Array.from(whole, (value) => value * unit)) / unit).toBeCloseTo(whole.reduce(gcd), 6);
  }
});

it('finds none in real numbers, nor where one value is slightly off', () => {
  const random = createRandom(1);
  expect(grainOf(new Float64Array(9).map(() => random.uniform()))).toBeUndefined();
  expect(grainOf(Float64Array.of(1, 2, 3.000000001))).toBeUndefined();
  expect(grainOf(Float64Array.of(1, 1e-12))).toBeUndefined();
  expect(grainOf(Float64Array.of(0, 0))).toBeUndefined();
  expect(grainOf(Float64Array.of(1e12 + 1, 7))).toBe(1);
});

it('lowers a bound to the grain, but not past a multiple that it misses by rounding', () => {
  expect([floorToGrain(7.9, 1), floorToGrain(7.9, undefined), floorToGrain(-0.5, 1)]).toEqual([7, 7.9, -1]);
  expect(floorToGrain(0.3, 0.1)).toBeCloseTo(0.3, 15);
});

it('no entry is lost beside a huge one', () => {
  expect(grainOf(Float64Array.of(1e16, 1, 2))).toBeUndefined();
  expect(grainOf(Float64Array.of(1, 0, 1e-15))).toBeUndefined();
  expect(grainOf(Float64Array.of(1e15 + 1, 1e15))).toBe(1);
  expect(grainOf(Float64Array.of(-6e14, 4))).toBe(4);
});
