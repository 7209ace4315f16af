import { createRandom } from '@drsub/core';
import { randomPoint, randomRows, sum } from '@drsub/test-support';
import { expect, test } from 'vitest';
import { coverage, facilityLocation, probabilisticCoverage } from '../src/index.ts';
import {
  expectDeclarationsHold,
  expectExtends,
  expectRefusal,
  expectTermsMatch,
  roughPoint,
  seeds,
  sparse,
} from './checks.ts';

test.for(seeds)('coverage is the weight of a union, in every form of its data (seed %i)', (seed) => {
  const random = createRandom(seed);
  const sets = Array.from({ length: 6 }, () => Array.from({ length: random.integer(6) }, () => random.integer(7)));
  const weights = [...randomPoint(random, 7)];
  const union = (worth) => (set) => sum([...new Set(set.flatMap((item) => sets[item]))].map((e) => worth[e]));
  const renamed = (name) => ({
    sets: sets.map((set) => set.map(name)),
    weights: Object.fromEntries(weights.map((weight, e) => [name(e), weight])),
  });
  const matrix = sparse(sets.map((set) => weights.map((_, e) => Number(set.includes(e)))));
  for (const options of [
    { sets, weights },
    { sets: matrix, weights },
    renamed((e) => `e${e}`),
    renamed((e) => 2 ** 52 + e),
  ]) {
    expectExtends(coverage(options), union(weights), random);
    expectDeclarationsHold(coverage(options), random);
  }
  const signed = weights.map((weight) => weight - 0.7);
  const voided = coverage({ sets, weights: signed, allowNonSubmodular: true });
  expectExtends(voided, union(signed), random);
  expect([voided.gamma, voided.monotone, voided.nonNegative]).toEqual([undefined, false, false]);
});

test('a number and its text are one element, and sets may be empty', () => {
  const all = Float64Array.of(1, 1);
  expect(coverage({ sets: [[7, '__proto__'], ['7']] }).value(all)).toBe(2);
  expect(coverage({ sets: [[], []] }).value(all)).toBe(0);
});

test.for(seeds)('probabilistic coverage, with certain and impossible entries (seed %i)', (seed) => {
  const random = createRandom(seed);
  const probabilities = Array.from({ length: 6 }, () => [...roughPoint(random, 5)]);
  const weights = randomPoint(random, 5);
  const f = probabilisticCoverage({ probabilities, weights });
  const missed = (set, e) => set.reduce((p, item) => p * (1 - probabilities[item][e]), 1);
  expectExtends(f, (set) => sum(weights.map((weight, e) => weight * (1 - missed(set, e)))), random);
  expectDeclarationsHold(f, random);
});

test.for(['mean', 'sum'])("facility location's %s has a term for each user", (aggregate) => {
  const random = createRandom(1);
  const f = facilityLocation({ utility: randomRows(random, 9, 6, -0.2, 1), aggregate, allowNonSubmodular: true });
  expect(f.terms.count).toBe(9);
  expectTermsMatch(f, roughPoint(random, 6));
});

test.for([
  [coverage, { sets: [] }, 'invalid-input', 'sets'],
  [coverage, { sets: [[0], [1.5]] }, 'invalid-input', 'sets[1][0]'],
  [coverage, { sets: [[2 ** 53]] }, 'invalid-input', 'sets[0][0]'],
  [coverage, { sets: [[0, 2]], weights: [1, 1] }, 'invalid-input', 'weights'],
  [coverage, { sets: [['toString']], weights: {} }, 'invalid-input', 'weights'],
  [coverage, { sets: [['length']], weights: [1] }, 'invalid-input', 'weights'],
  [coverage, { sets: [[1], [1]], weights: [1, -1] }, 'not-submodular', 'weights[1]'],
  [coverage, { sets: [['a'], ['a']], weights: { a: -1 } }, 'not-submodular', 'weights.a'],
  [coverage, { sets: [[0]], weights: [NaN] }, 'invalid-input', 'weights[0]'],
  [coverage, { sets: [[0]], labels: ['a', 'b'] }, 'size-mismatch', 'labels'],
  [probabilisticCoverage, { probabilities: [[0, 1.1]] }, 'invalid-input', 'probabilities[0][1]'],
  [probabilisticCoverage, { probabilities: [[0, 1]], weights: [1] }, 'size-mismatch', 'weights'],
  [probabilisticCoverage, { probabilities: [[1], [1]], weights: [-1] }, 'not-submodular', 'weights[0]'],
])('bad input %# is refused with its place', ([make, options, code, path]) =>
  expectRefusal(() => make(options), code, path),
);

test('the two Unicode spellings of a name are one element', () => {
  const [composed, decomposed] = ['caf\u00e9', 'cafe\u0301'];
  const sets = [[composed], [decomposed]];
  const both = Float64Array.of(1, 1);
  expect(coverage({ sets }).value(both)).toBe(1);
  for (const name of [composed, decomposed]) expect(coverage({ sets, weights: { [name]: 3 } }).value(both)).toBe(3);
  expect(() => coverage({ sets, weights: { [composed]: 3, [decomposed]: 4 } })).toThrow(/another Unicode spelling/);
});
