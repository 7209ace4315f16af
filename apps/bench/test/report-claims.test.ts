import { describe, expect, it } from 'vitest';
import { claimTestSchema, methodsOfClaim } from '../src/claims.ts';
import { judge } from '../src/report/judge.ts';
import { paperClaims } from '../src/suites/paper/claims.ts';
import { paperSuites } from '../src/suites/paper/index.ts';
import { outcomeOf } from './report-studies.ts';

const judged = (test, ...outcome) =>
  judge({ text: '', test: { method: 'A', is: 'better', than: 'B', ...test } }, outcomeOf(...outcome));
const verdict = (...args) => judged(...args).verdict;
const twice = (curve) => [curve, curve];

describe('a claim of order', () => {
  it("has the paired interval of Student's sleep data, 0.7001 to 2.4599", () => {
    const A = [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4];
    const B = [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2];
    const [{ interval, means, verdict }] = judged({}, { A, B }).evidence;
    expect(means.difference).toBeCloseTo(1.58, 12);
    expect(interval[0]).toBeCloseTo(0.7001142, 6);
    expect(interval[1]).toBeCloseTo(2.4598858, 6);
    // Unpaired, the same data give an interval that spans 0.
    expect(verdict).toBe('reproduced');
  });

  it.each([
    ['better', 'higher', 'reproduced'],
    ['better', 'lower', 'contradicted'],
    ['worse', 'higher', 'contradicted'],
    ['worse', 'lower', 'reproduced'],
    ['above', 'lower', 'reproduced'],
    ['below', 'lower', 'contradicted'],
  ])('reads "%s" where %s is better', (is, better, expected) => {
    expect(verdict({ is }, { A: [5, 6, 7], B: [1, 2.1, 3] }, { better })).toBe(expected);
  });

  it('is inconclusive if the interval spans 0, though every trial agrees', () => {
    expect(verdict({}, { A: [1, 2], B: [0, 0] })).toBe('inconclusive');
  });

  it('judges speed by area, and counts only the steps after "after"', () => {
    const curves = { A: twice([0, 9, 9, 9]), B: twice([0, 0, 0, 10]) };
    expect(verdict({}, curves)).toBe('contradicted');
    expect(verdict({ measure: 'area' }, curves)).toBe('reproduced');
    expect(verdict({ measure: 'area', after: 2 }, curves)).toBe('contradicted');
    expect(verdict({ measure: 'area', after: 2 }, curves, { firstStep: 1 })).toBe('reproduced');
    expect(verdict({ measure: 'area', after: 3 }, curves)).toBe('inconclusive');
  });

  it('holds a run that stopped early at its last value', () => {
    const { evidence } = judged({ measure: 'area' }, { A: twice([0, 8]), B: twice([0, 4, 8, 8]) });
    expect(evidence[0].means).toEqual({ ours: 6, theirs: 5, difference: 1 });
  });

  it('must hold against every rival', () => {
    const curves = { A: [5, 5], B: [1, 1], C: [4, 6], D: [9, 9], E: [2, 2] };
    expect(verdict({ than: ['B', 'E'] }, curves)).toBe('reproduced');
    expect(verdict({ than: ['B', 'C'] }, curves)).toBe('inconclusive');
    expect(verdict({ than: ['B', 'C', 'D'] }, curves)).toBe('contradicted');
  });
});

describe('"about"', () => {
  it.each([
    [[100.1, 99.9, 100], 'reproduced'],
    [[101.9, 101.9, 101.9], 'reproduced'],
    [[90, 110, 100], 'inconclusive'],
    [[102.1, 102.1, 102.1], 'contradicted'],
    [[97, 97.1, 97], 'contradicted'],
  ])('finds %j against 100 %s, at either sign', (A, expected) => {
    expect(verdict({ is: 'about', than: 100 }, { A })).toBe(expected);
    expect(verdict({ is: 'about', than: -200, times: 0.5 }, { A: A.map((value) => -value) })).toBe(expected);
  });

  it.each([
    [0.49, 'contradicted'],
    [0.51, 'reproduced'],
    [1.99, 'reproduced'],
    [2.01, 'contradicted'],
  ])('finds %d seconds, as a sixth of 6, %s', (seconds, verdict) => {
    const test = { measure: 'seconds', is: 'about', times: 1 / 6, withinFactor: 2 };
    const found = judged(test, { A: [0, 0], B: [0, 0] }, {}, { A: twice(seconds), B: [6, 6] });
    expect(found).toMatchObject({ verdict, dependsOnMachine: true });
  });
});

describe('thin evidence', () => {
  it.each([
    ['one trial', { A: [9], B: [1] }, /One trial/],
    ['a missing method', { A: [9, 9] }, /No trial/],
    ['no trials', { A: [], B: [] }, /No trial/],
    ['a tie', { A: [1, 1], B: [1, 1] }, /equal/],
    ['a rounding error', { A: twice(0.1 + 0.2), B: twice(0.3) }, /equal/],
  ])('is inconclusive on %s, and says why', (_, curves, note) => {
    expect(judged({}, curves)).toMatchObject({
      verdict: 'inconclusive',
      evidence: [{ note: expect.stringMatching(note) }],
    });
  });

  it('pairs by trial when runs are absent or not finite', () => {
    const { evidence } = judged({}, { A: [null, 21, 31, 41, 51], B: [10, 20, null, 40, NaN] });
    expect(evidence).toMatchObject([{ pairs: 2, interval: [1, 1], verdict: 'reproduced' }]);
  });
});

it.each([
  [{ after: 3 }, 'after'],
  [{ within: 0.1 }, 'within'],
  [{ is: 'about', within: 0.1, withinFactor: 2 }, 'withinFactor'],
  [{ than: ['B', 'A'] }, 'than'],
])('refuses the test %j', (test, key) => {
  const { error } = claimTestSchema.safeParse({ method: 'A', is: 'better', than: 'B', ...test });
  expect(error.issues.map(({ path }) => path)).toEqual([[key]]);
});

it('has claims for each of the 24 suites, and a superlative names every rival', () => {
  const suites = paperSuites();
  expect(Object.keys(paperClaims).sort()).toEqual([...suites.keys()].sort());
  for (const [id, { methods }] of suites) {
    const labels = methods.map(({ label }) => label);
    for (const { text, test } of paperClaims[id]) {
      const named = methodsOfClaim(claimTestSchema.parse(test));
      expect(labels, text).toEqual(expect.arrayContaining(named));
      if (!/least|lowest|best/.test(text)) continue;
      expect(
        labels.filter((label) => !named.includes(label)),
        id,
      ).toEqual(/except to (.*)/.exec(text)?.slice(1) ?? []);
    }
  }
});
