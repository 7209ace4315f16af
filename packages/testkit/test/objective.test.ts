import { assertConforms, checkPart } from '@drsub/testkit';
import { sampleProblem } from '@drsub/testkit/internal';
import { expect, test } from 'vitest';
import { failed, failures, logarithm, sum } from './parts.ts';

const coverage = sampleProblem(6).objective;
const skewed = (objective, i) => ({
  ...objective,
  gradient(x, out) {
    objective.gradient(x, out);
    out[i] *= 1.01;
  },
});
const kinked = {
  ...logarithm(),
  smoothness: undefined,
  value: (x) => Math.min(1, sum(x)),
  gradient: (x, out) => void out.fill(Number(sum(x) < 1)),
};
const steep = {
  ...kinked,
  value: (x) => Math.sqrt(1e-9 + sum(x)),
  gradient: (x, out) => void out.fill(0.5 / Math.sqrt(1e-9 + sum(x))),
};
const sharp = {
  ...logarithm(),
  smoothness: 6e18,
  value: (x) => Math.log1p(1e9 * sum(x)),
  gradient: (x, out) => void out.fill(1 / (1e-9 + sum(x))),
};
/** It rises on the unit box, and falls below 0 beyond 2. */
const hill = { dimension: 1, monotone: true, gamma: 1, nonNegative: true, value: ([x]) => x * (2 - x) };
const utility = (indices, values) => ({
  rows: 1,
  columns: 2,
  offsets: Int32Array.of(0, 2),
  indices: Int32Array.from(indices),
  values: Float64Array.from(values),
});
const best = {
  dimension: 2,
  monotone: true,
  grain: 1,
  value: ([a, b]) => 3 * a + 2 * b * (1 - a),
  maxima: { utility: utility([0, 1], [3, 2]), divisor: 1 },
};
/** The logarithm is concave, and so its own relaxation. */
const relaxed = (tilt, more) => {
  const f = logarithm();
  const tangent = (x, slope) => {
    f.gradient(x, slope);
    slope[0] *= tilt;
    return f.value(x);
  };
  return { ...f, concaveRelaxation: () => ({ work: 10, tangent, ...more }) };
};
const widening = [
  { ...hill, widen: () => ({ ...hill, monotone: false, nonNegative: false }) },
  { ...logarithm(), widen: () => logarithm() },
];

test.for([
  logarithm(1e-9),
  logarithm(1e9),
  logarithm(1, 1),
  logarithm(1, 200),
  coverage,
  kinked,
  steep,
  sharp,
  best,
  relaxed(1),
  ...widening,
])('correct objective %# passes every check', (objective) => {
  for (const seed of [0, 1, 2]) {
    const { checks } = checkPart('objective', objective, { seed });
    expect(checks).not.toHaveLength(0);
    expect(checks.filter(({ status }) => status !== 'passed')).toEqual([]);
  }
});

let calls = 0;
const tracker = () => ({ value: () => 0, marginal: () => 1, add() {}, remove() {} });
const complements = (x) => coverage.value(x) + 0.01 * x[0] * x[4];

test.for([
  ['gradient against differences', skewed(logarithm(1e-9), 3)],
  ['gradient against differences', skewed(logarithm(1e9, 200), 177)],
  ['gradient against differences', skewed(coverage, 0)],
  ['gradient against differences', skewed(kinked, 5)],
  ['gradient', { ...coverage, gradient: (x, out) => coverage.terms.addGradient(0, x, 1, out) }],
  ['value', { ...coverage, value: (x) => sum(x.sort()) }],
  ['value', { ...coverage, value: (x) => Math.log(x[0]) }],
  ['deterministic', { ...coverage, value: (x) => coverage.value(x) + 1e-9 * calls++ }],
  ['monotone', { ...coverage, value: (x) => coverage.value(x) - 0.01 * x[2] }],
  ['diminishing returns', { ...coverage, value: complements }],
  ['diminishing returns', { dimension: 2, monotone: true, gamma: 0.55, value: (x) => sum(x) + x[0] * x[1] }],
  ['non-negative', { ...coverage, value: (x) => coverage.value(x) - 1e-3 }],
  ['multilinear', { ...logarithm(), multilinear: true }],
  ['smoothness', { ...logarithm(), smoothness: 5 }],
  ['track against value', { ...coverage, track: tracker }],
  ['terms against gradient', { ...coverage, terms: { ...coverage.terms, count: 5 } }],
  ['gradient draws are unbiased', { ...skewed(coverage, 5), estimated: true }],
  ['labels', { ...coverage, labels: [...'abcdea'] }],
  ['grain', { ...coverage, grain: 1 }],
  ['maxima against value', { ...best, maxima: { utility: utility([1, 0], [2, 3]), divisor: 1 } }],
  ['maxima against value', { ...best, maxima: { ...best.maxima, divisor: 2 } }],
  ['concaveRelaxation on sets', relaxed(2)],
  ['concaveRelaxation on points', relaxed(0.5)],
  ['concaveRelaxation on sets', relaxed(1, { relaxes: sum })],
  ['concaveRelaxation on sets', relaxed(1, { tangent: () => 100 })],
  ['widen, read as f(3x): monotone', { ...hill, widen: () => hill }],
  ['widen, read as f(3x): non-negative', { ...hill, widen: () => ({ ...hill, monotone: false }) }],
  ['widen, read as f(3x): the same function', { ...logarithm(), widen: () => logarithm(2) }],
])('a fault in "%s" is caught (%#)', ([name, objective]) => {
  expect(failed('objective', objective)).toContain(name);
});

test('a counterexample is small and round', () => {
  const [{ counterexample }] = failures('objective', skewed(logarithm(1, 40), 3));
  expect(counterexample.input.x.filter((entry) => entry !== 0).length).toBeLessThanOrEqual(1);
  expect(counterexample.input.x.every((entry) => entry === Number(entry.toPrecision(1)))).toBe(true);
  expect(() => assertConforms('objective', skewed(coverage, 0))).toThrow(
    /expected: ∂f\/∂x\[0\] = 1,.*\n.*found: +1.01/,
  );
});

test('a check that rounding blinds is skipped, not passed', () => {
  const { checks } = checkPart('objective', { ...logarithm(), value: (x) => 1e20 + Math.log1p(sum(x)) });
  const skipped = checks.filter(({ status }) => status === 'skipped').map(({ name }) => name);
  expect(skipped).toEqual(['gradient against differences', 'monotone', 'diminishing returns']);
});

test('an objective may refuse a wider box', () => {
  function widen() {
    throw new Error('it lives on the unit box');
  }
  const { passed, checks } = checkPart('objective', { ...logarithm(), widen });
  expect([passed, checks.at(-1)]).toMatchObject([
    true,
    { status: 'skipped', reason: expect.stringMatching(/lives on/) },
  ]);
});
