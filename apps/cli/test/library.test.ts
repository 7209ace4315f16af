// The command is a thin caller of `select`, so the two must agree.
import { join } from 'node:path';
import { readDataFile } from '@drsub/data/node';
import { createRandom, select } from 'drsub';
import { expect, test } from 'vitest';
import { folder } from './command.ts';
import { json } from './in-process.ts';

const N = 12;
const random = createRandom(12);
/** In sorted order, as lists and their files have them. */
const labels = [...'abcdefghijkl'];
const table = (rows, columns, top) =>
  Array.from({ length: rows }, () => Array.from({ length: columns }, () => 1 + random.integer(top)));
const csv = (...rows) => rows.map((row) => row.join(',')).join('\n');
const named = (header, rows) => csv(['id', ...header], ...rows.map((row, i) => [labels[i], ...row]));

const features = table(N, 3, 20);
const square = table(N, N, 50).map((row, i) => row.with(i, 0));
const triangle = square.map((row, i) => row.map((distance, j) => (j < i ? distance : 0)));
const sets = table(N, 4, 20).map((row) => [...new Set(row)]);
const edges = table(N, N, 12).flatMap((row, u) =>
  row.flatMap((w, v) => (v === u + 1 || (u < v && w < 3) ? [[labels[v], labels[u], w]] : [])),
);
const ratings = table(20, N, 12).flatMap((row, user) =>
  row.flatMap((rating, item) => (rating > 5 ? [] : [{ user, item: labels[item], rating }])),
);
const [costs, groups] = [table(1, N, 4)[0], table(1, N, 3)[0]];

const featureFile = named(['x', 'y', 'z'], features);
const edgeFile = csv(['source', 'target', 'weight'], ...edges);
const setFile = csv(['item', 'element'], ...sets.flatMap((set, i) => set.map((element) => [labels[i], element])));

test.for([
  ['features', { features, labels }, featureFile],
  ['features --metric cosine', { features, labels }, featureFile, { metric: 'cosine' }],
  ['features --objective concave-features', { features, labels }, featureFile, { objective: 'concave-features' }],
  ['distances', { distances: square, labels }, named(labels, square)],
  ['distances --seed 0', { distances: triangle, labels }, named(labels, triangle)],
  ['similarity', { similarity: square, labels }, named(labels, square)],
  ['ratings', { ratings }, csv(['user', 'item', 'rating'], ...ratings.map(Object.values))],
  ['sets', { sets, labels }, setFile],
  ['graph', { graph: edges }, edgeFile],
  ['graph --cut', { graph: edges }, edgeFile, { cut: true }],
])('--as %s chooses as select does, from arrays and from what was read', async ([flags, arrays, text, settings]) => {
  const byLabel = (name, values) => csv(['item', name], ...values.map((value, i) => [labels[i], value]));
  const cwd = folder({ 'data.csv': text, 'c.csv': byLabel('cost', costs), 'g.csv': byLabel('group', groups) });
  const limits = '-k 4 --costs c.csv --budget 9 --groups g.csv --per-group 2 --include b --exclude c';
  const printed = await json(`select data.csv --as ${flags} ${limits}`.split(' '), { cwd });
  const options = { k: 4, costs, budget: 9, groups, perGroup: 2, include: ['b'], exclude: [2], ...settings };
  const read = await readDataFile(join(cwd, 'data.csv'), { as: flags.split(' ')[0] });
  for (const data of [arrays, read, { [read.kind]: read }]) {
    // Warnings are worded for each, and the order in which a file has its elements moves the last digits of a sum.
    const expected = { ...printed, warnings: expect.any(Array), upperBound: expect.closeTo(printed.upperBound, 9) };
    expect(await select({ ...data, ...options })).toEqual(expected);
  }
});
