import { expect, test } from 'vitest';
import { folder } from './command.ts';
import { drsub, json } from './in-process.ts';

/** As `numpy.save` writes one vector. */
function npy(vector) {
  const header = `{'descr': '<f4', 'fortran_order': False, 'shape': (${vector.length},), }`.padEnd(117);
  const head = Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header}\n`, 'latin1');
  return Buffer.concat([head, Buffer.from(Float32Array.from(vector).buffer)]);
}

const FILES = {
  'query.npy': npy([1, 0.5, 0]),
  'query.json': [1, 0.5, 0],
  'items.csv': 'id,u,v,w\nfirst,1,0.1,0\ncopy,1,0.1,0.02\nsecond,0.4,1,0\nthird,0.1,0,1\n',
  'query.csv': '1,0.5,0\n',
  'whole.csv': '2,1,0\n',
  'named.csv': 'w,v,u\n0,0.5,1\n',
  'column.csv': '1\n0.5\n0\n',
  'short.csv': '1,0.5\n',
  'seen.csv': 'id,u,v,w\nold,2,0.2,0\n',
  'scores.csv': 'id,score\nthird,0.9\nfirst,0.8\ncopy,0.7\nsecond,-2\n',
  'nan.csv': 'id,score\nthird,NaN\nfirst,0.8\ncopy,0.7\nsecond,-2\n',
};

const argsOf = (line) => ['select', 'items.csv', '-k', '2', ...line.split(' ')];

test.for([
  ['--query query.csv', 'first second'],
  ['--query query.npy', 'first second'],
  ['--query query.json', 'first second'],
  ['--query whole.csv', 'first second'],
  ['--query named.csv', 'first second'],
  ['--query column.csv', 'first second'],
  ['--query query.csv --diversity 0', 'first copy'],
  ['--query query.csv --avoid seen.csv', 'second third'],
  ['--as features --scores scores.csv', 'first third'],
  ['--as features --objective log-determinant', 'second third'],
])('%s', async ([line, items]) => {
  const { selection } = await json(argsOf(line), { cwd: folder(FILES) });
  expect(selection.items.join(' ')).toBe(items);
});

test.for([
  ['--query short.csv', /--query: short.csv has 2 features, but the items have 3/],
  ['--as features --scores nan.csv', /nan.csv/],
  ['--query query.csv --scores scores.csv', /give it or --scores/],
  ['--diversity 0.5', /give --query or --scores too/],
  ['--query query.csv --diversity 2', /from 0 to 1/],
  ['--query query.csv --output query.csv', /--output.*query.csv/],
])('%s is refused', async ([line, message]) => {
  const { status, stderr } = await drsub(argsOf(line), { cwd: folder(FILES) });
  expect(status).not.toBe(0);
  expect(stderr).toMatch(message);
});
