import { chmodSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { proveWritable, writeAtomically } from '../src/node.ts';
import { folder } from './support.ts';

test('a write makes the folders that it needs, and leaves only its file', async () => {
  const home = join(folder(), 'a/b');
  await writeAtomically(join(home, 'out.txt'), 'é\n');
  expect([readdirSync(home), readFileSync(join(home, 'out.txt'), 'utf8')]).toEqual([['out.txt'], 'é\n']);
});

test.skipIf(process.platform === 'win32').for([0o600, 0o664])('a file keeps its permissions, %i', async (mode) => {
  const path = join(folder({ out: 'a longer, older text' }), 'out');
  chmodSync(path, mode);
  await writeAtomically(path, 'new');
  expect([readFileSync(path, 'utf8'), statSync(path).mode & 0o777]).toEqual(['new', mode]);
});

test('a reader finds only whole contents while several write at once', async () => {
  const versions = [...'abcdef'].map((letter) => letter.repeat(2 ** 21));
  const home = folder({ out: versions[0] });
  const path = join(home, 'out');
  let writing = true;
  const writes = Promise.all(versions.slice(1).map((version) => writeAtomically(path, version))).finally(
    () => (writing = false),
  );
  do expect(versions.indexOf(await readFile(path, 'utf8'))).not.toBe(-1);
  while (writing);
  await writes;
  expect(versions.indexOf(readFileSync(path, 'utf8'))).toBeGreaterThan(0);
  expect(readdirSync(home)).toEqual(['out']);
});

test('a write that fails leaves the target as it was, and no draft', async () => {
  const home = folder({ 'out/kept': 'old' });
  await expect(writeAtomically(join(home, 'out'), 'new')).rejects.toMatchObject({ syscall: 'rename' });
  expect([readdirSync(home), readFileSync(join(home, 'out/kept'), 'utf8')]).toEqual([['out'], 'old']);
});

test('proving a path writable changes nothing, and fails where there is no folder', async () => {
  const home = folder({ out: 'old' });
  await proveWritable(join(home, 'out'));
  await proveWritable(join(home, 'new'));
  await expect(proveWritable(join(home, 'absent/out'))).rejects.toMatchObject({ code: 'ENOENT' });
  expect([readdirSync(home), readFileSync(join(home, 'out'), 'utf8')]).toEqual([['out'], 'old']);
});
