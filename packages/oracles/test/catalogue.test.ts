import { createRandom } from '@drsub/core';
import {
  batch,
  counting,
  finiteDifferences,
  gaussianNoise,
  minibatch,
  onePoint,
  sampledSets,
  twoPoint,
} from '@drsub/oracles';
import { centralDifferences, largestGap, randomCoverage, randomCut, sum } from '@drsub/test-support';
import { expect, it } from 'vitest';

const x = Float64Array.of(0.3, 0.6, 0.45, 0.7);
const cut = randomCut(createRandom(2), 4);

/** Σ_t log(1 + Σ_i w_ti·x_i), with a term for each row. */
const rows = [
  [1, 0, 2, 0],
  [0, 3, 0, 1],
  [2, 2, 2, 2],
  [0, 0, 0, 5],
  [4, 1, 0, 0],
];
const load = (row, point) => 1 + sum(row.map((w, i) => w * point[i]));
const logs = {
  dimension: 4,
  monotone: true,
  value: (point) => sum(rows.map((row) => Math.log(load(row, point)))),
  terms: {
    count: 5,
    addGradient: (t, point, scale, out) => rows[t].forEach((w, i) => (out[i] += (scale * w) / load(rows[t], point))),
  },
};

function observations(oracle, objective, count, point = x) {
  const gradient = oracle.observe(objective, createRandom(5));
  return Array.from({ length: count }, () => {
    const out = new Float64Array(4).fill(NaN);
    gradient(point, out);
    return out;
  });
}

// A multilinear f is harmonic, so its mean over a ball is its value at the centre: the sphere estimates have no bias.
it.each([
  ['minibatch', minibatch({ size: 2 }), logs],
  ['sampled-sets', sampledSets(), cut],
  ['sampled-sets, three at a time', sampledSets({ samples: 3 }), randomCoverage(createRandom(1), 4)],
  ['one-point', onePoint({ delta: 0.25 }), cut],
  ['two-point', twoPoint({ delta: 0.25 }), cut],
  [
    'noise on a minibatch, averaged',
    batch({ size: 3, oracle: gaussianNoise({ sigma: 1, oracle: minibatch({ size: 1 }) }) }),
    logs,
  ],
])('the mean of %s is the gradient, within its standard error', (_, oracle, objective) => {
  const seen = observations(oracle, objective, 20_000);
  centralDifferences(objective.value, x).forEach((slope, i) => {
    const mean = sum(seen.map((g) => g[i])) / seen.length;
    const error = Math.sqrt(sum(seen.map((g) => (g[i] - mean) ** 2))) / seen.length;
    expect(Math.abs(mean - slope)).toBeLessThan(4 * error + 1e-8);
    expect(error).toBeLessThan(0.15);
  });
});

it.each([
  ['a minibatch of every term', minibatch({ size: 99 })],
  ['differences', finiteDifferences()],
])('%s is the gradient itself', (_, oracle) => {
  expect(largestGap(observations(oracle, logs, 1)[0], centralDifferences(logs.value, x))).toBeLessThan(1e-8);
});

it.each([finiteDifferences({ step: 1 / 3 }), onePoint({ delta: 0.5 }), twoPoint()])(
  'no value is taken outside the box: %#',
  (oracle) => {
    const probes = [];
    const watched = { ...logs, value: (point) => (probes.push(...point), 0) };
    observations(oracle, watched, 200, Float64Array.of(0, 1, 0.33, 0.67));
    expect(probes).not.toHaveLength(0);
    expect([Math.min(...probes) >= 0, Math.max(...probes) <= 1, oracle.biased]).toEqual([true, true, true]);
  },
);

it('a batch has the deviation that it declares', () => {
  const oracle = batch({ size: 4, oracle: gaussianNoise({ sigma: 3, oracle: gaussianNoise({ sigma: 4 }) }) });
  const truth = centralDifferences(cut.value, x);
  const squares = observations(oracle, cut, 4000).map((g) => sum(g.map((entry, i) => (entry - truth[i]) ** 2)));
  expect(oracle.deviation(4)).toBe(5);
  expect(Math.sqrt(sum(squares) / squares.length)).toBeCloseTo(5, 0);
});

it('wrappers pass on bias, and declare no deviation that they do not know', () => {
  const oracle = counting({ oracle: batch({ size: 2, oracle: gaussianNoise({ sigma: 1, oracle: twoPoint() }) }) });
  expect([oracle.biased, oracle.deviation]).toEqual([true, undefined]);
});

it('counting sees inside a batch, and changes nothing', () => {
  const heard = [];
  const counted = counting({ oracle: sampledSets(), onCount: (count) => heard.push(count) });
  expect(observations(batch({ size: 3, oracle: counted }), cut, 2)).toEqual(
    observations(batch({ size: 3, oracle: sampledSets() }), cut, 2),
  );
  expect([counted.count, heard]).toEqual([6, [1, 2, 3, 4, 5, 6]]);
});

it('an oracle names what the objective lacks before it observes', () => {
  expect(() => minibatch().observe(cut, createRandom(1))).toThrow(/has no "terms"/);
  expect(() => sampledSets().observe(logs, createRandom(1))).toThrow(/does not declare "multilinear"/);
});
