import { readFileSync } from 'node:fs';
import { createRandom } from '@drsub/core';
import { cornerOf, enumeratedExtension, errorOf, randomPoint, randomRows, sharedFile, sum } from '@drsub/test-support';
import { describe, expect, test } from 'vitest';
import { FallingSorter } from '../src/facility-location/ranking.ts';
import { facilityLocation } from '../src/index.ts';
import { expectDeclarationsHold, expectGradientMatches, expectTrackerMatches, roughPoint, sparse } from './checks.ts';

const totalOf = (utility, set) => sum(utility.map((row) => (set.length ? Math.max(...set.map((j) => row[j])) : 0)));

describe.each([
  ['dense', (u) => u],
  ['sparse', (u) => (u < 0.7 ? 0 : u)],
  ['tied', (u) => Math.floor(3 * u)],
  ['sparse and tied', (u) => Math.max(0, Math.floor(6 * u) - 3)],
  ['partly negative', (u) => Math.floor(5 * u) - 2],
])('on %s utilities', (name, shape) => {
  const negative = name === 'partly negative';

  test.each(['mean', 'sum'])('the %s matches enumeration, and declares only what holds', (aggregate) => {
    const random = createRandom(1);
    for (let trial = 0; trial < 18; trial++) {
      const [users, items] = [1 + (trial % 11), 1 + (trial % 6)];
      const utility = randomRows(random, users, items).map((row) => row.map(shape));
      const setValue = (set) => totalOf(utility, set) / (aggregate === 'mean' ? users : 1);
      const given = trial % 4 < 2 ? utility : sparse(utility);
      const f = facilityLocation({ utility: given, aggregate, allowNonSubmodular: negative });
      const x = roughPoint(random, items);
      expect(f.value(x)).toBeCloseTo(enumeratedExtension(setValue, x), 12);
      expect(f.gamma).toBe(utility.flat().some((value) => value < 0) ? undefined : 1);
      expectGradientMatches(f, x);
      expectDeclarationsHold(f, random);
      if (!negative) expectTrackerMatches(f, setValue, random);
    }
  });
});

test.each([0, -4])('with utilities from %d cut off at 0, a set has one value however it was reached', (least) => {
  const random = createRandom(2);
  const f = facilityLocation({
    utility: randomRows(random, 500, 40, least).map((row) => row.map((u) => Math.max(0, u))),
  });
  const tracker = f.track();
  const x = new Float64Array(40);
  for (let step = 0; step < 300; step++) {
    const item = Math.floor(40 * random.uniform());
    tracker[x[item] ? 'remove' : 'add'](item);
    x[item] = 1 - x[item];
    expect(tracker.value()).toBe(f.value(x));
  }
});

test.each([
  ['even', (u) => u],
  ['tied', (u) => Math.floor(4 * u) - 1],
  ['equal', () => 1],
  ['skewed', (u) => 10 ** (300 * u)],
  ['subnormal', (u) => 1e-320 * u],
  ['too far apart to subtract', (u) => (2 * u - 1) * Number.MAX_VALUE],
])('items are ranked as the built-in sort ranks them when worths are %s', (_, shape) => {
  const worth = randomPoint(createRandom(3), 700).map(shape);
  const sorter = new FallingSorter(worth);
  for (const length of [0, 1, 2, 31, 32, 690, 33]) {
    const items = Int32Array.from(worth.keys());
    const expected = items.slice();
    expected.subarray(5, 5 + length).sort((a, b) => worth[b] - worth[a]);
    sorter.sort(items, 5, 5 + length);
    expect(items).toEqual(expected);
  }
});

test('greedy sets on real ratings have exactly the proven optimal values', (context) => {
  const text = readFileSync(sharedFile(context, 'data/movietweetings/top-1200x50-ratings.dat'), 'utf8');
  const lines = text.trim().split('\n');
  const records = lines.map((line) => line.split('::'));
  const [users, items] = [0, 1].map((field) => [...new Set(records.map((record) => record[field]))]);
  const utility = users.map(() => items.map(() => 0));
  for (const [user, item, rating] of records) utility[users.indexOf(user)][items.indexOf(item)] = Number(rating);
  const f = facilityLocation({ utility, labels: items });
  const tracker = f.track();
  const set = [];
  const values = Array.from({ length: 10 }, () => {
    const gains = items.map((_, item) => (set.includes(item) ? -1 : tracker.marginal(item)));
    set.push(gains.indexOf(Math.max(...gains)));
    tracker.add(set.at(-1));
    return [tracker.value(), f.value(cornerOf(set, 50))];
  });
  expect([...values[4], ...values[9]]).toEqual([9271 / 1200, 9271 / 1200, 10221 / 1200, 10221 / 1200]);
  expect(f.labels).toEqual(items);
});

test.each([
  [{ utility: [] }, 'invalid-input', 'utility'],
  [{ utility: [[]] }, 'invalid-input', 'utility'],
  [{ utility: [[1, 2], [3]] }, 'size-mismatch', 'utility[1]'],
  [{ utility: [[1, Infinity]] }, 'invalid-input', 'utility[0][1]'],
  [{ utility: [[0], [0], [-1]] }, 'not-submodular', 'utility[2][0]'],
  [{ utility: [[1, 2]], labels: ['a'] }, 'size-mismatch', 'labels'],
  [{ utility: [[1]], aggregate: 'total' }, 'invalid-input', 'aggregate'],
])('%j is refused', async (options, code, path) => {
  expect(await errorOf(() => facilityLocation(options))).toMatchObject({ code, path });
});

test('negative utilities that would fill a huge sparse table are refused', async () => {
  const n = 100_000;
  const offsets = Int32Array.from({ length: n + 1 }, (_, i) => i);
  const utility = { rows: n, columns: n, offsets, indices: offsets.slice(0, n), values: new Float64Array(n).fill(-1) };
  expect(await errorOf(() => facilityLocation({ utility, allowNonSubmodular: true }))).toMatchObject({
    code: 'too-large',
  });
});

test('the tracker follows swaps in a small set on a wide, dense table', () => {
  const random = createRandom(4);
  const utility = randomRows(random, 30, 40).map((row) => row.map((u) => Math.floor(12 * u)));
  const tracker = facilityLocation({ utility, aggregate: 'sum' }).track();
  const set = [0, 1, 2, 3, 4];
  set.forEach((item) => tracker.add(item));
  for (let item = 5; item < 40; item++) {
    tracker.remove(set.splice(Math.floor(5 * random.uniform()), 1)[0]);
    const losses = set.map((_, i) => totalOf(utility, set) - totalOf(utility, set.toSpliced(i, 1)));
    expect([tracker.value(), ...set.map((kept) => tracker.marginal(kept))]).toEqual([totalOf(utility, set), ...losses]);
    tracker.add(item);
    set.push(item);
  }
});
