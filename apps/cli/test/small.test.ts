import { join } from 'node:path';
import { expect, test } from 'vitest';
import { isSmallSolve } from '../src/launch/small.ts';
import { drsub, folder, start } from './command.ts';

const problem = { objective: { type: 'linear', weights: [0.123456789, 2, 1e-7] }, constraint: 'box' };
const saved = (contents) => join(folder({ 'p.json': contents }), 'p.json');

test.for([
  [true, JSON.stringify(problem), []],
  [false, JSON.stringify(problem), ['--plugin=a.mjs']],
  [false, JSON.stringify({ ...problem, objective: { type: 'coverage', file: 'a.csv' } }), []],
  [false, JSON.stringify({ ...problem, objective: { type: 'monotone-trap', k: 10_000 } }), []],
  [false, '{ "algorithm": { "batch": 1.5E+6 } }', []],
  [false, Buffer.from(JSON.stringify(problem), 'utf16le'), []],
  [false, JSON.stringify(problem).padEnd(20_000), []],
])('only a small problem does without a thread: case %#', ([small, contents, flags]) => {
  expect(isSmallSolve(['solve', saved(contents), ...flags])).toBe(small);
});

test('the output is the same with a thread and without', async () => {
  const text = JSON.stringify({ ...problem, start: [2, 2, 2] });
  const here = await drsub(['solve', saved(text), '--json']);
  expect(here).toMatchObject({ status: 0, stderr: expect.stringContaining('warning') });
  expect(await drsub(['solve', saved(text.padEnd(20_000)), '--json'])).toEqual(here);
});

test('Ctrl-C prints the best so far without a thread too', async () => {
  const slow = {
    objective: { type: 'monotone-trap', k: 200 },
    constraint: { type: 'cardinality', k: 200 },
    algorithm: { type: 'bga', iterations: 9999, batch: 9999 },
    start: new Array(401).fill(2),
  };
  const args = ['solve', saved(JSON.stringify(slow)), '--json'];
  expect(isSmallSolve(args)).toBe(true);
  const { child, ended, says } = start(args);
  await says('warning');
  child.kill('SIGINT');
  const { status, stdout } = await ended;
  expect([status, JSON.parse(stdout).status]).toEqual([130, 'aborted']);
});
