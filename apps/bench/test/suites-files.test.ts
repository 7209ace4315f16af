import { readFileSync, writeFileSync } from 'node:fs';
import { definePlugin } from 'drsub';
import { expect, test } from 'vitest';
import { numbers, plan, write } from './suites-support.ts';

const manual = readFileSync(new URL('../../../docs/reference/suites.md', import.meta.url), 'utf8');
const extension = JSON.parse(/```json\n(.*?)```/s.exec(manual)[1]);

const steps = {
  version: 1,
  id: 'steps',
  description: 'How the step matters on a random quadratic',
  problem: {
    objective: { type: 'random-quadratic', dimension: 20, monotone: true },
    constraint: { type: 'random-polytope', rows: 4 },
    oracle: { type: 'gaussian-noise', sigma: 1 },
  },
  methods: [
    { label: 'SCG', algorithm: { type: 'scg', iterations: 50 } },
    { label: 'BGA', algorithm: { type: 'bga', iterations: 50 }, sweep: { 'algorithm.step': [0.01, 0.1] } },
  ],
  claims: [{ text: 'BGA is faster', test: { method: 'BGA step=0.1', measure: 'area', is: 'better', than: 'SCG' } }],
};

async function faultsOf(suite) {
  const file = write(suite);
  const error = await plan([file]).then(
    () => expect.unreachable(),
    (thrown) => thrown,
  );
  expect(error.badInput).toBe(true);
  return error.message.replaceAll(`${file}: `, '');
}

test('a suite file runs, with a method for each swept value', async () => {
  const [{ summary, jobs, wanted }] = await plan([write(steps)], { trials: undefined });
  expect([summary.setting, wanted, jobs.length]).toEqual(['offline', 10, 10]);
  const runs = await numbers(jobs[0]);
  expect(runs.map(({ label }) => label)).toEqual(['SCG', 'BGA step=0.01', 'BGA step=0.1']);
  expect(runs[2].curve[1]).toBeGreaterThan(runs[1].curve[1]);
  expect(await numbers(jobs[1])).not.toEqual(runs);
});

test("the manual's extension adds a method and changes no other", async () => {
  const [base, extended] = await plan([extension.extends, write({ ...extension, paper: true })]);
  expect((await numbers(extended.jobs[0])).slice(0, -1)).toEqual(await numbers(base.jobs[0]));
  expect(extended.summary.methods).toEqual([...base.summary.methods, { label: 'OBGA, adaptive' }]);
  expect(extended.summary.claims).toEqual(base.summary.claims);
});

test("a sweep over the problem makes suites, which lose the paper's figures", async () => {
  const study = await plan([write({ ...extension, sweep: { 'oracle.sigma': [0, 1], 'constraint.k': [2, 3] } })]);
  expect(study.map(({ summary }) => summary.id)).toEqual([1, 2, 3, 4].map((n) => `adaptive-obga-${n}`));
  const { summary, jobs } = study[2];
  expect(jobs[0].payload.problem).toMatchObject({ oracle: { sigma: 1 }, constraint: { k: 2 } });
  expect(summary.description).toMatch(/sigma=1, k=2$/);
  expect([summary.claims, summary.methods[0].paper]).toEqual([[], undefined]);
});

test("a researcher's plugin runs, and a curve that converges early keeps its length", async () => {
  const plugins = [
    definePlugin({
      kind: 'algorithm',
      name: 'stay',
      description: 'Stays at 0.',
      create: (_options, { dimension }) => {
        const x = new Float64Array(dimension);
        return { start: () => ({ steps: 4, step: () => true, current: () => x, answer: () => ({ x }) }) };
      },
    }),
  ];
  const suite = { ...steps, claims: [], methods: [{ label: 'Stay', algorithm: 'stay' }] };
  const [{ jobs }] = await plan([write(suite), 'online-quadratic-monotone-bandit'], { plugins });
  expect((await numbers(jobs[0], plugins))[0].curve).toEqual([0, 0, 0, 0, 0]);
  expect(await faultsOf(suite)).toMatch(/^methods\[0\].algorithm: unknown algorithm "stay"/);
});

test('faults of form and of plugins come together, each once', async () => {
  const message = await faultsOf({
    ...steps,
    id: '../up',
    trails: 3,
    claims: [{ text: 'x', test: { method: 'A', is: 'best', than: 1 } }],
    problem: { ...steps.problem, oracle: { type: 'gaussian-noise', sigma: -1 } },
    methods: [{ label: 'A', algorithm: 'bgaa' }, { algorithm: { type: 'bga', batch: 0 } }, { label: 'A' }],
  });
  const places = message
    .split('\n')
    .slice(1)
    .map((line) => /[^\s:]+/.exec(line)[0]);
  expect(places.sort()).toEqual([
    'claims[0].test.is',
    'id',
    'methods[0].algorithm',
    'methods[1].algorithm.batch',
    'methods[1].label',
    'methods[2].algorithm',
    'methods[2].label',
    'problem.oracle.sigma',
    'trails',
  ]);
});

const sweeping = (sweep) => ({ ...extension, methods: [{ ...extension.methods[0], sweep }] });

test.each([
  ['{ "version": 1,', /cannot be read as JSON/],
  [[], /a suite is an object/],
  [{ version: 2, novel: true }, /^this suite has version 2.*upgrade it$/],
  [{ ...steps, id: 'nul' }, /^id: Windows/],
  [{ ...steps, id: extension.extends }, /^id: another suite/],
  [{ ...steps, methods: steps.methods.slice(0, 1) }, /^claims\[0\].test: no method has the label "BGA step=0.1"/],
  [{ ...steps, problem: { ...steps.problem, objective: 'movies' } }, /^problem.objective.*give the suite "ratings"/],
  [{ ...steps, problem: { ...steps.problem, start: [0] } }, /^problem.start: has 1 entries/],
  [{ ...extension, extends: 'online' }, /^extends: there is no built-in/],
  [{ ...extension, extends: 'online-movies-monotone-bandit' }, /^methods\[0\].algorithm \(obga\)/],
  [{ ...extension, problem: { comparator: 'bgda' } }, /^problem.comparator \(bgda\)/],
  [{ ...extension, ratings: { users: 5, movies: 10 } }, /^problem.rounds.*need 36/],
  [{ ...extension, sweep: { 'rounds.penalty.cost': [1] } }, /^sweep.rounds.penalty.cost: this leads nowhere/],
  [{ ...extension, sweep: { minimizer: [3], 'oracle.sigma': [1] } }, /problem.minimizer/],
  [sweeping({ batch: [1] }), /^methods\[0\].sweep.batch: a path starts at/],
  [sweeping({ 'algorithm.batch': [1, 0] }), /^methods\[0\].algorithm.batch/],
  [sweeping({ 'algorithm.batch': Array(201).fill(1) }), /201 combinations/],
])('a bad file is refused before any trial: %#', async (suite, expected) => {
  expect(await faultsOf(suite)).toMatch(expected);
});

test('a data file is found beside the suite, and its contents are part of the settings', async () => {
  const problem = {
    objective: { type: 'facility-location', file: 'r.csv' },
    constraint: { type: 'cardinality', k: 1 },
  };
  const file = write({ version: 1, id: 'own', problem, methods: [{ label: 'Greedy', algorithm: 'greedy' }] });
  const jobWith = async (rating) => {
    writeFileSync(file.replace('suite.json', 'r.csv'), `user,item,rating\na,x,1\na,y,${rating}\n`);
    return (await plan([file]))[0].jobs[0];
  };
  const [before, after] = [await jobWith(3), await jobWith(4)];
  expect(after.fingerprint).not.toBe(before.fingerprint);
  expect((await numbers(after))[0].curve.at(-1)).toBe(4);
  await expect(numbers(before)).rejects.toThrow(/has changed/);
});
