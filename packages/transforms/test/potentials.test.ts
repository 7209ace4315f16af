import { createRandom } from '@drsub/core';
import {
  centralDifferences,
  integral,
  largestGap,
  randomCoverage,
  randomCut,
  randomPoint,
  sum,
  written,
} from '@drsub/test-support';
import { filmusWard, identity, monotone, nonmonotone, potential, weighted } from '@drsub/transforms';
import { describe, expect, it } from 'vitest';

const n = 6;
const SEEDS = [1, 2, 3, 4, 5];
const lifted = (f) => ({ ...f, value: (x) => 3 + f.value(x) });

describe('the value of F', () => {
  it.each(SEEDS)('is the integral of its definition, and its gradient its differences: %i', (seed) => {
    const random = createRandom(seed);
    const f = lifted(randomCut(random, n));
    const [x, anchor] = [randomPoint(random, n), randomPoint(random, n, 0, 0.4)];
    const rise = (z) => f.value(anchor.map((a, i) => a + (z / 2) * (x[i] - a))) - f.value(anchor);
    const expected = integral((at) => rise(Math.max(at, 1e-7)) / (4 * Math.max(at, 1e-7) * (1 - at / 2) ** 3));
    const F = potential({ objective: f, anchor });
    expect(F.value(x)).toBeCloseTo(expected, 7);
    expect(largestGap(written(F, 'gradient', x), centralDifferences(F.value, x))).toBeLessThan(1e-7);
  });

  it('is f − f(0) under the identity', () => {
    const f = randomCoverage(createRandom(1), n);
    const x = randomPoint(createRandom(2), n);
    expect(potential({ objective: lifted(f), transform: identity() }).value(x)).toBeCloseTo(f.value(x), 12);
  });

  it('has a gradient only where f has one', () => {
    const f = randomCoverage(createRandom(1), n);
    expect(potential({ objective: f })).toHaveProperty('gradient');
    expect(potential({ objective: { ...f, gradient: undefined } })).not.toHaveProperty('gradient');
  });

  it('names what it lacks', () => {
    const f = randomCut(createRandom(1), n);
    expect(() => potential({ objective: f, transform: { sample() {} } })).toThrow(/quadrature/);
    expect(() => potential({ objective: { ...f, estimated: true } })).toThrow(/only estimates/);
    expect(() => potential({ objective: f, anchor: 2 })).toThrow(/outside \[0, 1\]/);
  });
});

describe('a Filmus-Ward potential, found from sets alone, extends to F', () => {
  it.each([
    ['monotone', randomCoverage, monotone(), Math.E / (Math.E - 1)],
    ['nonmonotone', randomCut, nonmonotone(), 1],
  ])('%s', (_, make, transform, factor) => {
    for (const seed of SEEDS) {
      const random = createRandom(seed);
      const objective = lifted(make(random, n));
      const [G, F, x] = [filmusWard({ objective }), potential({ objective, transform }), randomPoint(random, n)];
      expect(G.value(x)).toBeCloseTo(factor * F.value(x), 11);
      expect(
        largestGap(
          written(G, 'gradient', x),
          written(F, 'gradient', x).map((slope) => factor * slope),
        ),
      ).toBeLessThan(1e-11);
    }
  });

  it('and too many items are refused at once', () => {
    expect(() => filmusWard({ objective: { dimension: 40, monotone: true, value: () => 0 } })).toThrow(
      /at most 16 items/,
    );
  });
});

describe("a transform from a user's weight", () => {
  const estimate = (transform, count, g) => {
    const [positions, weights] = [new Float64Array(count), new Float64Array(count)];
    transform.sample(createRandom(1), positions, weights);
    return sum(weights.map((weight, i) => weight * g(positions[i])));
  };
  const g = (position) => Math.cos(3 * position);

  it.each([
    ['sampled', 200_000, 2],
    ['stratified', 20_000, 5],
    ['quadrature', 12, 9],
  ])('has the mean of the integral when %s', (kind, count, digits) => {
    const weight = (z) => 1 + Math.sin(5 * z);
    const expected = integral((z) => weight(z) * g(z / 2));
    expect(estimate(weighted({ weight, reach: 0.5, estimate: kind }), count, g)).toBeCloseTo(expected, digits);
  });

  it('finds weight that its table of cells misses', () => {
    const weight = (z) => 1 + (z < 0.001 ? 1000 : 0);
    expect(estimate(weighted({ weight, estimate: 'stratified' }), 200_000, () => 1)).toBeCloseTo(2, 1);
  });

  it('joins a table by lines', () => {
    expect(estimate(weighted({ weight: [0, 2], estimate: 'quadrature' }), 4, (p) => p)).toBeCloseTo(2 / 3, 12);
  });

  it.each([
    [(z) => z - 0.5, /must be a finite number of at least 0/],
    [() => NaN, /got NaN/],
    [[0, 0], /nothing to climb/],
    [[1, -1], /weight\[1\].*at least 0/],
    ['exp', /weight/],
  ])('refuses %o', (weight, message) => {
    expect(() => weighted({ weight })).toThrow(message);
  });
});
