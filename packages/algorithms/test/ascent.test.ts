import { bga, constant, ga, inverseSqrt, theorem } from '@drsub/algorithms';
import { box, cardinality } from '@drsub/constraints';
import { createRandom } from '@drsub/core';
import { gaussianNoise } from '@drsub/oracles';
import {
  bisectedProjection,
  cornerOf,
  enumeratedOptimum,
  errorOf,
  integral,
  largestGap,
  randomCoverage,
  randomCut,
  sum,
} from '@drsub/test-support';
import { monotone, nonmonotone } from '@drsub/transforms';
import { describe, expect, it } from 'vitest';
import { bowl, linear, run, scaled } from './parts.ts';

const line = box({ dimension: 1 });
const places = ({ path }) => path.map(([x]) => x);
const noisy = { oracle: gaussianNoise({ sigma: 0.5 }), transform: monotone() };
const coverage = randomCoverage(createRandom(1), 6);
const two = cardinality({ k: 2, dimension: 6 });

describe('ascent', () => {
  it('takes the steps of a loop written out by hand, and leaves the start alone', () => {
    const peak = [0.9, 0.8, -0.2, 0.4];
    const start = Float64Array.of(0, 0, 1, 0);
    const method = ga({ iterations: 9, batch: 3, step: inverseSqrt({ scale: 0.5 }), output: 'last' });
    const { x } = run(method, bowl(peak), cardinality({ k: 1, dimension: 4 }), { start });
    expect([...start]).toEqual([0, 0, 1, 0]);
    let expected = start;
    for (let t = 1; t <= 9; t++) {
      expected = bisectedProjection(
        expected.map((v, i) => v + (0.5 / Math.sqrt(t)) * (peak[i] - v)),
        0,
        1,
      );
    }
    expect(largestGap(x, expected)).toBeLessThan(1e-13);
  });

  it('climbs along the ray from the lowest point, and reports halfway', () => {
    const parts = { transform: nonmonotone({ estimate: 'quadrature', nodes: 12 }), start: Float64Array.of(0.6) };
    const result = run(bga({ iterations: 1, step: 0.5 }), bowl([0.9]), box({ lower: [0.2] }), parts);
    const slope = integral((z) => (0.9 - (0.2 + (z / 2) * 0.4)) / (8 * (1 - z / 2) ** 3));
    expect(largestGap(places(result), [0.4, (0.2 + 0.6 + 0.5 * slope) / 2])).toBeLessThan(1e-10);
  });

  it('is the same loop under both names, and the same for the same seed', () => {
    const path = (method, seed) => run(method({ iterations: 20 }), coverage, two, { ...noisy, seed }).path;
    expect(path(ga, 1)).toEqual(path(bga, 1));
    expect(path(bga, 1)).not.toEqual(path(bga, 2));
    const defaults = [ga(), bga()].flatMap((method) =>
      [true, false].map((monotone) => method.defaultTransform({ monotone })),
    );
    expect(defaults).toEqual(['identity', 'identity', 'monotone', 'nonmonotone']);
  });

  it.each([
    ['coverage', randomCoverage, monotone(), 0],
    ['cuts', randomCut, nonmonotone(), 0],
    ['cuts away from the origin', randomCut, nonmonotone(), 2],
  ])('stays feasible and reaches its guarantee on %s', (_, make, transform, atLeast) => {
    for (let seed = 0; seed < 8; seed++) {
      const objective = make(createRandom(seed), 6);
      const { x, path } = run(bga({ iterations: 50 }), objective, cardinality({ k: 3, atLeast, dimension: 6 }), {
        transform,
        seed,
      });
      const optimum = enumeratedOptimum(
        6,
        (set) => objective.value(cornerOf(set, 6)),
        ({ length }) => length >= atLeast && length <= 3,
      );
      const ratio = bga()
        .guarantees(transform)[0]
        .ratio({ gamma: 1, lowest: atLeast / 6 });
      expect(ratio).toBeGreaterThan(0);
      expect(objective.value(x)).toBeGreaterThan(ratio * optimum);
      for (const point of path) expect(largestGap(point, bisectedProjection(point, atLeast, 3))).toBeLessThan(1e-12);
    }
  });

  it.each([
    ['an overflowing step', linear([1e200, 1e200]), 1e200],
    ['a gradient of NaN', linear([NaN, 1]), undefined],
    ['a negative step', linear([1, 1]), { schedule: () => () => -1 }],
  ])('stops with an error at %s', async (_, objective, step) => {
    const error = await errorOf(() => run(ga({ step }), objective, cardinality({ k: 1, dimension: 2 })));
    expect(error.code).toBe('non-finite');
  });

  it('refuses bad options and a missing transform', async () => {
    expect((await errorOf(() => ga({ iterations: 0, batch: 1.5, step: 0, output: 'mean' }))).issues).toHaveLength(4);
    expect((await errorOf(() => run(bga(), coverage, two, { transform: undefined }))).code).toBe('missing-capability');
  });
});

describe('the output', () => {
  it('is the best or the last of one and the same path', () => {
    const [best, last, drawn] = ['best', 'last', 'random'].map((output) =>
      run(bga({ iterations: 30, output }), coverage, two, noisy),
    );
    expect([best.path, drawn.path]).toEqual([last.path, last.path]);
    expect(last.x).toEqual(last.path.at(-1));
    expect(coverage.value(best.x)).toBe(Math.max(...best.path.map(coverage.value)));
  });

  it('is each iterate equally often when drawn', () => {
    const method = ga({ iterations: 3, step: 0.25, output: 'random' });
    const counts = [0, 0, 0, 0];
    for (let seed = 0; seed < 2000; seed++) counts[4 * run(method, linear([1]), line, { seed }).x[0]]++;
    expect(largestGap(counts, [500, 500, 500, 500])).toBeLessThan(4 * Math.sqrt(2000 * (3 / 16)));
  });
});

describe('the step', () => {
  it.each([1e-200, 1e-6, 1e9, 1e200])('by default gives the same path for %d·f', (factor) => {
    const path = (objective) =>
      run(bga({ iterations: 30 }), objective, two, { transform: monotone() }).path.flatMap((x) => [...x]);
    expect(largestGap(path(scaled(coverage, factor)), path(coverage))).toBeLessThan(1e-10);
  });

  it('by default finds the peak, in a box of any size', () => {
    for (const upper of [1e-6, 1, 1e6]) {
      const { x } = run(ga(), bowl([0.3 * upper, 0.6 * upper]), box({ dimension: 2, upper }));
      expect(largestGap(x, [0.3 * upper, 0.6 * upper])).toBeLessThan(1e-6 * upper);
    }
  });

  it('by default survives a gradient that is 0 or nearly so, and a set of one point', () => {
    expect(run(ga(), linear([0]), line).x[0]).toBe(0);
    expect(run(ga(), linear([1e-320]), line).x[0]).toBeGreaterThan(0);
    expect(sum(run(ga(), coverage, cardinality({ k: 0, dimension: 6 })).x)).toBe(0);
  });

  it.each([0.25, constant({ size: 0.25 })])('is constant as a number or a rule (%#)', (step) => {
    expect(places(run(ga({ iterations: 5, step }), linear([1]), line))).toEqual([0, 0.25, 0.5, 0.75, 1, 1]);
  });

  it('of the theorem is 1/L without noise, with L from the objective or the option', () => {
    const first = (step) => places(run(ga({ iterations: 1, step }), bowl([0.5], [4]), line))[1];
    expect([first(theorem()), first(theorem({ smoothness: 8 }))]).toEqual([0.5, 0.25]);
  });

  it('of the theorem is told the batch that is really drawn', () => {
    const seen = [];
    const transform = { ...monotone({ estimate: 'quadrature' }), provenStep: (terms) => (seen.push(terms), 1) };
    run(bga({ iterations: 1, step: theorem() }), bowl([0, 0, 0, 0]), cardinality({ k: 0.5, dimension: 4 }), {
      ...noisy,
      transform,
    });
    expect(seen[0]).toEqual({
      smoothness: 1,
      deviation: 1,
      batch: 8,
      diameter: expect.closeTo(Math.SQRT1_2, 14),
      radius: 2,
    });
  });

  it('of the theorem serves a linear objective, and names what it lacks', async () => {
    expect(run(bga({ step: theorem() }), linear([2]), line, { transform: monotone() }).x[0]).toBe(1);
    expect((await errorOf(() => run(ga({ step: theorem() }), coverage, two))).message).toContain('"smoothness"');
  });
});
