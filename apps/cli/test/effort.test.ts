import { randomRows } from '@drsub/test-support';
import { createRandom, select } from 'drsub';
import { expect, test } from 'vitest';
import { drsub, json } from './in-process.ts';

const features = randomRows(createRandom(3), 150, 6);
const input = features.map((row) => row.join(',')).join('\n');
const problem = {
  objective: { type: 'facility-location', features },
  constraint: { type: 'cardinality', k: 12 },
  rounding: 'auto',
};

test.for([
  [['--effort', '0'], { effort: 0 }],
  [['--gap', '3%'], { gap: 0.03 }],
  [['--gap', '0.03', '--effort', '2'], { gap: 0.03, effort: 2 }],
])('select %j is the library with %j', async ([flags, options]) => {
  const { selection, iterations } = await json(['select', '-', '--as', 'features', '-k', '12', ...flags], { input });
  expect(await select({ features, k: 12, ...options })).toMatchObject({ selection, iterations });
  expect(selection.gap).toBeGreaterThan(0);
  if (options.gap) expect(selection.gap).toBeLessThanOrEqual(options.gap);
});

test("solve --effort 0 gives greedy's set, with a bound", async () => {
  const { selection } = await json(['solve', '-', '--effort', '0'], { input: JSON.stringify(problem) });
  const greedy = await json(['solve', '-'], { input: JSON.stringify({ ...problem, algorithm: 'greedy' }) });
  expect(selection.items).toEqual(greedy.selection.items);
  expect(selection.upperBound).toBeGreaterThan(greedy.selection.upperBound);
});

test.for([
  [['--effort', '2'], /--effort: this is an option of "auto"/],
  [['--gap', '5'], /--gap.*a share below 1/],
  [['--effort', '-1'], /--effort.*from 0/],
])('solve refuses %j', async ([flags, pattern]) => {
  const { status, stderr } = await drsub(['solve', '-', ...flags], {
    input: JSON.stringify({ ...problem, algorithm: 'greedy' }),
  });
  expect([status, stderr]).toEqual([2, expect.stringMatching(pattern)]);
});
