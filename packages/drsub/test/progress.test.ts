import { select, solve } from 'drsub';
import { expect, test } from 'vitest';

const features = Array.from({ length: 80 }, (_, i) => [(37 * i) % 101, (i * i) % 89]);
const totalOf = (chosen) =>
  features.reduce(
    (sum, [x, y]) => sum + Math.min(...chosen.map((item) => Math.hypot(x - features[item][0], y - features[item][1]))),
    0,
  );

test('progress lists the best set so far', async () => {
  const seen = [];
  const { selection } = await select({ features, metric: 'l2', k: 7 }, { onProgress: (one) => seen.push(one) });
  const sets = seen.filter(({ indices }) => indices.length > 0);
  expect(new Set(sets.map(({ indices }) => String(indices))).size).toBeGreaterThan(2);
  for (const { indices, totalDistance } of sets) expect(totalDistance).toBeCloseTo(totalOf(indices), 6);
  expect(seen.at(-1).indices).toEqual(selection.indices);
});

test.each([
  ['no set is wanted', { algorithm: 'greedy' }],
  ['the best point is fractional', { algorithm: 'cg', rounding: 'auto' }],
])('progress lists no set where %s', async (_, changes) => {
  const seen = [];
  const problem = { objective: { type: 'monotone-trap', k: 3 }, constraint: { type: 'cardinality', k: 3 }, ...changes };
  await solve(problem, { onProgress: (one) => seen.push(one) });
  expect(seen.length).toBeGreaterThan(2);
  expect(seen[2]).not.toHaveProperty('indices');
});
