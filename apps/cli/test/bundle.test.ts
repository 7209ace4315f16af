import * as fs from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { drsub, folder, json, root } from './command.ts';
import { json as fromSource } from './in-process.ts';

const home = join(root, 'apps/cli');
const RATINGS = 'user,item,rating\nann,a,5\nann,b,1\nbob,b,3\n';

test('the published files run alone', async () => {
  const cwd = folder({ 'r.csv': RATINGS });
  const { files } = JSON.parse(fs.readFileSync(join(home, 'package.json'), 'utf8'));
  for (const name of ['package.json', ...files]) fs.cpSync(join(home, name), join(cwd, name), { recursive: true });

  const args = ['select', 'r.csv', '-k', '1', '--json', '--plot', 'run.svg', '--output', 'chosen.csv'];
  const { status, stdout, stderr } = await drsub(args, { cwd, bin: join(cwd, 'bin/drsub.js') });
  expect(status, stderr).toBe(0);
  expect(JSON.parse(stdout).selection).toMatchObject({ items: ['a'], value: 2.5 });
  expect(fs.readFileSync(join(cwd, 'run.svg'), 'utf8')).toContain('<svg');
  expect(fs.readFileSync(join(cwd, 'dist/LICENSES.txt'), 'utf8')).toMatch(/^zod .*Permission is hereby granted/ms);
});

// A bundler may drop what a library loads for its side effects, which no test of the source can show.
test.for([
  ...['snappy', 'gzip', 'brotli', 'zstd', 'lz4'].map((codec) => `places-${codec}.parquet`),
  'places-openpyxl.xlsx',
])('the bundle reads %s as it does the CSV', async (name) => {
  const cwd = join(root, 'packages/data/test/fixtures');
  const choose = async (run, file) => (await run(['select', file, '--as', 'features', '-k', '2'], { cwd })).selection;
  const [found, { items, value }] = [await choose(json, name), await choose(fromSource, 'places.csv')];
  expect(items).toHaveLength(2);
  expect(found).toMatchObject({ items, value });
});

test('the bundle decodes an encoding of several bytes', async () => {
  const input = Buffer.from('user,item,rating\nann,\x8c\x63\xbe\xe7\xb2\xe1,5\n', 'latin1');
  const { selection } = await json(['select', '-', '-k', '1', '--encoding', 'windows-949'], { input });
  expect(selection.items).toEqual(['똠양꿍']);
});

test("an error from a plugin's own copy of the library is still bad input", async () => {
  const core = pathToFileURL(join(root, 'packages/core/dist/index.js')).href;
  const cwd = folder({
    'p.json': { objective: 'mine', constraint: 'box' },
    'mine.mjs': `import { DrsubError } from '${core}';
      const create = () => { throw new DrsubError({ code: 'invalid-input', message: 'too steep' }); };
      export default { kind: 'objective', name: 'mine', description: 'Refuses.', create };`,
  });
  const { status, stderr } = await drsub(['solve', 'p.json', '--plugin', 'mine.mjs'], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringContaining('too steep')]);
});
