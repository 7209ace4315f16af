import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { randomRows, sharedFile } from '@drsub/test-support';
import { Matrix } from 'ml-matrix';
import { expect, onTestFinished, test } from 'vitest';
import * as portable from '../src/index.ts';
import { createRandom, listPlugins, solve } from '../src/node.ts';

const constraint = { type: 'cardinality', k: 2 };
const utility = randomRows(createRandom(3), 12, 6);

test.for([
  [5, 9271],
  [10, 10221],
])('%i films from the 1,200 × 50 ratings reach the proven optimum', async ([k, total], context) => {
  const file = sharedFile(context, 'data/movietweetings/top-1200x50-ratings.dat');
  const result = await solve({
    objective: { type: 'facility-location', file },
    constraint: { ...constraint, k },
    rounding: 'auto',
  });
  expect(result.selection.value).toBe(total / 1200);
});

test('the same seed gives the same bytes, and another seed does not', async () => {
  const bytes = async (seed) => {
    const { x, selection } = await solve({
      objective: { type: 'facility-location', utility },
      constraint,
      oracle: { type: 'gaussian-noise', sigma: 1 },
      algorithm: { type: 'bga', iterations: 30, output: 'random' },
      rounding: 'pipage',
      seed,
    });
    return JSON.stringify({ x, selection });
  };
  expect(await bytes(7)).toBe(await bytes(7));
  expect(await bytes(7)).not.toBe(await bytes(8));
});

test('a result is plain JSON, and an ml-matrix serves as a matrix', async () => {
  const result = await solve({ objective: { type: 'facility-location', utility }, constraint, rounding: 'auto' });
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  expect(
    await solve({
      objective: { type: 'facility-location', utility: new Matrix(utility) },
      constraint,
      rounding: 'auto',
    }),
  ).toEqual(result);
});

test('a file is found from the given folder, and its ids label the items', async () => {
  const directory = mkdtempSync(join(tmpdir(), 'drsub-'));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  writeFileSync(join(directory, 'r.csv'), 'user,item,rating\na,007,5\na,12,4\nb,30,2\nc,12,0.5\n');
  const result = await solve(
    { objective: { type: 'facility-location', file: 'r.csv', aggregate: 'sum' }, constraint, rounding: 'auto' },
    { directory },
  );
  expect([result.selection.items.toSorted(), result.selection.value]).toEqual([['007', '30'], 7]);
});

test.each([
  [{}, /objective\.utility .*unless "features" or "file" is given/],
  [{ utility, file: 'r.csv' }, /not both/],
  [{ utility, delimiter: ',' }, /objective\.delimiter .*"file" only/],
  [{ file: 'no-such-file.csv' }, /no-such-file\.csv/],
])('facility-location refuses %#', async (options, message) => {
  await expect(solve({ objective: { type: 'facility-location', ...options }, constraint })).rejects.toThrow(message);
});

test('the portable entry point has the same plugins, without files', () => {
  const names = (list) => list.map(({ kind, name }) => `${kind} ${name}`);
  expect(names(portable.listPlugins())).toEqual(names(listPlugins()));
  expect(portable.listPlugins().filter(({ options }) => options.properties?.file)).toEqual([]);
});

test('every built-in describes itself and each of its options', () => {
  const silent = listPlugins().flatMap(({ name, description, options }) => [
    ...(description ? [] : [name]),
    ...Object.entries(options.properties ?? {})
      .filter(([, option]) => !option.description)
      .map(([key]) => `${name}.${key}`),
  ]);
  expect(silent).toEqual([]);
});
