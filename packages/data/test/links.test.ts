import { readFileSync } from 'node:fs';
import { toDense } from '@drsub/core/vector';
import { sharedFile } from '@drsub/test-support';
import { expect, test } from 'vitest';
import { neighborhoods, readData, readItemValues } from '../src/index.ts';
import { load, npy, stream } from './support.ts';

const MARKET = '%%MatrixMarket matrix';

test.for([
  ['Element;Item\nx;a\ny;a\ny;b\ny;b', {}],
  ['b y\na y\na x', { as: 'sets' }],
  ['a,x,y\nb,y', { as: 'sets', layout: 'lists' }],
  [',x,y\na,1,1\nb,0,1', { as: 'sets', layout: 'wide' }],
  ['item,element\na,x;y\nb,y', { listDelimiter: ';' }],
  ['item,element\na,x;y\nb,y;y', { listDelimiter: ';' }],
  ['id,title,genres\na,A,x|y\nb,B,y', { elementColumn: 'genres', listDelimiter: '|' }],
  [`item,element\na,"['x', 'y']"\nb,['y']`, { listDelimiter: ',' }],
  ['{"b":["y"],"a":["x","y"]}', {}],
  ['{"item":"a","elements":["x","y"]}\n{"elements":["y"],"item":"b"}', {}],
  ['{"data":[{"item":"a","element":"x"},{"item":"a","element":"y"},{"item":"b","element":"y"}]}', { as: 'sets' }],
])('sets: %j', async ([content, settings]) => {
  const data = await load(content, settings);
  expect(data).toMatchObject({ kind: 'sets', labels: ['a', 'b'], elements: ['x', 'y'], warnings: [] });
  expect(data.table.join(';')).toBe('1,1;0,1');
});

test('ids are text, but an accent is one letter however it is encoded', async () => {
  const { labels } = await load('7 x\n07 x\n7 y\n2097152 x\n0 x\n\u00e9 x\ne\u0301 y', { as: 'sets' });
  expect(labels).toEqual(['0', '7', '07', '2097152', '\u00e9']);
});

test('lists without ids are numbered, and an empty one stays', async () => {
  const data = await load('[[5,6],[],[6]]', { as: 'sets' });
  expect([data.labels.join(), data.table.join(';')]).toEqual(['0,1,2', '1,1;0,0;0,1']);
});

test.for([
  ['Weight,Target,Source\n2,2,1\n.5,3,2\n1,3,3', {}],
  ['% sym weighted\n% 2 3 3\n1 2 2 1200000000\n3 2 .5 1200000000', {}],
  ['# one\n1\t2\t2\n% two\n2\t1\t2\n2\t3\t0.5', { as: 'graph' }],
  ['[[1,2,2],[2,3,0.5]]', { as: 'graph' }],
  [',1,2,3\n1,0,2,0\n2,2,0,0.5\n3,0,0.5,0', { as: 'graph' }],
  [`${MARKET} coordinate real symmetric\n3 3 2\n2 1 2\n3 2 .5`, {}],
  [`${MARKET} coordinate real general\n3 3 3\n2 1 2\n1 2 2\n2 3 .5`, {}],
])('graph: %j', async ([content, settings]) => {
  const data = await load(content, settings);
  expect(data).toMatchObject({ kind: 'graph', labels: ['1', '2', '3'], warnings: [] });
  expect(data.table.join(';')).toBe('0,2,0;2,0,0.5;0,0.5,0');
});

test('of two weights for one edge the last counts, whichever way round', async () => {
  const { table, warnings } = await load('b a 5\na b 2', { as: 'graph' });
  expect([table[0][1], warnings]).toEqual([2, [expect.stringMatching(/the last in the file counts/)]]);
});

test('an isolated node stays, and covers itself', async () => {
  const { adjacency, labels } = await load(`${MARKET} coordinate pattern general\n3 3 1\n3 1`);
  expect(labels).toEqual(['1', '2', '3']);
  expect([...toDense(neighborhoods(adjacency)).values]).toEqual([1, 0, 1, 0, 1, 0, 1, 0, 1]);
});

test.for([
  ['graphs/karate.mtx', /34 nodes and 78 edges\./],
  ['graphs/jagmesh7.mtx', /1,138 nodes and 3,156 edges, leaving out 1,138 loops/],
  ['graphs/out.advogato', /6,539 nodes .* 3,992 loops/],
])('%s has its published size', async ([name, summary], context) => {
  const bytes = stream(readFileSync(sharedFile(context, `data/${name}`)));
  expect((await readData(bytes, { as: 'graph' })).summary).toMatch(summary);
});

const PATH = Array.from({ length: 10 }, (_, i) => `${i + 1} ${i + 2} 7`).join('\n');

test('a first row of sizes is no edge', async () => {
  await expect(load(`11 10 3\n${PATH}`, { as: 'graph' })).rejects.toMatchObject({ path: 'header' });
  expect((await load(`11 10\n${PATH}`, { as: 'graph', header: true })).summary).toMatch('11 nodes and 10 edges');
});

test.for([
  ['1 2 -1', { as: 'graph' }, /line 1, column 3: the weight -1 is negative/, ''],
  ['1 2\n3\n4 5', { as: 'graph' }, /line 2: found 1 cell/, ''],
  ['1 2 1200000000', { as: 'graph' }, /which column holds the weights/, 'weightColumn'],
  ['0 1 1\n1 0 1\n1 1 0', { as: 'graph' }, /name the layout/, 'layout'],
  ['target,weight\na,1', { as: 'graph' }, /two ends/, 'sourceColumn'],
  ['0,1,0\n0,0,1\n1,0,0', { as: 'graph' }, /name the layout/, 'layout'],
  ['{"source":[1,2],"target":[2,3]}', { as: 'graph' }, /name fields, not ids/, ''],
  ['{"item":"a","element":"b"}', { as: 'sets' }, /name fields, not ids/, ''],
  ['[{}]', {}, /only empty records/, ''],
  ['[[],[]]', { as: 'graph' }, /needs two columns/, 'delimiter'],
  ['1 2\n2 3', {}, /name the kind/, 'as'],
  ['[[1,2],[2,3]]', { as: 'sets' }, /name the layout/, 'layout'],
  ['a,x,y\nb,y,z', { as: 'sets' }, /name the layout/, 'layout'],
  ['{"a":[1],"a":[2]}', { as: 'sets' }, /the key "a" is repeated/, ''],
  [`${MARKET} coordinate pattern general\n2 2 1\n3 1`, {}, /line 3, column 1: expected a whole number from 1 to 2/, ''],
  [`${MARKET} coordinate pattern general\n2 2 2\n2 1`, {}, /ends after 1 of the 2 entries/, ''],
  [`${MARKET} coordinate complex general\n2 2 0`, {}, /line 1: expected/, ''],
  [`${MARKET} coordinate pattern general\n9999999999 9999999999 0`, {}, /over the limit/, ''],
  [`${MARKET} coordinate pattern general\n2 2 0`, { header: true }, /does not apply/, 'header'],
])('%j is refused', async ([content, settings, message, path]) => {
  await expect(load(content, settings)).rejects.toMatchObject({
    badInput: true,
    message: expect.stringMatching(message),
    path,
  });
});

const values = async (content, numeric) =>
  Object.fromEntries((await readItemValues(stream(content), { numeric })).values);

test.for([
  ['07,2.5\n7,3', true, { '07': 2.5, 7: 3 }],
  ['Preis;Id\n2,5;a\n3;b', true, { a: 2.5, b: 3 }],
  ['movieId,title,genre\n1,Heat,crime\n2,Up,family', false, { 1: 'crime', 2: 'family' }],
  ['a,01\nb,1', false, { a: '01', b: '1' }],
  ['{"a":2,"b":3}', true, { a: 2, b: 3 }],
  ['cost\n5\n6', true, { 0: 5, 1: 6 }],
  ['group\nred\nblue', false, { 0: 'red', 1: 'blue' }],
  ['item,group\na,NA\nb,\nc,EU', false, { a: 'NA', c: 'EU' }],
  ['[5,6]', true, { 0: 5, 1: 6 }],
  [npy('<i4', [2], Int32Array.of(5, 6)), true, { 0: 5, 1: 6 }],
])('item values: case %#', async ([content, numeric, expected]) => {
  expect(await values(content, numeric)).toEqual(expected);
});

test.for([
  ['a,1\na,2', /line 2, column 1: the item id "a" is repeated/],
  ['1,x\n2,2', /line 1, column 2: expected a finite number/],
  ['a,1,2\nb,3,4', /valueColumn: /],
])('the costs %j are refused', async ([content, message]) => {
  await expect(values(content, true)).rejects.toThrow(message);
});

test.for(['character1,character2', 'protein_a,protein_b', 'sender,recipient', 'node1,node2'])(
  '%s heads a graph',
  async (header) => {
    expect(await load(`${header}\nx,y\ny,z`, { as: 'graph' })).toMatchObject({ labels: ['x', 'y', 'z'], warnings: [] });
  },
);

test('numbered nodes are no header', async () => {
  expect((await load('node1,node2,3\nhub,leaf,1', { as: 'graph' })).labels).toHaveLength(4);
  expect((await load('node1,node2\nnode2,node3', { as: 'graph' })).labels).toEqual(['node1', 'node2', 'node3']);
});

test.for([
  ['user,friend\nann,bob', { as: 'graph' }, /line 1: .*--header/],
  ['candidate,language\nann,French\nbob,French', { as: 'sets' }, /line 1: .*--header/],
  ['test,lines\nt1,a,b', { as: 'sets', layout: 'lists' }, /line 1: .*--header/],
  ['item,element\nt1,a;b;c\nt2,c;d\nt2,e', {}, /"a;b;c".*--list-delimiter/],
  ['item,element\nt1,"a, b, c"\nt2,"c, d"\nt3,e', {}, /"a, b, c".*--list-delimiter/],
])('%j is read with a warning', async ([content, settings, warning]) => {
  expect((await load(content, settings)).warnings).toEqual([expect.stringMatching(warning)]);
});

test('elements may hold commas, and with a setting any mark', async () => {
  expect((await load('item,element\na,"Paris, TX"\nb,"Waco, TX"\nb,Lyon')).warnings).toEqual([]);
  expect(await load('item,element\na,x|y', { listDelimiter: 'none' })).toMatchObject({
    elements: ['x|y'],
    warnings: [],
  });
});

test('purchases are sent to sets, with the way to choose the products', async () => {
  const text = 'user_id,product_id\nann,p\nann,q\nbob,p';
  await expect(load(text)).rejects.toMatchObject({
    path: 'as',
    message: expect.stringMatching(/"sets".*--item-column/),
  });
  expect(await load(text, { as: 'sets' })).toMatchObject({
    labels: ['ann', 'bob'],
    warnings: [expect.stringMatching(/--item-column\) to 2/)],
  });
  expect(await load(text, { as: 'sets', itemColumn: 2 })).toMatchObject({ labels: ['p', 'q'], warnings: [] });
});

test('a column that a setting names shows the header', async () => {
  const data = await load('language,candidate\nFrench,ann', { as: 'sets', itemColumn: 'candidate' });
  expect(data).toMatchObject({ labels: ['ann'], elements: ['French'], warnings: [] });
});

test('groups say which column they are, and lists among them get a warning', async () => {
  const warnings = [];
  const text = 'movieId,title,genres\n1,Heat,Crime|Drama\n2,Up,Drama\n3,Ran,Drama';
  const { summary } = await readItemValues(text, { numeric: false, onWarning: (message) => warnings.push(message) });
  expect(summary).toBe('Read 2 groups of 3 items, from the column "genres".');
  expect(warnings).toEqual([expect.stringMatching(/"Crime\|Drama" seem to be lists/)]);
});

test.for(['name1,name2,weight', 'who,whom,weight'])('merged headings above %s are no header', async (header) => {
  const { table } = await load(`Details,,Values\n${header}\na,b,2\nb,c,3`, { as: 'graph' });
  expect(table.join(';')).toBe('0,2,0;2,0,3;0,3,0');
});
