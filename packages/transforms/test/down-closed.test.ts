import { createRandom } from '@drsub/core';
import { cornerOf, inner, integral, randomCut, randomPoint, subsets, written } from '@drsub/test-support';
import { boostedGradient, downClosed, nonmonotone, potential } from '@drsub/transforms';
import { describe, expect, it } from 'vitest';

const n = 4;
const ones = new Float64Array(n).fill(1);
const boxOf = (upper) => ({
  dimension: n,
  downClosed: true,
  bounds: { lower: new Float64Array(n), upper },
  project: (y, out) => out.set(y.map((v, i) => Math.min(upper[i], Math.max(0, v)))),
});
const times = (x, factors) => x.map((v, i) => v * factors[i]);

/** A cut plus concave bumps, stretched over [0, upper]: non-negative and DR-submodular there, and not multilinear. */
function drawObjective(random, upper) {
  const cut = randomCut(random, n);
  const bumps = randomPoint(random, n).map((height) => height * random.integer(2));
  const inverse = upper.map((u) => 1 / u);
  const value = (s) => cut.value(s) + s.reduce((total, v, i) => total + bumps[i] * v * (1 - v), 0);
  const slope = (s) => written(cut, 'gradient', s).map((g, i) => g + bumps[i] * (1 - 2 * s[i]));
  return {
    dimension: n,
    value: (x) => value(times(x, inverse)),
    gradient: (x, out) => out.set(times(slope(times(x, inverse)), inverse)),
  };
}

const exactly = (objective, upper) =>
  boostedGradient({ objective, constraint: boxOf(upper), transform: downClosed({ estimate: 'quadrature' }) });

/** The least of ⟨∇F(x), y − x⟩ − α·f(y) + f(reported), over corners and random points. */
function leastSlack(objective, upper, ratio, random) {
  const boosted = exactly(objective, upper);
  const shares = [
    ...subsets(n).map((set) => cornerOf(set, n)),
    ...Array.from({ length: 8 }, () => randomPoint(random, n)),
  ];
  const points = shares.map((share) => times(share, upper));
  const values = points.map((y) => objective.value(y));
  return Math.min(
    ...points.flatMap((x) => {
      const [slope, reported] = [boosted(x), objective.value(boosted.reported(x))];
      return points.map((y, j) => inner(slope, y) - inner(slope, x) - ratio * values[j] + reported);
    }),
  );
}

describe.each([
  ['the unit box', ones],
  ['a wider box', Float64Array.of(1, 2.5, 40, 7)],
])('on %s', (_, upper) => {
  const ratio = downClosed().curve.guarantees[0].ratio({ gamma: 1, lowest: 0 });

  it('⟨∇F(x), y − x⟩ ≥ f(y)/e − f(reported)', () => {
    expect(ratio).toBe(1 / Math.E);
    const random = createRandom(1);
    for (let trial = 0; trial < 40; trial++) {
      expect(leastSlack(drawObjective(random, upper), upper, ratio, random)).toBeGreaterThan(-1e-10);
    }
  });

  it('no larger ratio holds', () => {
    const [u, v] = upper;
    const edge = {
      dimension: n,
      value: ([a, b]) => (a / u) * (1 - b / v),
      gradient: ([a, b], out) => out.set([(1 - b / v) / u, -a / u / v, 0, 0]),
    };
    expect(leastSlack(edge, upper, ratio + 1e-6, createRandom(2))).toBeLessThan(-1e-7);
  });

  const random = createRandom(3);
  const [objective, x] = [drawObjective(random, upper), times(randomPoint(random, n), upper)];
  const left = (z) => x.map((v, i) => Math.exp((-z * v) / upper[i]));
  const query = (z) => left(z).map((share, i) => upper[i] * (1 - share));
  const truth = x.map((_, i) =>
    integral((z) => Math.exp(z - 1) * written(objective, 'gradient', query(z))[i] * left(z)[i]),
  );

  it('quadrature gives the integral, and the end of the curve is reported', () => {
    const boosted = exactly(objective, upper);
    boosted(x).forEach((entry, i) => expect(entry).toBeCloseTo(truth[i], 8));
    boosted.reported(x).forEach((entry, i) => expect(entry).toBeCloseTo(query(1)[i], 12));
  });

  it.each(['sampled', 'stratified'])('the %s estimate is unbiased', (estimate) => {
    const transform = downClosed({ estimate });
    const boosted = boostedGradient({ objective, constraint: boxOf(upper), transform, batch: 2 });
    const draws = Array.from({ length: 10_000 }, () => boosted(x));
    for (let i = 0; i < n; i++) {
      const errors = draws.map((draw) => draw[i] - truth[i]);
      const total = errors.reduce((a, b) => a + b);
      expect(Math.abs(total)).toBeLessThan(4 * Math.sqrt(inner(errors, errors)));
    }
  });
});

it('shows no ratio to code that overlooks the curve, and none at all for quadrature', () => {
  expect(downClosed().guarantees).toBeUndefined();
  expect(downClosed({ estimate: 'quadrature' }).curve.guarantees).toBeUndefined();
});

it('is refused by potential, which knows only rays', () => {
  const objective = randomCut(createRandom(4), n);
  expect(() => potential({ objective, transform: downClosed() })).toThrow(/rays only/);
});

describe('boostedGradient', () => {
  const objective = randomCut(createRandom(5), n);
  const given = { objective, constraint: boxOf(ones), transform: nonmonotone({ estimate: 'quadrature' }) };
  const x = [0.2, 1, 0.7, 0];

  it("follows a ray from the set's lowest point, for a bare gradient too, and may overwrite x", () => {
    const lowest = Float64Array.of(0.1, 0, 0.3, 0);
    const constraint = { ...boxOf(ones), downClosed: false, lowestPoint: () => lowest };
    const boosted = boostedGradient({ ...given, constraint, objective: (at, out) => objective.gradient(at, out) });
    const along = (position) => lowest.map((from, i) => from + position * (x[i] - from));
    const both = Float64Array.from(x);
    boosted(both, both).forEach((entry, i) => {
      const truth = integral((z) => written(objective, 'gradient', along(z / 2))[i] / (8 * (1 - z / 2) ** 3));
      expect(entry).toBeCloseTo(truth, 8);
    });
    expect(boosted.reported(x)).toEqual(along(1 / 2));
  });

  it('names what is wrong', () => {
    const run =
      (changes, at = x) =>
      () =>
        boostedGradient({ ...given, ...changes })(at);
    expect(run({}, [1, 0])).toThrow(/dimension is 2/);
    expect(run({}, [1, NaN, 0, 0])).toThrow(/x is not finite at coordinate 1/);
    expect(run({ objective: () => x })).toThrow(/not written/);
    expect(run({ objective: 'linear' })).toThrow(/ready-made objective/);
    expect(run({ objective: { ...objective, dimension: 3 } })).toThrow(/dimension is 3/);
    expect(run({ transform: downClosed(), constraint: { ...boxOf(ones), downClosed: false } })).toThrow(/down-closed/);
  });
});
