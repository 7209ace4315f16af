import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { toCsv } from '../src/files/csv.ts';
import { folder, json as launched } from './command.ts';
import { drsub, json } from './in-process.ts';

const PLACES = 'name,x,y\nmill,0,0\n=quay,3,4\n"<b>barn, &c",6,8\n007,100,0\n';
const run = (line, cwd) => drsub(`select ${line}`.split(' '), { cwd });
const read = (cwd, name) => fs.readFileSync(join(cwd, name), 'utf8');

test.for([
  [
    '--metric l2 -k 2',
    /^Problem +choose 2 of 4 items for the least total distance \(Euclidean\).*\nTotal distance +10 /m,
  ],
  ['--metric manhattan -k 2', /\(Manhattan\).*\nTotal distance +14 /],
  ['--metric l2 --radius 5 -k 1', /within 5 \(Euclidean\).*\nValue +3 .*\nCovered +75% of 4\n/],
  ['--metric l2 --radius 5 --reach 100%', /the fewest of 4 items.*Lower bound +2 items, so this is optimal/s],
])('%s says which problem it solved', async ([flags, said]) => {
  expect((await run(`p.csv ${flags}`, folder({ 'p.csv': PLACES }))).stdout).toMatch(said);
});

test('euclidean warns once', async () => {
  const { stdout, stderr } = await run('p.csv --metric euclidean -k 2 --map m.svg', folder({ 'p.csv': PLACES }));
  expect(stdout).toMatch(/^Total distance +50 \(squared Euclidean/m);
  expect(stderr.match(/is the squared distance/g)).toHaveLength(1);
});

test('the assignments have every row in order, with labels as text and a blank for none', async () => {
  const cwd = folder({ 'p.csv': PLACES });
  const args = 'select p.csv --metric l2 --radius 5 -k 1 --assignments a.csv'.split(' ');
  expect((await json(args, { cwd })).selection.assignments).toEqual([1, 1, 1, -1]);
  expect(read(cwd, 'a.csv')).toBe(
    `row,item,distance\nmill,'=quay,5\n'=quay,'=quay,0\n"<b>barn, &c",'=quay,5\n'007,,\n`,
  );
});

test('the assignments of ratings have titles and no distances', async () => {
  const cwd = folder({ 'r.csv': 'user,item,rating\n0,a,5\n0,b,1\n1,b,3\n', 't.csv': 'id,title\na,@A\nb,B\n' });
  await run('r.csv -k 1 --names t.csv --assignments a.csv', cwd);
  expect(read(cwd, 'a.csv')).toBe("row,item,title\n0,a,'@A\n1,,\n");
});

test('a long table loses no row between its batches', () => {
  const rows = Array.from({ length: 20_001 }, (_, row) => [row]);
  expect(toCsv(rows.values())).toBe(`${rows.join('\n')}\n`);
});

test('a map leaves the printed result as it is', async () => {
  const cwd = folder({ 'p.csv': PLACES });
  const args = 'select p.csv --metric l2 -k 4'.split(' ');
  expect(await launched([...args, '--map', 'm.svg'], { cwd })).toEqual(await json(args, { cwd }));
  expect(read(cwd, 'm.svg')).toContain('<title>&#60;b&#62;barn, &#38;c</title>');
});

test.for([
  ['p.csv --metric l2 -k 1 --assignments p.csv', '--assignments: p.csv is an input'],
  ['p.csv --metric l2 -k 1 --output old.csv --assignments ./old.csv', 'is the file of --output too'],
  ['p.csv --metric l2 -k 1 --plot new.svg --map new.svg', 'is the file of --plot too'],
  ['p.csv --metric l2 -k 1 --assignments old.csv --map m.png', 'ends in .svg'],
  ['p.csv --metric l2 -k 1 --assignments old.csv --map no/m.svg', 'its folder does not exist'],
  ['p.csv --metric l2 -k 1 --include nobody --assignments old.csv --map old.svg', 'nobody'],
  ['g.csv --as graph -k 1 --assignments old.csv --map old.svg', '--map: a map needs features'],
  ['g.csv --cut --assignments old.csv', '--assignments: a cut serves no rows'],
])('%s is refused, and no file is touched', async ([line, cause]) => {
  const files = { 'g.csv': 'source,target\na,b\n', 'old.csv': 'old', 'old.svg': 'old', 'p.csv': PLACES };
  const cwd = folder(files);
  expect(await run(line, cwd)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
  expect(Object.fromEntries(fs.readdirSync(cwd).map((name) => [name, read(cwd, name)]))).toEqual(files);
});
