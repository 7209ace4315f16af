import { simulate } from 'drsub';
import { expect, test } from 'vitest';
import { withInstances } from '../src/plugins/index.ts';
import { methodsOfClaim } from '../src/claims.ts';
import { renderReport } from '../src/report/index.ts';
import { listSuites } from '../src/suites/groups.ts';
import { runTrial } from '../src/suites/run-trial.ts';
import { studyOf } from './report-studies.ts';
import { numbers, plan, untimed } from './suites-support.ts';

test('there are 24 suites, with the 60 rows and 5,041 seconds of the tables', async () => {
  const summaries = (await plan([], { small: false })).map(({ summary }) => summary);
  expect(new Set(summaries.map(({ id }) => id)).size).toBe(24);
  const rows = summaries.flatMap(({ methods }) => methods.flatMap(({ paper }) => paper ?? []));
  expect(rows).toHaveLength(60);
  expect(rows.filter(({ relabelled }) => relabelled)).toHaveLength(5);
  expect(Math.round(rows.reduce((total, { seconds }) => total + seconds, 0))).toBe(5041);
  for (const { id, claims, methods, data } of summaries) {
    expect(claims.length).toBeGreaterThan(0);
    const named = claims.flatMap(({ test }) => methodsOfClaim(test));
    expect(methods.map(({ label }) => label)).toEqual(expect.arrayContaining(named));
    expect(data?.synthetic).toBe(id.includes('movies') ? true : undefined);
  }
});

test.each(listSuites())(
  '$id runs small and is drawn, and its job gives the same numbers after a trip as JSON',
  async ({ id }) => {
    const [{ summary, jobs }] = await plan([id]);
    const trial = await runTrial(jobs[0], []);
    const { methods } = trial;
    expect(methods.map(({ label }) => label)).toEqual(summary.methods.map(({ label }) => label));
    expect(methods).not.toHaveLength(0);
    for (const { curve, seconds, gradients } of methods) {
      expect(curve.filter(Number.isFinite)).toHaveLength(summary.setting === 'online' ? 12 : 21);
      expect(seconds).toBeGreaterThan(0);
      expect(Math.sign(gradients)).toBe(id.endsWith('bandit') ? 0 : 1);
      expect(gradients).toBeTypeOf('number');
    }
    expect(await numbers(JSON.parse(JSON.stringify(jobs[0])))).toEqual(methods.map(untimed));
    expect(renderReport(studyOf({ summary, wanted: 1, trials: [trial] })).get(`figures/${id}.svg`)).toContain('<path');
  },
);

test('the traps end where an independent implementation does', async () => {
  const study = await plan(['offline-trap-monotone-local', 'offline-trap-nonmonotone-local'], { small: false });
  const [[ga, bga], [stuck, freed]] = await Promise.all(study.map(({ jobs }) => numbers(jobs[0])));
  expect(ga.curve[100]).toBeCloseTo(26, 1);
  expect(bga.curve[100]).toBeGreaterThan(49.8);
  expect(stuck.curve[200]).toBeCloseTo(1, 1);
  expect(freed.curve[200]).toBeCloseTo(12.23, 0);
  expect([ga.gradients, bga.gradients]).toEqual([1000, 1000]);
});

test('kept rounds give the numbers of new ones, and follow the seed and the options', async () => {
  const plugins = withInstances([]);
  for (const [seed, monotone, algorithm] of [
    [0, true, 'oga'],
    [0, true, 'obga'],
    [1, true, 'oga'],
    [1, false, 'oga'],
  ]) {
    const rounds = { type: 'quadratic-rounds', rounds: 4, dimension: 3, monotone };
    const scenario = { rounds, constraint: 'box', algorithm, seed, everyRound: true };
    expect(await simulate(scenario, { plugins })).toEqual(await simulate(scenario, { plugins: withInstances([]) }));
  }
});

test('a fingerprint follows the size and the plugins, and not the number of trials', async () => {
  const of = async (more) => (await plan(['minimax-attack-monotone'], more))[0].jobs[0].fingerprint;
  expect(await of({ trials: 3 })).toBe(await of({}));
  expect(new Set([await of({}), await of({ small: false }), await of({ buildDigest: 'other' })]).size).toBe(3);
});
