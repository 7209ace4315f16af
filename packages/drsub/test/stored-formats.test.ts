// The files in fixtures/ stand for what users have stored. Never edit one to make a test pass.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { numbers, plan, write } from '../../../apps/bench/test/suites-support.ts';
import { createLearner, solve } from '../src/node.ts';
import { goOn } from './fixtures/play.js';

const directory = fileURLToPath(new URL('fixtures/version-1', import.meta.url));
const read = (name) => JSON.parse(readFileSync(join(directory, name), 'utf8'));

const NEWER = 1000;
const UPGRADE = /has version 1000, .* reads up to \d+: upgrade/;

/** Each viewer's highest rating is of Alien or Heat, so no set is worth more than these two. */
const OPTIMUM = (5 + 4 + 5 + 4) / 4;

function typesOf(value) {
  if (Array.isArray(value)) return value.map(typesOf);
  if (value === null) return 'null';
  if (typeof value !== 'object') return typeof value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, typesOf(inner)]));
}

describe('a version 1 problem', () => {
  test('solves', async () => {
    const { selection, warnings } = await solve(read('problem.json'), { directory });
    expect(selection).toMatchObject({ items: ['Alien', 'Heat'], value: OPTIMUM });
    expect(warnings).toEqual([]);
  });

  test('gives every field of its stored result, with the same type', async () => {
    expect(typesOf(await solve(read('problem.json'), { directory }))).toMatchObject(typesOf(read('result.json')));
  });

  test('is refused under a newer version', async () => {
    await expect(solve({ ...read('problem.json'), version: NEWER, unheardOf: 1 })).rejects.toThrow(UPGRADE);
  });
});

describe.each(['ascent', 'bandit', 'frank-wolfe', 'auto-sets', 'auto-points'])(
  'a version 1 snapshot of the %s learner',
  (name) => {
    const { description, snapshot, pending, plays } = read(`learner-${name}.json`);
    const recorded = plays.map((play) => play.map((coordinate) => expect.closeTo(coordinate, 9)));
    const restored = (saved) => createLearner(description, { restore: saved });

    test('goes on to the plays of the learner that was saved', () => {
      expect(goOn(restored(snapshot), pending, plays.length)).toEqual(recorded);
    });

    test('needs the feedback of its pending rounds to do so', () => {
      expect(goOn(restored(snapshot), [], plays.length)).not.toEqual(recorded);
    });

    test('is refused under a newer version', () => {
      expect(() => restored({ ...snapshot, version: NEWER, unheardOf: 1 })).toThrow(UPGRADE);
    });
  },
);

describe('a version 1 suite', () => {
  test('runs', async () => {
    const [{ summary, jobs }] = await plan([join(directory, 'suite.json')], { trials: undefined });
    expect([jobs.length, summary.claims.length]).toEqual([2, 1]);
    const runs = await numbers(jobs[0]);
    expect(runs.map(({ label }) => label)).toEqual(['SCG', 'BGA step=0.01', 'BGA step=1']);
    expect(runs[2].curve.at(-1)).toBeCloseTo(OPTIMUM, 6);
  });

  test('is refused under a newer version', async () => {
    await expect(plan([write({ ...read('suite.json'), version: NEWER, unheardOf: 1 })])).rejects.toThrow(UPGRADE);
  });
});
