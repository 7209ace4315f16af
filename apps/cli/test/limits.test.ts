import { expect, test } from 'vitest';
import { findItems } from '../src/input/items.ts';
import { drsub as launch, folder } from './command.ts';
import { drsub } from './in-process.ts';

test('a value is one id if there is such an id, and otherwise a list', () => {
  const labels = ['a', 'b', 'a,b', 'c'];
  expect([...findItems('--include', ['a,b'], labels)]).toEqual([2]);
  expect([...findItems('--include', ['c, a', 'b', 'a'], labels)]).toEqual([3, 0, 1]);
});

test('a title names its item, unless it is an id or is shared', () => {
  const labels = ['1', '2', '3', '4'];
  const titles = new Map(Object.entries({ 1: 'Matrix, The (1999)', 2: '1', 3: 'Emma', 4: 'Emma' }));
  const find = (...values) => [...findItems('--include', values, labels, titles)];
  expect([find('Matrix, The (1999)', '3'), find('1')]).toEqual([[0, 2], [0]]);
  expect(() => find('Emma')).toThrow(/2 items have the title "Emma"; give the id of one: "3", "4"/);
  expect(() => find('matrix')).toThrow(/did you mean "Matrix, The \(1999\)"/);
});

const FILES = {
  'r.csv': 'user,item,rating\nu,a,1\nu,b,2\nv,007,3\n',
  'c.csv': 'item,cost\na,1\nb,2\n',
  'minus.csv': 'item,cost\na,1\nb,-2\n007,1\n',
  'g.csv': 'item,group\na,x\nb,x\n',
  'ticks.csv': 'user,item,rating\nu,`k`,1\nu,b,2\n',
  'own.mjs': `import { setConstraint } from '${new URL('../../../packages/drsub/dist/node.js', import.meta.url)}';
    const plugin = (name, fits) => ({
      kind: 'constraint', name, description: name,
      create(_, { dimension, warn }) { warn('mind \`constructor\`'); return setConstraint({ dimension, fits }); },
    });
    export default [plugin('one', (items) => items.length < 1), plugin('throws', () => { throw new Error('no \`k\`'); })];`,
};

const run = (line) =>
  (line.includes('--plugin') ? launch : drsub)(['select', ...line.split(' ')], { cwd: folder(FILES) });

test.for([
  ['r.csv -k 2 --include 7', /--include: .*no item "7"; did you mean "007"/],
  ['r.csv -k 2 --include a --exclude a', /"a" is also in --exclude/],
  ['r.csv -k 2 --exclude a,b,007', /leaves no item/],
  ['r.csv -k 1 --include a,b', /2 items, but -k is 1/],
  ['r.csv --costs c.csv --budget 9', /c\.csv has no cost for 1 item, such as "007"/],
  ['r.csv --costs c.csv --budget 2 --include a,b --exclude 007', /cost 3 together, but --budget is 2/],
  ['r.csv --groups g.csv --per-group 1 --include a,b', /2 items are in the group "x", but --per-group is 1/],
  ['r.csv --costs minus.csv --budget 9', /--costs: "b" costs -2, but a cost is 0 or more\n/],
  ['ticks.csv -k 1 --include `k` --exclude `k`', /--include: "`k`" is also in --exclude/],
  ['r.csv -k 1 --objective coverag', /--objective: unknown objective "coverag". Did you mean "coverage"/],
  ['r.csv -k 1 --objective graph-cut', /--objective: "graph-cut" has no option "ratings"/],
  ['r.csv -k 1 --objective {"type":', /--objective/],
  ['r.csv --constraint box --constraint {"type":"cardinality","k":-1}', /--constraint\.k \(cardinality\): must be/],
  ['r.csv --plugin own.mjs --constraint one --include a,b', /--include: --constraint does not allow "b" beside "a"/],
  ['r.csv -k 1 --constraint {"type":"cardinality","k":2,"atLeast":2}', /--constraint .*meets this together with -k/],
])('refuses %s', async ([line, pattern]) => {
  expect(await run(line)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(pattern) });
});

test('a warning names flags and the file', async () => {
  expect((await run('r.csv -k 4')).stderr).toContain('-k is 4, but the file has only 3 items, so all are chosen');
});

test("a plugin's own words are left as they are", async () => {
  const { status, stderr } = await run('r.csv --plugin own.mjs --constraint throws');
  expect([status, stderr]).toEqual([1, expect.stringMatching(/mind `constructor`.*--constraint \(throws\): no `k`/s)]);
});

test('a plugin that is loaded but not named is warned of', async () => {
  expect((await run('r.csv -k 1 --plugin own.mjs')).stderr).toMatch(/"one" is loaded but not used.*--constraint/);
  expect((await run('r.csv -k 1 --plugin own.mjs --constraint one')).stderr).not.toContain('not used');
  expect((await run('r.csv -k 1 --constraint apart')).stderr).toMatch(/unknown constraint "apart".*--plugin/s);
});
