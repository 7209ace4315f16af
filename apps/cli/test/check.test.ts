import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { drsub, folder, json, root } from './command.ts';

const example = { cwd: join(root, 'examples/outside-plugin') };
const zod = `import { z } from ${JSON.stringify(join(root, 'packages/drsub/dist/node.js'))};`;
const checking = (source, ...flags) => drsub(['check', 'mine.mjs', ...flags], { cwd: folder({ 'mine.mjs': source }) });

test('the example package passes the checks and its own tests', async () => {
  const { plugins } = await json(['check', 'drsub-plugin-example'], example);
  const sources = plugins.map(({ status, cases }) => [status, ...cases.map(({ source }) => source)]);
  expect(sources).toEqual([
    ['passed', 'example'],
    ['passed', ...Array(4).fill('generated')],
  ]);
  const own = spawnSync(process.execPath, ['--test-reporter=tap', 'index.test.js'], { ...example, encoding: 'utf8' });
  expect(own.stdout).toMatch(/# pass 2\n# fail 0/);
});

test('the example problem reaches the optimum that symmetry gives', async () => {
  const { value } = await json(['solve', 'problem.json', '--plugin', 'index.js'], example);
  expect(value).toBeCloseTo(8 * (1 - Math.exp(-1 / 2)), 4);
});

test('a plugin that cannot be made does not pass until it is given options', async () => {
  const source = `${zod} export default { kind: 'objective', name: 'mine', options: z.object({ word: z.string() }),
    create: ({ word }) => ({ dimension: word.length, monotone: true, value: (x) => x[0] }) };`;
  expect(await checking(source)).toMatchObject({ status: 1, stdout: expect.stringMatching(/unchecked.*--options/s) });
  expect((await checking(source, '--options', '{"word":"abc"}')).status).toBe(0);
  expect((await checking(source, '--options', '{word')).status).toBe(2);
});

test('a malformed plugin is bad input, and its module is named', async () => {
  const cwd = folder({ 'mine.mjs': "export default { kind: 'objective', name: 'mine' };" });
  for (const args of [['check'], ['plugins', '--plugin']]) {
    const { status, stderr } = await drsub([...args, 'mine.mjs'], { cwd });
    expect([status, stderr]).toEqual([2, expect.stringContaining('mine.mjs, plugin "mine": it needs a function')]);
  }
  expect((await drsub(['check', 'absent.mjs'], { cwd })).status).toBe(2);
});
