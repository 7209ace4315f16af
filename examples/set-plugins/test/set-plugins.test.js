import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { enumeratedOptimum, randomRows, inner, sharedFile } from '@drsub/test-support';
import { createRandom, select } from 'drsub';
import { expect, test } from 'vitest';
import logDet from '../log-det.js';

const cwd = fileURLToPath(new URL('..', import.meta.url));

/** What the command prints. It rejects unless the command succeeds. */
async function drsub(...args) {
  const command = ['../../apps/cli/bin/drsub.js', ...args, '--json'];
  return JSON.parse((await promisify(execFile)(process.execPath, command, { cwd })).stdout);
}

/** By expansion along the first row. */
const determinant = ([top, ...rest]) =>
  top?.reduce(
    (total, entry, j) => total + (-1) ** j * entry * determinant(rest.map((row) => row.toSpliced(j, 1))),
    0,
  ) ?? 1;

test.for(['log-det.js', 'no-neighbours.js'])('%s passes drsub check', async (file) => {
  expect(await drsub('check', file)).toMatchObject({ passed: true, plugins: [{ status: 'passed' }] });
});

test('log-det under k alone finds the largest volume, under a finite bound that holds', async () => {
  const features = randomRows(createRandom(0), 14, 4, -2, 2);
  const volume = (set) =>
    Math.log(determinant(set.map((i) => set.map((j) => inner(features[i], features[j]) + Number(i === j)))));
  const best = enumeratedOptimum(14, volume, (set) => set.length <= 4);
  for (const effort of [0, 1]) {
    const { selection } = await select({ features, objective: 'log-det', k: 4, effort }, { plugins: [logDet] });
    expect(selection.value).toBeCloseTo(effort === 0 ? volume(selection.indices) : best, 9);
    expect(selection.upperBound).toBeGreaterThanOrEqual(best - 1e-12);
    expect(selection.upperBound).toBeLessThan(2 * best);
  }
});

test('the two run together from the command on the digits', async (context) => {
  const flags = '--plugin log-det.js --plugin no-neighbours.js --objective log-det --constraint no-neighbours';
  const data = [sharedFile(context, 'data/digits/digits.csv'), '--as', 'features', '--drop-columns', '65'];
  const { selection } = await drsub('select', ...data, '-k', '5', '--effort', '0.02', ...flags.split(' '));
  const { indices, value, upperBound } = selection;
  expect(indices).toHaveLength(5);
  expect(indices.filter((item) => indices.includes(item + 1))).toEqual([]);
  expect(upperBound).toBeGreaterThanOrEqual(value);
  expect(upperBound).toBeLessThan(1.2 * value);
});
