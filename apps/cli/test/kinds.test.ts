import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { enumeratedOptimum, readPMedian, sharedFile, sum } from '@drsub/test-support';
import { createRandom } from 'drsub';
import { expect, test } from 'vitest';
import { drsub, folder, json } from './command.ts';

const N = 9;
const random = createRandom(6);
const ids = Array.from({ length: N }, (_, i) => `n${i}`);
const table = (rows, columns, top) =>
  Array.from({ length: rows }, () => Array.from({ length: columns }, () => Math.floor(top * random.uniform())));
const csv = (rows) => rows.map((row) => row.join(',')).join('\n');
const square = (matrix) => csv([['id', ...ids], ...matrix.map((row, i) => [ids[i], ...row])]);

const points = table(N, 3, 20);
const squared = points.map((a) => points.map((b) => sum(a.map((_, c) => (a[c] - b[c]) ** 2))));
const lopsided = table(N, N, 50).map((row, i) => row.with(i, 0));
const members = table(N, 4, 20);
const edges = table(N, N, 12).flatMap((row, u) =>
  row.flatMap((w, v) => (v === u + 1 || (u < v && w < 2) ? [[u, v, w + 1]] : [])),
);
const edgeList = csv([['source', 'target', 'weight'], ...edges.map(([u, v, w]) => [ids[u], ids[v], w])]);

const served = (matrix) => (set) => sum(matrix.map((row) => Math.max(0, ...set.map((j) => row[j]))));
const nearness = (matrix) => served(matrix.map((row) => row.map((d) => Math.max(...matrix.flat()) - d)));
const cut = (set) => sum(edges.map(([u, v, w]) => (set.includes(u) === set.includes(v) ? 0 : w)));
const reached = (set) =>
  new Set([...set, ...edges.flatMap(([u, v]) => (set.includes(u) || set.includes(v) ? [u, v] : []))]).size;

test.for([
  {
    flags: '--as features --id-column name --drop-columns year,2',
    input: csv([['name', 'batch', 'x', 'y', 'z', 'year'], ...points.map((row, i) => [ids[i], 99 * i, ...row, 70 * i])]),
    value: nearness(squared),
    distances: squared,
  },
  { flags: '--as distances', input: square(lopsided), value: nearness(lopsided), distances: lopsided },
  { flags: '--as similarity', input: square(lopsided), value: served(lopsided) },
  {
    flags: '--as sets',
    input: csv([['item', 'element'], ...members.flatMap((row, i) => [...new Set(row)].map((e) => [ids[i], e]))]),
    value: (set) => new Set(set.flatMap((i) => members[i])).size,
  },
  { flags: '--as graph', input: edgeList, value: reached },
  { flags: '--cut', input: edgeList, value: cut },
])('$flags agrees with enumeration', async ({ flags, input, value, distances }) => {
  const { selection } = await json(['select', '-', '-k', '3', ...flags.split(' ')], { input });
  const set = selection.items.map((id) => ids.indexOf(id));
  const best = enumeratedOptimum(N, value, ({ length }) => length <= 3);
  expect([set.length, selection.value, value(set)]).toEqual([3, best, best]);
  expect(selection.upperBound).toBeGreaterThanOrEqual(best);
  expect(selection.contributions).toEqual(set.map((item) => best - value(set.filter((other) => other !== item))));
  if (!distances) return;
  expect(selection.totalDistance).toBe(sum(distances.map((row) => Math.min(...set.map((j) => row[j])))));
  expect(selection.totalDistanceLowerBound).toBeCloseTo(N * Math.max(...distances.flat()) - selection.upperBound, 6);
});

test('every limit together, with a table and a plot', async () => {
  const costs = [5, 1, 4, 2, 6, 3, 2, 7, 1];
  const cwd = folder({
    'd.csv': square(squared),
    'c.csv': csv([['item', 'list', 'paid'], ...ids.map((id, i) => [id, 0, costs[i]])]),
    'g.csv': csv([['item', 'group'], ...ids.map((id, i) => [id, `=g${i % 3}`])]),
  });
  const flags =
    '-k 4 --costs c.csv --costs-value-column paid --budget 11 --groups g.csv --per-group 2 --include n0 --exclude n1,n2 --exclude n3';
  const { status, stdout, stderr } = await drsub(
    ['select', 'd.csv', ...flags.split(' '), '--output', 'o.csv', '--plot', 'p.svg'],
    { cwd },
  );
  expect(status, stderr).toBe(0);
  expect(stderr).toContain('Guessed --as distances');
  const feasible = (set) =>
    set[0] === 0 &&
    set.length <= 4 &&
    sum(set.map((i) => costs[i])) <= 11 &&
    [0, 1, 2].every((g) => set.filter((i) => i % 3 === g).length <= 2 && !set.includes(g + 1));
  const least = N * Math.max(...squared.flat()) - enumeratedOptimum(N, nearness(squared), feasible);
  expect(stdout).toMatch(new RegExp(`Total distance +${least} .*\nLower bound`));
  expect(readFileSync(join(cwd, 'o.csv'), 'utf8')).toMatch(/^item,contribution,cost,group\n[^]*n0,\d+,5,'=g0\n/);
  expect(readFileSync(join(cwd, 'p.svg'), 'utf8')).toMatch(/^<svg xmlns[^]*upper bound on sets[^]*<path/);
});

test('items are named by title, and one with a blank group is not limited', async () => {
  const cwd = folder({
    'ratings.csv': 'user,item,rating\nann,1,5\nbob,2,4\ncy,3,3\ndi,4,1',
    'movies.csv': 'id,title\n1,Alien\n2,Heat\n3,Ran\n4,"Fly, The"',
    'g.csv': 'item,genre\n1,x\n2,x\n3,\n4,x',
  });
  const flags = ['--groups', 'g.csv', '--per-group', '1', '--include', 'Fly, The'];
  const { stdout, stderr } = await drsub(['select', 'ratings.csv', ...flags], { cwd });
  expect(stdout).toMatch(/Chose 2 of 4 [^]*Ran[^]*Fly, The/);
  expect(stderr).toMatch(/1 group of 3 items, from the column "genre"[^]*no group for 1 item, such as "3"/);
});

test('pmed2 as a matrix gives the published optimum, proven within 0.6%', async (context) => {
  const { p, distances } = readPMedian(sharedFile(context, 'data/orlib-pmed/pmed2.txt'));
  const { selection } = await json(['select', '-', '--as', 'distances', '-k', `${p}`], { input: csv(distances) });
  expect(selection.totalDistance).toBe(4093);
  expect(selection.totalDistanceLowerBound).toBeGreaterThanOrEqual(4093 / 1.006);
});

test('the largest cut of karate, with no -k, is 61', async (context) => {
  const { selection } = await json(['select', sharedFile(context, 'data/graphs/karate.mtx'), '--cut']);
  expect(selection.value).toBe(61);
});

test('50 digits beat greedy, proven within 0.05%', async (context) => {
  const file = sharedFile(context, 'data/digits/digits.csv');
  const { selection } = await json([
    'select',
    file,
    '--as',
    'features',
    '--drop-columns',
    '65',
    '-k',
    '50',
    '--gap',
    '0.5%',
  ]);
  expect(selection.items).toHaveLength(50);
  expect(selection.value).toBeGreaterThanOrEqual(9_730_000);
  expect(selection.upperBound).toBeGreaterThanOrEqual(selection.value);
  expect(selection.upperBound / selection.value).toBeLessThanOrEqual(1.0005);
});

test('the time limit counts the reading, and still gives K items', async () => {
  // The limit is over before the file is open.
  const { status, selection } = await json(['select', '-', '--as', 'distances', '-k', '3', '--time-limit', '0.02'], {
    input: square(lopsided),
  });
  expect([status, selection.items.length]).toEqual(['time-limit', 3]);
});

test.for([
  ['', /-k, or set a limit/],
  ['--budget 3', /--costs and --budget go together/],
  ['--cut --as sets', /--cut needs a graph/],
  ['--costs - --budget 1 --groups - --per-group 1', /only one file/],
  ['-k 1 --output r.csv', /--output: r\.csv is an input/],
  ['-k 1 --plot absent/p.svg', /--plot: .*folder does not exist/],
])('refuses "%s" before it reads the data', async ([flags, pattern]) => {
  const cwd = folder({ 'r.csv': '' });
  const { status, stdout, stderr } = await drsub(['select', 'r.csv', ...flags.split(' ').filter(Boolean)], { cwd });
  expect([status, stdout, stderr]).toEqual([2, '', expect.stringMatching(pattern)]);
});
