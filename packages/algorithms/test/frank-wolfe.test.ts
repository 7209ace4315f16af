import * as methods from '@drsub/algorithms';
import { box, cardinality, graphicMatroid, partitionMatroid } from '@drsub/constraints';
import { createRandom } from '@drsub/core';
import { exact, gaussianNoise, minibatch } from '@drsub/oracles';
import { errorOf, inner, largestGap, randomCoverage, randomCut, sum, written } from '@drsub/test-support';
import { expect, test } from 'vitest';
import { linear, run } from './parts.ts';

const [n, T] = [5, 24];
const [cut, coverage] = [randomCut(createRandom(4), n), randomCoverage(createRandom(5), n, 30)];
const zero = Array(n).fill(0);
const slopeOf = (f) => (x) => [...written(f, 'gradient', Float64Array.from(x))];
const plus = (x, scale, v) => x.map((entry, i) => entry + scale * v[i]);
const towards = (x, size, v) => plus(x, size, plus(v, -1, x));
const bestOf = (f, points) => points.reduce((best, next) => (f.value(next) >= f.value(best) ? next : best));

/** The linear maximum over least ≤ Σv ≤ 2 and v ≤ top, by sorting. */
function lmo(d, top = zero.map(() => 1), least = 0) {
  const v = [...zero];
  for (const i of [...d.keys()].sort((a, b) => d[b] - d[a])) {
    v[i] = Math.max(0, Math.min(top[i], (d[i] > 0 ? 2 : least) - sum(v)));
  }
  return v;
}

function iterate(from, g, next, rho = () => 1, steps = T) {
  const path = [from];
  for (let t = 1, d = zero; t <= steps; t++) {
    d = towards(d, rho(t), g(path.at(-1)));
    path.push(next(path.at(-1), d, t));
  }
  return path;
}

const left = (x) => x.map((entry) => 1 - entry);
const times = (a, b) => a.map((entry, i) => entry * b[i]);
const additive = (x, d) => plus(x, 1 / T, lmo(d));
const measured = (x, d) => plus(x, 1 / T, times(left(x), lmo(times(left(x), d))));
const shrunken = (x, d) => plus(x, 1 / T, lmo(d, left(x)));
const mixed = (size) => (x, d, t) => towards(x, size(t), lmo(d, undefined, 1));
const [scgRho, unifiedRho] = [(t) => 4 / (t + 8) ** (2 / 3), (t) => 2 / (t + 3) ** (2 / 3)];
const [upTo, between] = [cardinality({ k: 2, dimension: n }), cardinality({ k: 2, atLeast: 1, dimension: n })];
const low = zero.map(() => 1 / n);

test.for([
  ['cg', coverage, upTo, additive],
  ['scg', coverage, upTo, additive, scgRho],
  ['scgPlusPlus', coverage, upTo, additive],
  ['measuredFw', cut, upTo, measured],
  ['measuredFwVr', cut, upTo, measured, scgRho],
  ['shrunkenFw', cut, upTo, shrunken],
  ['smcg', cut, upTo, shrunken, scgRho],
  ['smcgPlusPlus', cut, upTo, shrunken],
  ['unifiedFw', coverage, upTo, additive, unifiedRho],
  ['unifiedFw', cut, upTo, shrunken, unifiedRho],
  ['unifiedFw', coverage, between, mixed(() => Math.log(T) / (2 * T)), unifiedRho],
  ['unifiedFw', cut, between, mixed(() => Math.LN2 / T), unifiedRho],
  ['nonMonoFw', cut, between, mixed(() => 0.01), undefined, bestOf],
  ['duFw', cut, between, mixed((t) => 1 / (T + t)), undefined, bestOf],
])('%s follows its rule (%#)', ([name, f, constraint, next, rho, output = (_, points) => points.at(-1)]) => {
  const wanted = iterate(constraint === upTo ? zero : low, slopeOf(f), next, rho);
  const { path, x } = run(methods[name]({ iterations: T }), f, constraint);
  expect(
    largestGap(
      path.flatMap((point) => [...point]),
      wanted.flat(),
    ),
  ).toBeLessThan(1e-12);
  expect(largestGap(x, output(f, wanted))).toBeLessThan(1e-12);
});

test.for([
  [false, () => 1],
  [{ scale: 1, offset: 2, power: 0.5 }, (t) => 1 / Math.sqrt(t + 2)],
  [{ scale: 1, offset: 0, power: 1, closing: 2 }, (t) => (t > T / 2 + 1 ? 2 / (T - t + 2) : 1 / t)],
])('scg follows the momentum %j', ([momentum, rho]) => {
  const seen = [];
  const spy = { ...upTo, maximize: (d, out) => void (seen.push(...d), upTo.maximize(d, out)) };
  run(methods.scg({ iterations: T, momentum }), coverage, spy);
  const wanted = [];
  iterate(zero, slopeOf(coverage), (x, d) => (wanted.push(...d), additive(x, d)), rho);
  expect(largestGap(seen, wanted)).toBeLessThan(1e-12);
});

test('non-oblivious-fw follows its rule', () => {
  const term = (x, j) => slopeOf(coverage)(x.map((entry) => (entry * j) / 3));
  const g = (x) => [1, 2, 3].reduce((d, j) => plus(d, Math.exp(j / 3 - 1) / 3, term(x, j)), zero);
  const wanted = iterate(
    low,
    g,
    mixed(() => 1 / 3),
  );
  const { path, x } = run(methods.nonObliviousFw({ iterations: T }), coverage, between);
  expect(
    largestGap(
      path.flatMap((point) => [...point]),
      wanted.flat(),
    ),
  ).toBeLessThan(1e-12);
  expect(largestGap(x, bestOf(coverage, wanted))).toBeLessThan(1e-12);
});

test.for(['harmonic', 'gap'])('classical-fw and two-phase-fw follow their rules with the step %s', (step) => {
  const f = { ...cut, smoothness: 2 };
  const g = slopeOf(f);
  function stationary(top) {
    const gap = (x) => inner(g(x), plus(lmo(g(x), top), -1, x));
    const size = (x, t) => (step === 'gap' ? Math.min(1, gap(x) / (2 * upTo.diameter ** 2)) : 2 / (t + 1));
    const path = iterate(zero, g, (x, d, t) => towards(x, size(x, t), lmo(d, top)), undefined, 6);
    return { last: path.pop(), least: path.reduce((best, x) => (gap(x) <= gap(best) ? x : best)) };
  }
  const first = stationary();
  const second = stationary(left(first.least));
  expect(largestGap(run(methods.classicalFw({ iterations: 6, step }), f, upTo).x, first.least)).toBeLessThan(1e-12);
  const { x, path } = run(methods.twoPhaseFw({ iterations: 12, step }), f, upTo);
  expect(largestGap(path.at(-1), second.last)).toBeLessThan(1e-12);
  expect(largestGap(x, bestOf(f, [first.least, second.least]))).toBeLessThan(1e-12);
});

test.for([
  ['gaussian noise', gaussianNoise({ sigma: 1 })],
  ['a minibatch', minibatch({ size: 2 })],
])('both gradients of a difference share %s, so a linear objective keeps its first estimate', ([, oracle]) => {
  const terms = { count: n, addGradient: (term, _, scale, out) => void (out[term] += scale) };
  const f = { ...linear(zero.map(() => 1)), terms };
  const seen = [];
  const spy = { ...upTo, maximize: (d, out) => void (seen.push([...d]), upTo.maximize(d, out)) };
  run(methods.scgPlusPlus({ iterations: T, batch: 3, firstBatch: 2 }), f, spy, { oracle });
  expect(
    largestGap(
      seen[0],
      zero.map(() => 1),
    ),
  ).toBeGreaterThan(0.1);
  expect(seen).toHaveLength(T);
  for (const d of seen) expect(largestGap(d, seen[0])).toBeLessThan(1e-12);
});

test.for(['measuredFw', 'shrunkenFw'])('%s measures its room against a wide box', (name) => {
  const { x } = run(methods[name]({ iterations: T }), linear([1, 1]), box({ upper: [1, 3] }));
  const share = 1 - (1 - 1 / T) ** T;
  expect(largestGap(x, [share, 3 * share])).toBeLessThan(1e-12);
});

test.for(['cg', 'scg', 'scgPlusPlus', 'unifiedFw', 'nonMonoFw', 'duFw', 'classicalFw', 'nonObliviousFw'])(
  '%s has a feasible answer at every step, on a set without the origin',
  (name) => {
    const parts = { objective: coverage, constraint: between, oracle: exact(), random: createRandom(1) };
    const search = methods[name]({ iterations: T }).start(parts);
    for (let t = 0; t <= T; t++) {
      if (t > 0) search.step();
      const { x } = search.answer();
      expect(largestGap(x, written(between, 'project', x))).toBeLessThan(1e-12);
    }
  },
);

test.for(['shrunkenFw', 'smcg', 'smcgPlusPlus', 'twoPhaseFw'])(
  '%s refuses a set with no maximizeBelow',
  async (name) => {
    const constraint = graphicMatroid({ edges: zero.map((_, i) => [i, (i + 1) % n]) });
    const error = await errorOf(() =>
      methods[name]().start({ objective: cut, constraint, oracle: exact(), random: createRandom(1) }),
    );
    expect(error.code).toBe('missing-capability');
    expect(error.message).toMatch(/maximizeBelow.*measured-fw/);
  },
);

test("a partition matroid's set rules stand in for maximizeBelow", () => {
  const groups = partitionMatroid({
    groups: [
      [0, 3],
      [1, 2],
    ],
    limits: 1,
    dimension: n,
  });
  const [own, derived] = [groups, { ...groups, maximizeBelow: undefined }].map(
    (set) => run(methods.shrunkenFw(), cut, set).x,
  );
  expect(largestGap(own, derived)).toBeLessThan(1e-12);
});
