import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { sharedFile } from '@drsub/test-support';
import { describe, expect, test } from 'vitest';
import { readData, readItemValues } from '../src/index.ts';
import { withInput } from '../src/input.ts';
import { createSource } from '../src/source.ts';
import { load, read } from './support.ts';

const file = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');
const FEATURES = { as: 'features' };

/** What a format hands to the reader of any kind. */
const opened = (content, onWarning) =>
  withInput(content, createSource({ onWarning }), {}, async ({ structure: { keys, points }, sample }) => ({
    points,
    rows: [keys, ...sample.map(({ cells }) => cells)].map((cells) => cells.join()),
  }));

describe.for(['columns', 'index', 'records', 'split', 'table', 'values', 'lines'])("pandas' %s", (orient) => {
  const { places, indexed, ratings, square } = JSON.parse(file('frames.json'));
  const hasIndex = !['records', 'values', 'lines'].includes(orient);

  test('holds features, with ids in a column or in the index', async () => {
    const { labels, table } = await load(file('places.csv'), FEATURES);
    // Without names, nothing says that the columns are axes of one unit.
    const warnings = orient === 'values' ? [expect.stringContaining('nearly all of the distances')] : [];
    expect(await load(places[orient], FEATURES)).toMatchObject({ labels, table, warnings });
    expect(await load(indexed[orient], FEATURES)).toMatchObject(hasIndex ? { labels, table } : { table });
  });

  test('holds ratings', async () => {
    expect((await read(ratings[orient])).users).toEqual([{ 10: 5, 20: 3.5 }, { 20: 4, 30: 1 }, { 10: 2 }]);
  });

  test('holds distances', async () => {
    const { labels, table } = await load(square[orient], { as: 'distances' });
    expect([labels.join(''), ...table.flat()]).toEqual([
      orient === 'values' ? '012' : 'ABC',
      7,
      5,
      0,
      5,
      7,
      3,
      0,
      3,
      7,
    ]);
  });
});

describe('JSON', () => {
  test('whose keys may be rows or columns needs its format', async () => {
    const nested = '{"p":{"r":1,"s":2},"q":{"r":3,"s":4}}';
    await expect(load(nested, FEATURES)).rejects.toMatchObject({ path: 'format' });
    const as = async (format) => (await load(nested, { ...FEATURES, format })).table.flat().join('');
    expect([await as('json-columns'), await as('json-index')]).toEqual(['1324', '1234']);
  });

  test.for([
    ['// exported\n[[1,2],[3,4]]', /JSON behind a comment/],
    ['/* a\n b */ {"a":[1]}', /JSON behind a comment/],
    ['Here it is:\n```json\n[{"x":1}]\n```\n', /JSON inside a Markdown fence/],
  ])('behind other text is named: %j', async ([content, message]) => {
    await expect(load(content, FEATURES)).rejects.toThrow(message);
  });
});

describe('TSPLIB', () => {
  const tsp = (type, points = '1 38.24 -20.42\n2 1.5e1 0\n') =>
    `NAME : t\nTYPE: TSP\nDIMENSION : 2\nEDGE_WEIGHT_TYPE : ${type}\nNODE_COORD_SECTION\n${points}EOF\n`;

  test('states its metric', async () => {
    const rows = ['id,x,y', '1,38.24,-20.42', '2,1.5e1,0'];
    expect(await opened(tsp('EUC_2D'))).toEqual({ points: { metric: 'l2' }, rows });
    expect(await opened(tsp('MAN_2D'))).toEqual({ points: { metric: 'manhattan' }, rows });
  });

  test('has minutes after the point in GEO', async () => {
    expect((await opened(tsp('GEO'))).rows).toEqual(['id,latitude,longitude', '1,38.4,-20.7', '2,15,0']);
  });

  test('warns of ATT, and refuses other distances and missing points', async () => {
    const warnings = [];
    await opened(tsp('ATT'), (message) => warnings.push(message));
    expect(warnings).toEqual([expect.stringContaining('√10')]);
    await expect(opened(tsp('MAX_2D'))).rejects.toThrow(/"MAX_2D"; only points of/);
    await expect(opened(tsp('EUC_2D', '1 0 0\n'))).rejects.toThrow(/ends after 1 point, but its DIMENSION is 2/);
    await expect(opened(tsp('EUC_2D', '1 0 0\n2 5\n'))).rejects.toThrow(/line 7: expected/);
  });

  test.for(['fl1400', 'usa13509'])('%s has the points that a plain split gives', async (name, context) => {
    const text = readFileSync(sharedFile(context, `data/tsplib/${name}.tsp`), 'utf8');
    const rows = text.match(/^ *\d.*/gm).map((line) => line.trim().split(/ +/));
    const { labels, table } = await load(text, FEATURES);
    expect(labels).toHaveLength(Number(/\d+/.exec(name)));
    expect(table.join()).toBe(rows.map((row) => row.slice(1).map(Number)).join());
  });
});

describe('GeoJSON', () => {
  const feature = (name, coordinates, type = 'Point') => ({
    type: 'Feature',
    properties: { name, demand: 3 },
    geometry: { type, coordinates },
  });
  const collection = (features, more = {}) => JSON.stringify({ type: 'FeatureCollection', ...more, features });
  const features = [feature('a', [-122.4, 37.8, 12]), feature('b', [[179, -5]], 'MultiPoint')];

  test.for([
    ['a collection', collection(features)],
    ['sorted keys', JSON.stringify({ features, type: 'FeatureCollection' }, null, 2)],
    ['a feature on each line', features.map((one) => JSON.stringify(one)).join('\n')],
  ])('has the longitude first, and properties as columns: %s', async ([, content]) => {
    const rows = ['name,demand,longitude,latitude', 'a,3,-122.4,37.8', 'b,3,179,-5'];
    expect(await opened(content)).toEqual({ points: {}, rows });
  });

  test('is on a plane if its crs is projected', async () => {
    const crs = { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::27700' } };
    expect(await opened(collection([feature('a', [5e5, 2e5])], { crs }))).toEqual({
      points: { metric: 'l2' },
      rows: ['name,demand,x,y', 'a,3,500000,200000'],
    });
  });

  test('on a plane, takes no property for a coordinate', async () => {
    const crs = { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::27700' } };
    const points = [7.5, 100.5].map((height, i) => ({
      ...feature('', [5e5 + i, 2e5]),
      properties: { name: `p${i}`, height, kind: 'depot' },
    }));
    const warnings = [];
    const data = await readData(new TextEncoder().encode(collection(points, { crs })), {
      onWarning: (message) => warnings.push(message),
    });
    expect([data.featureNames, data.labels, [...data.features.values]]).toEqual([
      ['x', 'y'],
      ['p0', 'p1'],
      [5e5, 2e5, 5e5 + 1, 2e5],
    ]);
    expect(warnings).toEqual([expect.stringContaining('left out "height"')]);
  });

  test('refuses other shapes, and the latitude first', async () => {
    await expect(opened(collection([feature('a', [], 'Polygon')]))).rejects.toThrow(/feature 1: is a "Polygon"/);
    await expect(opened(collection([feature('a', [37.8, -122.4])]))).rejects.toThrow(/longitude first/);
  });
});

describe('gzip', () => {
  const [first, second] = ['user,item,rating\na,x,1\n', 'b,y,2\n'].map((text) => gzipSync(text));

  test('may have several members, and zeros after them', async () => {
    const { users } = await read(Buffer.concat([first, second, Buffer.alloc(70_000)]));
    expect(users).toEqual([{ x: 1 }, { y: 2 }]);
  });

  test('is refused for any damage to a later member', async () => {
    const changed = (at) => second.map((byte, i) => (i === at ? byte ^ 1 : byte));
    const ends = [0, 1, 12, second.length - 6, second.length - 2].map(changed);
    for (let length = 1; length < second.length; length++) ends.push(second.subarray(0, length));
    for (const end of ends) await expect(read(Buffer.concat([first, end]))).rejects.toThrow(/gzip data is damaged/);
  });
});

// The bytes are those of Python's codecs.
test.for([
  ['windows-949', '8c63bee7b2e1', '똠양꿍'],
  ['shift_jis', '8740938c8b9e', '①東京'],
  ['gbk', '8140b1b1bea9', '丂北京'],
  ['big5', 'a578a55f', '台北'],
  ['windows-1252', '808a9c', '€Šœ'],
  ['windows-1251', 'cae8bfe2', 'Київ'],
])('%s is decoded in full', async ([encoding, hex, item]) => {
  const content = Buffer.concat([Buffer.from('user,item,rating\na,'), Buffer.from(hex, 'hex'), Buffer.from(',1\n')]);
  expect((await read(content, { encoding }, 1)).labels).toEqual([item]);
});

describe('an amount', () => {
  const amounts = async (...cells) => {
    const content = `item\tcost\n${cells.map((cell, i) => `i${i}\t${cell}\n`).join('')}`;
    return [...(await readItemValues(content, { numeric: true })).values.values()];
  };

  test.for(['$1,300.50', '1.300,50 €', '1 300,50 zł', "CHF 1'300.50", '£1300.5', 'R$ 1.300,50', '₹1,300.5'])(
    'may have a currency: %s',
    async (cell) => expect(await amounts(cell, 2)).toEqual([1300.5, 2]),
  );

  test('may have any minus', async () => {
    expect(await amounts('−1.5', '–2', '1e−2', '-$3', '($4)')).toEqual([-1.5, -2, 0.01, -3, -4]);
  });

  test('is refused where it could be two things', async () => {
    await expect(amounts('$5', '€5')).rejects.toThrow(/another currency/);
    await expect(amounts('€1.300')).rejects.toMatchObject({ path: 'decimal' });
    await expect(amounts('$5k')).rejects.toThrow(/expected a finite number/);
  });
});

describe('a list in a cell', () => {
  const table = (write) => `name,v,w\na,"${write(1, -2.5)}",7\nb,"${write(3, 4e-3)}",8\n`;

  test.for([
    ['a list', (a, b) => `[${a}, ${b}]`],
    ['an array of NumPy', (a, b) => `[ ${a}.\n ${b}]`],
    ['its scalars', (a, b) => `[np.float32(${a}), np.float32(${b})]`],
    ['a tuple', (a, b) => `(${a}, ${b})`],
    ['a tensor', (a, b) => `tensor([${a}, ${b}], device='cuda:0')`],
    ['an array of Postgres', (a, b) => `{${a},${b}}`],
    ['a vector of R', (a, b) => `c(${a}, ${b})`],
  ])('is an embedding: %s', async ([, write]) => {
    const { labels, table: rows } = await load(table(write), FEATURES);
    expect([labels, ...rows.flat()]).toEqual([['a', 'b'], 1, 7, -2.5, 3, 8, 0.004]);
  });

  test('is an embedding in an array of JSON', async () => {
    const { labels, table: rows } = await load('[["a",[1,-2.5]],["b",[3,4e-3]]]', FEATURES);
    expect([labels, ...rows.flat()]).toEqual([['a', 'b'], 1, -2.5, 3, 0.004]);
  });

  test.for(['(0.5)', '(7)', '(0,5)', '(1,234.50)', '(1.234,50)'])('is not the negative number %s', async (cell) => {
    await expect(load(`name,v\na,"${cell}"\nb,"${cell}"\n`, FEATURES)).rejects.toThrow(/column 2: .*holds text/);
  });

  test('may be left out', async () => {
    const { table: rows } = await load(
      table((a) => `[${a}, ...]`),
      { ...FEATURES, dropColumns: ['v'] },
    );
    expect(rows).toEqual([[7], [8]]);
  });

  test('is refused if it was shortened, or has another length', async () => {
    await expect(
      load(
        table((a, b) => `[${a} ... ${b}]`),
        FEATURES,
      ),
    ).rejects.toThrow(/line 2, column 2: .*shortened/);
    await expect(load('v\n"[1,2]"\n"[3]"', FEATURES)).rejects.toThrow(/line 3.*the first has 2/);
  });
});

test('Matrix Market may hold the unsigned integers of SciPy', async () => {
  const content = '%%MatrixMarket matrix coordinate unsigned-integer general\n1 2 1\n1 2 200\n';
  expect((await load(content, { as: 'ratings' })).table).toEqual([[0, 200]]);
});
