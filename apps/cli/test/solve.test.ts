import { describe, expect, test } from 'vitest';
import { drsub, folder, json, objectiveModule, start } from './command.ts';
import { solveHere } from './in-process.ts';

const NOISY = {
  objective: { type: 'nonmonotone-trap', k: 10 },
  constraint: 'box',
  oracle: { type: 'gaussian-noise', sigma: 1 },
  algorithm: { type: 'bga', iterations: 20, output: 'last' },
  seed: 1,
};
const MINE = { objective: 'mine', constraint: { type: 'cardinality', k: 1 } };
const ENDLESS = { ...MINE, oracle: NOISY.oracle, algorithm: { type: 'bga', iterations: 1e9 } };
const WITH_PLUGIN = ['solve', 'p.json', '--plugin', 'mine.mjs'];

test('the same seed gives the same bytes, and --seed overrides the file', async () => {
  const run = async (problem, ...flags) =>
    (await drsub(['solve', '-', '--json', ...flags], { input: JSON.stringify(problem) })).stdout;
  const [first, overridden, other] = await Promise.all([
    run({ ...NOISY, seed: 7 }),
    run(NOISY, '--seed', '7'),
    run(NOISY),
  ]);
  expect(overridden).toBe(first);
  expect(JSON.parse(other).x).not.toEqual(JSON.parse(first).x);
});

test('paths start from the problem file, and titles are found beside its data', async () => {
  const cwd = folder({
    'deep/p.json': { ...MINE, objective: { type: 'facility-location', file: 'ratings.csv' }, rounding: 'auto' },
    'deep/ratings.csv': 'user,item,rating\nann,a,1\nann,b,3\n',
    'deep/titles.csv': 'item,title\na,Alpha\nb,Beta\n',
  });
  const { status, stdout } = await drsub(['solve', 'deep/p.json'], { cwd });
  expect(status).toBe(0);
  expect(stdout).toMatch(/Chose 1 of 2 items.*:\n {2}3 {2}Beta {2}\[b\]\n\nValue +3\n/);
});

describe('bad input ends with status 2, and names the cause and the place', () => {
  const quadratic = { type: 'quadratic', H: [[0]], h: [1] };
  test.for([
    ['malformed JSON', '{\n  "objective": "a"\n  "constraint": "b"\n}', /line 3, column 3.*expected a comma/],
    ['an unknown plugin', { objective: quadratic, constraint: 'boks' }, /constraint.*boks.*box/],
    ['mismatched sizes', { objective: { ...quadratic, h: [1, 2] }, constraint: 'box' }, /objective\.[hH]/],
    ['a key that would obey', { objective: quadratic, constraint: 'box', '\x1b[2J\n': 1 }, /\\u001b\[2J\\u000a/],
  ])('%s', async ([, problem, pattern]) => {
    const { status, stdout, stderr } = await solveHere(problem);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(pattern);
    expect(stderr).not.toContain('\x1b');
  });
});

describe('--plugin', () => {
  test("loads a package from the user's folder, and keeps its printing and its timers out of the way", async () => {
    const cwd = folder({
      'p.json': MINE,
      'node_modules/plane/package.json': { name: 'plane', type: 'module', exports: { import: './main.js' } },
      'node_modules/plane/main.js': `setInterval(() => {}, 1000); ${objectiveModule("if (calls < 4) console.log('call', calls)")}`,
    });
    const { status, stdout, stderr } = await drsub(['solve', 'p.json', '--plugin', 'plane', '--json'], { cwd });
    expect(status, stderr).toBe(0);
    expect(JSON.parse(stdout).value).toBeCloseTo(2, 6);
    expect(stderr).toContain('call 1\ncall 2\ncall 3\n');
  });

  test('adds to the list of plugins', async () => {
    const list = await json(['plugins', '--plugin', 'mine.mjs'], { cwd: folder({ 'mine.mjs': objectiveModule() }) });
    expect(list).toContainEqual(expect.objectContaining({ kind: 'objective', name: 'mine', description: 'A plane.' }));
    expect(list.find(({ name }) => name === 'cardinality').options.properties).toHaveProperty('k');
  });

  test.for([
    ['throws as it loads', "throw new Error('no licence')", 2, /--plugin mine\.mjs: cannot be loaded: no licence/],
    ['exports nothing', 'export const plugin = {}', 2, /mine\.mjs: its default export/],
    ['throws in the run', objectiveModule("if (calls > 9) throw new Error('worn out')"), 1, /mine.*worn out/],
    ['gives NaN in the run', objectiveModule('if (calls > 9) return NaN'), 1, /mine.*NaN/],
    ['never finishes loading', 'await new Promise(() => {})', 1, /never happen/],
    ['throws from a timer', "await new Promise(() => setTimeout(() => { throw new Error('late'); }))", 1, /late/],
  ])('reports a module that %s', async ([, source, wanted, pattern]) => {
    const { status, stdout, stderr } = await drsub(WITH_PLUGIN, {
      cwd: folder({ 'p.json': MINE, 'mine.mjs': source }),
    });
    expect([status, stdout]).toEqual([wanted, '']);
    expect(stderr).toMatch(pattern);
  });
});

describe('stopping early', () => {
  const endless = (onValue) => folder({ 'p.json': ENDLESS, 'mine.mjs': objectiveModule(onValue) });
  // Written straight to the descriptor, which works even from a step that never ends.
  const announce = "process.getBuiltinModule('fs').writeSync(2, 'under way')";

  test('--time-limit gives the best so far', async () => {
    const result = await json([...WITH_PLUGIN, '--time-limit', '0.05'], { cwd: endless('') });
    expect(result.status).toBe('time-limit');
    expect(result.value).toBeCloseTo(result.x[0] + 2 * result.x[1], 12);
  });

  test('Ctrl-C prints the best so far', async () => {
    const { child, ended, says } = start([...WITH_PLUGIN, '--json'], endless(`if (calls === 500) ${announce}`));
    await says('under way');
    child.kill('SIGINT');
    const { status, stdout } = await ended;
    const result = JSON.parse(stdout);
    expect([status, result.status]).toEqual([130, 'aborted']);
    expect(result.iterations).toBeGreaterThan(0);
    expect(result.value).toBeCloseTo(result.x[0] + 2 * result.x[1], 12);
  });

  test('a second Ctrl-C quits a step that never ends', async () => {
    const { child, ended, says } = start(WITH_PLUGIN, endless(`if (calls === 500) { ${announce}; for (;;); }`));
    await says('under way');
    child.kill('SIGINT');
    await says('Press Ctrl-C again');
    child.kill('SIGINT');
    expect(await ended).toMatchObject({ status: 130, stdout: '' });
  });

  test('Ctrl-C ends a wait for input', async () => {
    const { child, ended } = start(['solve', '-']);
    // More than a pipe holds, so the write ends only once the command is reading.
    await new Promise((resolve) => child.stdin.write(' '.repeat(2 ** 20), resolve));
    child.kill('SIGINT');
    expect(await ended).toEqual({ status: 130, stdout: '', stderr: 'Interrupted before there was a result.\n' });
  });
});

test('a closed pipe is no error', async () => {
  const { child, ended } = start(['plugins']);
  child.stdout.destroy();
  expect(await ended).toMatchObject({ status: 0, stderr: '' });
});

test.for([
  [['--help'], 0, 'stdout', /select.*solve.*plugins/s],
  [['--version'], 0, 'stdout', /^\d+\.\d+\.\d+\S*\n$/],
  [[], 2, 'stderr', /Usage: drsub/],
  [['sovle\x1b'], 2, 'stderr', /sovle\\u001b.*Did you mean solve/],
])('usage: drsub %j', async ([args, wanted, stream, pattern]) => {
  const run = await drsub(args);
  expect(run.status).toBe(wanted);
  expect(run[stream]).toMatch(pattern);
  expect(run.stdout + run.stderr).toBe(run[stream]);
});
