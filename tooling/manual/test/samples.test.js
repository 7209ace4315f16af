import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { findPython, modulesOf } from '../samples/python.js';
import { blocksOf, pageNames, readPage, root } from '../samples/read.js';
import { runPage } from '../samples/run.js';
import { createScratch } from '../samples/scratch.js';

vi.setConfig({ maxConcurrency: availableParallelism() });

const scratch = createScratch();
afterAll(() => scratch.close());

/** The pages that a reader follows in an empty folder. */
const FOLLOWED = /^(README\.md|docs\/tutorial\.md|docs\/guides\/)/;

/** Where a page's Python cannot run, it skips the test with a message; under CI it fails instead, lest a skip go unseen. */
function pythonFor(markdown, { task, skip }) {
  const modules = modulesOf(blocksOf(markdown));
  const python = modules && findPython(modules);
  if (python || !modules) return python;
  const reason = `no python3 on the PATH can import all of: ${modules.join(', ')}`;
  if (process.env.CI) throw new Error(`CI is set, but ${reason}.`);
  console.warn(`Skipped "${task.name}": ${reason}.`);
  skip(reason);
}

const withSamples = pageNames().filter((name) => blocksOf(readPage(name)).length > 0);

test.concurrent.for(withSamples)('the samples of %s run', async (name, context) => {
  const markdown = readPage(name);
  const options = { isEmpty: FOLLOWED.test(name), python: pythonFor(markdown, context) };
  // `vitest --update` redraws a picture.
  for (const [href, picture] of await runPage(markdown, scratch, options))
    await context.expect(picture).toMatchFileSnapshot(join(root, dirname(name), href));
});

const block = (info, text) => `\`\`\`${info}\n${text}\n\`\`\`\n`;

test('a script that a command runs is run once, and the picture that it wrote is returned', async () => {
  const script = block('js title="draw.mjs"', "import fs from 'node:fs';\nfs.appendFileSync('a.svg', 'once');");
  const pictures = '![written](figures/a.svg) ![not written](figures/b.svg)';
  expect(await runPage(script + block('sh', 'node draw.mjs') + pictures, scratch)).toEqual([['figures/a.svg', 'once']]);
});

test('Python finds the command, and what it prints is checked', async (context) => {
  const call = "subprocess.run(['npx', 'drsub', 'select'], capture_output=True).returncode";
  const page = block('python', `import subprocess\nprint(${call})\n# 2`);
  const options = { isEmpty: true, python: pythonFor(page, context) };
  await runPage(page, scratch, options);
  await expect(runPage(block('python', 'print(41)\n# 42'), scratch, options)).rejects.toThrow('42');
  expect(findPython(['json', 'no_such_module'])).toBeUndefined();
});

test.each([
  ['the bundled ratings', block('js', "import fs from 'node:fs';\nfs.statSync('ratings.csv');"), 'ENOENT'],
  ['the examples', block('js', "import './examples/set-plugins/no-neighbours.js';"), 'Cannot find module'],
  ['a command without npx', block('sh', 'drsub --version'), 'npx drsub'],
])('a page in an empty folder cannot use %s, as others can', async (_, markdown, message) => {
  await runPage(markdown, scratch);
  await expect(runPage(markdown, scratch, { isEmpty: true })).rejects.toThrow(message);
});

describe('a page fails', () => {
  const empty = '{ "objective": { "type": "linear", "weights": [1] }, "constraint": { "type": "box", "lower": 2 } }';
  test.each([
    ['on a script that throws', block('js', 'throw new Error("no luck");'), 'no luck'],
    ['on a script that exits', block('js', 'process.exit(3);'), 'status 3'],
    ['on other output than a script shows', block('js', 'console.log(41);\n// 42'), '42'],
    [
      'on other output than a script shows, where a command runs it',
      block('js title="a.mjs"', 'console.log(41);\n// 42') + block('sh', 'node a.mjs'),
      '42',
    ],
    [
      'on a package that the install does not give',
      block('js', "import '@drsub/core';"),
      "Cannot find package '@drsub/core'",
    ],
    ['on a type error', block('ts', 'export const n: number = "1";'), 'not assignable'],
    ['on a command that fails', block('sh', 'node absent.js'), 'status 1'],
    ['on a command that CI does not run', block('sh', 'make'), 'mark it'],
    ['on other output than a command shows', block('sh', 'node -p 41') + block('text output', '42'), 'not in the'],
    ['on a problem that cannot be solved', block('json', empty), 'lower'],
    ['on a part with a wrong option', block('json', '{ "type": "box", "uper": 1 }'), 'no problem, suite'],
    ['on an unknown kind', block('ruby', 'pass'), 'cannot be run'],
    ['on no kind', block('', 'pass'), 'cannot be run'],
    ['on a block inside a list', '- item\n\n  ```ruby\n  pass\n  ```', 'cannot be run'],
    ['on an unknown mark', block('text ouptut', '42'), 'unknown mark'],
    ['on a skip with no reason', block('sh skip', 'make'), 'needs a reason'],
  ])('%s', (_, markdown, message) => expect(runPage(markdown, scratch)).rejects.toThrow(message));
});
