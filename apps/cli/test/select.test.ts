import { readFileSync } from 'node:fs';
import { sharedFile } from '@drsub/test-support';
import { expect, test } from 'vitest';
import { folder, json as launched } from './command.ts';
import { drsub, json } from './in-process.ts';

const RATINGS = 'user,item,rating\nann,a,5\nann,b,1\nbob,b,4\nbob,c,2\n';

test.for([
  [5, 9271],
  [10, 10221],
])('reaches the proven optimum for %i of the 50 most rated films', async ([k, total], context) => {
  const file = sharedFile(context, 'data/movietweetings/top-1200x50-ratings.dat');
  const { selection } = await launched(['select', file, '-k', String(k)]);
  expect(new Set(selection.items).size).toBe(k);
  expect(selection.value).toBeCloseTo(total / 1200, 10);
});

test.for([
  ['movietweetings/ratings.dat', '::', 0],
  ['ml-latest-small/ratings.csv', ',', 1],
])('reports the true value of its choice from all of %s', async ([name, separator, headerRows], context) => {
  const file = sharedFile(context, `data/${name}`);
  const { selection } = await launched(['select', file, '-k', '10', '--effort', '0']);
  const best = new Map();
  for (const line of readFileSync(file, 'utf8').trim().split('\n').slice(headerRows)) {
    const [user, item, rating] = line.split(separator);
    best.set(user, Math.max(best.get(user) ?? 0, selection.items.includes(item) ? Number(rating) : 0));
  }
  expect(new Set(selection.items).size).toBe(10);
  expect(selection.value).toBeCloseTo([...best.values()].reduce((a, b) => a + b) / best.size, 9);
});

test('gives exactly K items, even when the last add nothing', async () => {
  const { selection } = await json(['select', '-', '-k', '3'], { input: `${RATINGS}ann,d,0\nbob,e,0\n` });
  expect(new Set(selection.items).size).toBe(3);
  expect(selection.value).toBe(4.5);
});

test('gives every item, with a warning, when there are fewer than K, and adds titles to JSON', async () => {
  const cwd = folder({ 'r.csv': RATINGS, 't.csv': 'item,title\na,Alpha\nb,Beta\n' });
  const { status, stdout, stderr } = await drsub(['select', 'r.csv', '-k', '9', '--names', 't.csv', '--json'], { cwd });
  const { selection, warnings } = JSON.parse(stdout);
  expect(status).toBe(0);
  expect(Object.fromEntries(selection.items.map((item, i) => [item, selection.titles[i]]))).toEqual({
    a: 'Alpha',
    b: 'Beta',
    c: null,
  });
  expect(stderr).toMatch(/warning: .*only 3 items/);
  expect(stderr).toMatch(/warning: t\.csv has no title for 1 of 3 items, such as "c"/);
  expect(warnings).toHaveLength(2);
});

test('finds titles beside the ratings, says so, and shows them as inert text', async () => {
  const cwd = folder({ 'ratings.csv': RATINGS, 'movies.csv': 'id,title\na,Al\x1b[2Jpha\nb,Be\u202eta\nc,Gamma\n' });
  const { stdout, stderr } = await drsub(['select', 'ratings.csv', '-k', '2'], { cwd });
  expect(stdout).toContain('Al\\u001b[2Jpha  [a]');
  expect(stdout).toContain('Be\\u202eta  [b]');
  expect(stdout).toMatch(/Value +4\.5 /);
  expect(stderr).toContain('Titles are from movies.csv');
});

test('ignores a file beside the ratings that names other items', async () => {
  const cwd = folder({ 'ratings.csv': RATINGS, 'movies.csv': 'id,title\na,Alpha\ny,Other\nz,Another\n' });
  const { stdout, stderr } = await drsub(['select', 'ratings.csv', '-k', '2'], { cwd });
  expect(stdout).toContain('  a\n');
  expect(stderr).not.toContain('movies.csv');
});

test.for(['0', '2.5', '0x2'])('refuses -k "%s"', async (k) => {
  const { status, stdout, stderr } = await drsub(['select', 'ratings.csv', '-k', k]);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain('a whole number of at least 1');
});

test('names the line of a rating that is not finite', async () => {
  const cwd = folder({ 'r.csv': `${RATINGS}cy,a,Infinity\n` });
  const { status, stderr } = await drsub(['select', 'r.csv', '-k', '1'], { cwd });
  expect(status).toBe(2);
  expect(stderr).toMatch(/r\.csv.*line 6.*Infinity/);
});

test('an ambiguous file is refused with the flag that settles it', async () => {
  const cwd = folder({ 'r.csv': 'user,item,score,stars\nann,a,1,5\nann,b,2,3\n' });
  const { status, stderr } = await drsub(['select', 'r.csv', '-k', '1'], { cwd });
  expect(status).toBe(2);
  expect(stderr).toMatch(/^error: r\.csv.*\(see --rating-column\)/);
  const { selection } = await json(['select', 'r.csv', '-k', '1', '--rating-column', 'stars'], { cwd });
  expect(selection).toMatchObject({ items: ['a'], value: 5 });
});
