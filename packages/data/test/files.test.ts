import { mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { sharedFile } from '@drsub/test-support';
import { afterAll, expect, test, vi } from 'vitest';
import { readRatingsFile, readTitlesFile } from '../src/node.ts';

const folder = mkdtempSync(join(tmpdir(), 'drsub-data-'));
afterAll(() => rmSync(folder, { recursive: true }));

test.for([
  ['ml-latest-small/ratings.csv', ',', 1, [610, 9724, 100_836]],
  ['movietweetings/ratings.dat', '::', 0, [16_554, 10_506, 100_000]],
])(
  '%s has its published size, and each item the sum that a plain split gives',
  async ([name, delimiter, skip, size], context) => {
    const path = sharedFile(context, `data/${name}`);
    const warn = vi.fn();
    const { utility, labels } = await readRatingsFile(path, { onWarning: warn });
    expect([utility.rows, utility.columns, utility.values.length]).toEqual(size);
    expect(warn).not.toHaveBeenCalled();

    const sums = new Map();
    for (const line of readFileSync(path, 'utf8').trim().split('\n').slice(skip)) {
      const [, item, rating] = line.split(delimiter);
      sums.set(item, (sums.get(item) ?? 0) + Number(rating));
    }
    const read = labels.map(() => 0);
    utility.indices.forEach((item, k) => (read[item] += utility.values[k]));
    expect(read).toEqual(labels.map((item) => sums.get(item)));
  },
);

test.for([
  ['ml-latest-small/movies.csv', 9742, '11', 'American President, The (1995)'],
  ['movietweetings/movies.dat', 10_506, '0454876', 'Life of Pi (2012)'],
])('%s has its published number of titles', async ([name, size, id, title], context) => {
  const titles = await readTitlesFile(sharedFile(context, `data/${name}`));
  expect([titles.size, titles.get(id)]).toEqual([size, title]);
});

test('a missing file, a folder and a file past the limit are named', async () => {
  const path = join(folder, 'ratings.csv');
  await expect(readRatingsFile(path)).rejects.toMatchObject({
    code: 'unreadable-file',
    message: `${path}: there is no such file`,
  });
  await expect(readTitlesFile(folder)).rejects.toThrow(`${folder}: is a folder`);
  writeFileSync(path, '');
  truncateSync(path, 2 ** 32 + 1);
  await expect(readRatingsFile(path)).rejects.toMatchObject({ code: 'too-large' });
});

test('a dash is standard input, and a signal ends the wait for it', async ({ onTestFinished }) => {
  const stdin = vi.spyOn(process, 'stdin', 'get');
  onTestFinished(() => stdin.mockRestore());
  stdin.mockReturnValue(Readable.from([Buffer.from('1,a,5\n2,a,x\n')]));
  await expect(readRatingsFile('-')).rejects.toThrow('standard input, line 2, column 3');
  stdin.mockReturnValue(new Readable({ read() {} }));
  await expect(readRatingsFile('-', { signal: AbortSignal.timeout(5) })).rejects.toMatchObject({
    name: 'TimeoutError',
  });
});
