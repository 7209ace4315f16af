import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { DrsubError } from '@drsub/core';
import { expect, test } from 'vitest';
import { describeCrash, describeFailure } from '../src/node.ts';
import { folder, script } from './support.ts';

test.for([
  ['invalid-input', 2],
  ['unreadable-file', 2],
  ['non-finite', 1],
  ['plugin-failed', 1],
])('%s has the exit status %i', ([code, status]) => {
  const error = new DrsubError({ code, message: 'no good', path: ['objective', 'H', 0], plugin: 'quadratic' });
  expect(describeFailure(error)).toEqual({ status, message: 'error: objective.H[0] (quadratic): no good' });
});

test('each issue has one line, whatever it quotes', () => {
  const issue = { code: 'invalid-input', message: 'a\nb', path: ['c\u2028'], plugin: 'd\x1b' };
  expect(describeFailure(new DrsubError([issue, { code: 'too-large', message: 'e' }])).message.split('\n')).toEqual([
    'error: 2 problems:',
    '  c\\u2028 (d\\u001b): a\\u000ab',
    '  e',
  ]);
});

test.for([
  ['an error of several lines', new TypeError('bad \x1b[2J\nRequire stack:'), 'bad \\u001b[2J'],
  ['an error whose first line is blank', new Error('\n  late\nlater'), 'late'],
  ['an error with no message', new RangeError(), 'RangeError'],
  ['an error with only a code', Object.assign(new AggregateError([]), { code: 'ECONNREFUSED' }), 'ECONNREFUSED'],
  ['a text', 'just so', 'just so'],
  ['null', null, 'null'],
  ['an object with no prototype', Object.assign(Object.create(null), { row: 3 }), expect.stringContaining('row: 3')],
  ['a plain object', { row: 3 }, '{ row: 3 }'],
])('%s is a failed run, with a reason', ([, thrown, reason]) => {
  const { status, message } = describeFailure(thrown);
  expect([status, message.split('error: ')]).toEqual([1, ['', reason]]);
});

test.for([
  ['mine.mjs', "throw new Error('oops')"],
  ['mine.mjs', "readFileSync('absent')"],
  ['my café.mjs', "throw new Error('oops')"],
])("a plugin's failure names its place in %s: %s", async ([name, statement]) => {
  const cwd = folder({ [name]: `import { readFileSync } from 'node:fs';\nexport function run() {\n${statement};\n}` });
  const { stdout } = await script(
    `const { run } = await import('./${name}');
    const issues = [{ code: 'plugin-failed', message: 'it threw' }];
    try { run(); } catch (cause) {
      console.log(terminal.describeFailure({ name: 'DrsubError', code: 'plugin-failed', issues, cause }).message);
    }`,
    { cwd },
  ).ended;
  expect(stdout).toBe(`error: it threw (thrown in ${name}:3)\n`);
});

test.for([
  ['for (const kept = []; ; ) kept.push([kept.length]);', /^out of memory; .*--max-old-space-size/],
  ["throw new Error('oops');", /^oops$/],
])('the death of a thread is explained: %s', async ([source, reason]) => {
  const worker = new Worker(source, { eval: true, resourceLimits: { maxOldGenerationSizeMb: 16 } });
  const [error] = await once(worker, 'error');
  expect(describeCrash(error)).toMatch(reason);
});
