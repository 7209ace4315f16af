import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { definePlugin, simulate, z } from 'drsub';
import { expect, test, vi } from 'vitest';
import { withInstances } from '../src/plugins/index.ts';
import { Hindsights } from '../src/suites/hindsights.ts';
import { runTrial } from '../src/suites/run-trial.ts';
import { plan, write } from './suites-support.ts';

const curveOf = async (job, plugins, hindsights) => (await runTrial(job, plugins, hindsights)).methods[0].curve;

/** Reads its slope from beside the suite, by no `file` option, so the bench cannot know of it. */
const slopes = definePlugin({
  kind: 'sequence',
  name: 'slopes',
  description: 'The same line in each round.',
  load: async (_options, { directory }) => ({ slope: Number(readFileSync(join(directory, 'slope'), 'utf8')) }),
  create: ({ slope }, context) => ({
    length: 3,
    objective: () => context.resolve('objective', { type: 'quadratic', H: [[0]], h: [slope] }),
  }),
});

const online = (id, problem, more = {}) => ({
  version: 1,
  id,
  problem: { constraint: 'box', comparator: { type: 'cg', iterations: 5 }, ...problem },
  methods: [{ label: 'OGA', algorithm: 'oga' }],
  ...more,
});

function sloped(id, slope) {
  const file = write(online(id, { rounds: 'slopes' }));
  writeFileSync(join(dirname(file), 'slope'), String(slope));
  return file;
}

function jobsOf(study) {
  const all = study.flatMap(({ jobs }) => jobs);
  expect(all).not.toHaveLength(0);
  return all;
}

/** Each job must give, after those before it, what it gives with nothing remembered. */
async function expectOwnComparators(study, plugins, hindsights = new Hindsights()) {
  for (const job of jobsOf(study)) {
    expect(await curveOf(job, plugins, hindsights)).toEqual(await curveOf(job, plugins));
  }
}

test('suites that differ in seed, ratings, rounds, constraint or comparator share none', async () => {
  const rounds = { type: 'movie-rounds', rounds: 3, users: 2 };
  const constraint = { type: 'cardinality', k: 2 };
  const ratings = { users: 6, movies: 5 };
  const files = [
    [{}, {}],
    [{}, { seed: 7 }],
    [{}, { ratings: { users: 8, movies: 5 } }],
    [{ rounds: { ...rounds, users: 1 } }, {}],
    [{ constraint: { ...constraint, k: 1 } }, {}],
    [{ comparator: { type: 'cg', iterations: 1 } }, {}],
  ].map(([problem, more], i) => online(`s${i}`, { rounds, constraint, ...problem }, { ratings, ...more }));
  const folder = dirname(write('{}'));
  for (const suite of files) writeFileSync(join(folder, suite.id), JSON.stringify(suite));
  const names = files.map(({ id }) => join(folder, id));
  await expectOwnComparators(await plan(names, { trials: 2 }), []);
});

test('like suites in two folders share none, as a plugin may read what lies beside each', async () => {
  await expectOwnComparators(await plan([sloped('a', 1), sloped('b', 5)], { plugins: [slopes] }), [slopes]);
});

test('a worker that outlives a run uses none of its comparators for the next', async () => {
  const [file, hindsights] = [sloped('a', 1), new Hindsights()];
  await expectOwnComparators(await plan([file], { plugins: [slopes] }), [slopes], hindsights);
  writeFileSync(join(dirname(file), 'slope'), '5');
  await expectOwnComparators(await plan([file], { plugins: [slopes] }), [slopes], hindsights);
});

test.each([
  ['the comparator', 1],
  ['a method', 2],
])('a data file that changes as %s begins fails the trial, and leaves nothing behind', async (_who, fatalRead) => {
  const file = write(online('a', { rounds: { type: 'slopes', file: 'slope' } }));
  const setSlope = (slope) => writeFileSync(join(dirname(file), 'slope'), String(slope));
  const named = { ...slopes, options: z.object({ file: z.string() }) };
  let reads = 0;
  const meddling = { ...named, load: (...args) => (++reads === fatalRead && setSlope(5), named.load(...args)) };
  setSlope(1);
  const study = await plan([file], { plugins: [named] });
  const hindsights = new Hindsights();
  await expect(runTrial(study[0].jobs[0], [meddling], hindsights)).rejects.toThrow('has changed since the run began');
  setSlope(1);
  await expectOwnComparators(study, [named], hindsights);
});

test('suites that differ only in feedback find their comparator once', async () => {
  const study = await plan(['online-movies-monotone-full', 'online-movies-monotone-bandit']);
  expect(study[1].jobs[0].payload.comparatorKey).toEqual(expect.any(String));
  expect(study[1].jobs[0].payload.comparatorKey).toBe(study[0].jobs[0].payload.comparatorKey);
});

test('a remembered comparator gives the numbers of a plain simulation', async () => {
  const study = await plan(['online-movies-nonmonotone-full', 'online-movies-nonmonotone-delayed'], { trials: 2 });
  const hindsights = new Hindsights();
  for (const job of jobsOf(study)) {
    const { problem, methods, stars } = job.payload;
    const scenario = { ...problem, algorithm: methods[1].algorithm, seed: job.trial, everyRound: true };
    const { averageRegret } = await simulate(scenario, { plugins: withInstances([], stars) });
    expect(averageRegret).not.toHaveLength(0);
    expect((await runTrial(job, [], hindsights)).methods[1].curve).toEqual(averageRegret);
  }
});

test('a comparator that one thread finds reaches the others on its channel, and no more', async () => {
  const [finder, listener, stranger] = ['shared', 'shared', 'other'].map((name) => new Hindsights(name));
  await finder.get('key', async () => [1, 2]);
  const unknown = () => Promise.reject(new Error('not heard'));
  expect(await vi.waitFor(() => listener.get('key', unknown))).toEqual([1, 2]);
  await expect(listener.get('another key', unknown)).rejects.toThrow('not heard');
  await expect(stranger.get('key', unknown)).rejects.toThrow('not heard');
});
