import { createRandom } from '@drsub/core';
import { expect, test } from 'vitest';
import { readData } from '../src/index.ts';
import { npy } from './support.ts';

const MARKET = '%%MatrixMarket matrix coordinate real';

/** Reads a file into `{ served: { candidate: number } }`, without the pairs that are unreachable. */
async function pairsOf(content, settings = {}) {
  const warnings = [];
  const data = await readData(content, { name: 'f', onWarning: (message) => warnings.push(message), ...settings });
  const { rows, columns, offsets, indices, values } = data.kind === 'distances' ? data.distances : data.utility;
  const { labels, rowLabels = labels } = data;
  const pairs = {};
  for (let row = 0; row < rows; row++) {
    const own = (pairs[rowLabels[row]] = {});
    const [start, end] = offsets ? offsets.subarray(row) : [row * columns, (row + 1) * columns];
    for (let k = start; k < end; k++)
      if (values[k] < Infinity) own[labels[offsets ? indices[k] : k - start]] = values[k];
  }
  return { kind: data.kind, weights: data.weights && [...data.weights], pairs, warnings };
}

const distances = (content, settings = {}) => pairsOf(content, { as: 'distances', ...settings });
const matching = (patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

const TRIPS = { a: { N: 1, S: 5 }, b: { N: 4, S: 2 }, c: { N: 9, S: 3 } };
const WIDE = 'a,1,5\nb,4,2\nc,9,3';
const LONG = 'a,N,1\na,S,5\nb,N,4\nb,S,2\nc,N,9\nc,S,3';
const BY_SITE = 'N,a,1\nS,a,5\nN,b,4\nS,b,2\nN,c,9\nS,c,3';

test.for([
  [`customer,N,S\n${WIDE}`],
  [`,N,S\n${WIDE}`],
  [`N,S\n${WIDE}`],
  ['N,S,customer\n1,5,a\n4,2,b\n9,3,c'],
  [',customer,N,S\n0,a,1,5\n1,b,4,2\n2,c,9,3'],
  [',,N,S\n,a,1,5\n,b,4,2\n,c,9,3', {}, [/column 1: left out/]],
  [`,N,S\n${WIDE}\nTotal,14,10`, {}, [/line 5: left out "Total"/]],
  [',N,S,Mean\na,1,5,3\nb,4,2,3\nc,9,3,6', {}, [/column 4: left out "Mean"/]],
  ['id,x,y,N,S\na,0,0,1,5\nb,1,1,4,2\nc,2,0,9,3', { dropColumns: ['x', 'y'] }],
  ['depot,a,b,c\nN,1,4,9\nS,5,2,3', { layout: 'wide', targetColumn: 'depot' }],
  [`store,N,S\n${WIDE}`, { layout: 'wide', sourceColumn: 'store' }],
  [`customer,site,km\n${LONG}`],
  [`site,customer,km\n${BY_SITE}`],
  [`from,to,value\n${LONG}\nTotal,,24`, {}, [/left out "Total"/]],
  [LONG, {}, [/took the 3 of column 1 as served.*--source-column/]],
  [`p,q,r\n${BY_SITE}`, { sourceColumn: 'q', targetColumn: 'p' }],
  [`from,to,km,minutes\n${LONG.replace(/$/gm, ',7')}`, { distanceColumn: 'km' }],
])('customers by sites: %j', async ([content, settings = {}, warnings = []]) => {
  for (const as of ['distances', 'similarity']) {
    if (as === 'similarity' && /km/.test(content)) continue;
    expect(await pairsOf(content, { as, ...settings })).toEqual({
      kind: as,
      pairs: TRIPS,
      warnings: matching(warnings),
    });
  }
});

const TOWNS = {
  A: { A: 0, B: 1, C: 6, D: 9 },
  B: { A: 1, B: 0, C: 5, D: 8 },
  C: { A: 6, B: 5, C: 0, D: 3 },
  D: { A: 9, B: 8, C: 3, D: 0 },
};

test.for([
  [',d,a,C,b\nA,9,0,6,1\nB,8,1,5,0\nC,3,6,0,5\nD,0,9,3,8'],
  [',A,B,C,D\nA,0\nB,1,0\nC,6,5,0\nD,9,8,3,0'],
  [',A,B,C,D\nA\nB,1\nC,6,5\nD,9,8,3'],
  [',A,B,C\nB,1,,\nC,6,5,\nD,9,8,3'],
  [',A,B,C\nB,1\nC,6,5\nD,9,8,3'],
  [',B,C,D\nA,1,6,9\nB,,5,8\nC,,,3'],
  [',A,B,C,D\nA,1e-16,1,6,9\nB,1,-2e-16,5,8\nC,6,5,0,3\nD,9,8,3,0'],
  ['town,lat,A,B,C,D\nA,5,0,1,6,9\nB,5,1,0,5,8\nC,5,6,5,0,3\nD,5,9,8,3,0', { dropColumns: ['lat'] }],
  ['from,to,km\nA,B,1\nC,A,6\nA,D,9\nB,C,5\nD,B,8\nC,D,3'],
])('one set of places: %j', async ([content, settings]) => {
  expect(await distances(content, settings)).toMatchObject({ pairs: TOWNS, warnings: [] });
});

test.for(['1\n6\n9\n5\n8\n3', npy('<f8', [6], Float64Array.of(1, 6, 9, 5, 8, 3))])(
  'condensed: case %#',
  async (content) => {
    const { pairs } = await distances(content);
    expect(Object.values(pairs).map(Object.values)).toEqual(Object.values(TOWNS).map(Object.values));
  },
);

test.for(['', 'NA', 'inf', 'Infinity', 'NaN', '-'])('%j is an unreachable pair', async (mark) => {
  const pairs = { ...TRIPS, b: { S: 2 } };
  for (const content of [`,N,S\n${WIDE}`, `customer,site,km\n${LONG}`])
    expect(await distances(content.replace('4', mark))).toMatchObject({ pairs, warnings: [] });
});

test('a pair that a sparse matrix leaves out is unreachable, and a stored 0 is not', async () => {
  const { pairs } = await distances(`${MARKET} symmetric\n3 3 2\n2 1 5\n3 2 0`);
  expect(pairs).toEqual({ 1: { 1: 0, 2: 5 }, 2: { 1: 5, 2: 0, 3: 0 }, 3: { 2: 0, 3: 0 } });
});

test('every layout gives back the generated distances and weights', async () => {
  const random = createRandom(3);
  const below = (count) => Math.floor(count * random.uniform());
  for (let trial = 0; trial < 60; trial++) {
    const name = (prefix) => (_, i) => (trial % 2 ? `${prefix}${i}` : String(i + 1));
    const [served, sites] = ['c', 's'].map((prefix) => Array.from({ length: 2 + below(7) }, name(prefix)));
    const isKept = (i, j) => i === 0 || j === 0 || below(4) > 0;
    const table = served.map((_, i) => sites.map((_, j) => (isKept(i, j) ? 1.5 + below(90) : undefined)));
    const weights = served.map(() => below(50));
    const entries = table.map((row) => sites.map((site, j) => [site, row[j]]).filter(([, km]) => km !== undefined));
    const pairs = Object.fromEntries(served.map((id, i) => [id, Object.fromEntries(entries[i])]));
    const records = served.flatMap((customer, i) =>
      entries[i].map(([site, km]) => ({ km, site, customer, demand: weights[i] })),
    );
    for (const content of [
      [['customer', ...sites, 'demand'], ...table.map((row, i) => [served[i], ...row, weights[i]])].join('\n'),
      [Object.keys(records[0]), ...records.map(Object.values).reverse()].join('\n'),
      JSON.stringify(records),
    ]) {
      const read = await distances(content, { weightColumn: 'demand' });
      expect([read.pairs, read.weights], content).toEqual([pairs, weights]);
    }
  }
});

test.for([
  [',N,S\na,1,99999\nb,4,2', /took 99999 as a distance.*blank/],
  [',N,S\na,1,\nb,4,', /"S" are all empty/],
  [',A,B,Cc\nA,0,1,6\nB,1,0,5\nC,6,5,0', /the row "C" has no column/],
  [',A,B,C\nA,0,1,6\nB,1,0,5', /no row for "C".*cut short/],
  ['0,1,2\n0,2,16\n2,0,15\n17,15,0', /first row as a header/],
  ['0,1,2,3\n1,0,2,3', /first row as a header/],
  ['customer,site,km\na,North,1\nb,NORTH,2', /"NORTH" and "North" for two places/],
  ['customer,site,km\n07,N,1\n7,S,2', /for two places/],
  ['from,to,km\na,b,1\nb,c,2\nc,d,1', /unreachable, even by way of others/],
  ['from,to,km\n1,2,5\n2,1,3\n3,1,4\n3,2,3', /same item.*"customer" and "site"/],
  ['customer,site,km,demand\na,N,1,3\na,S,2,3\nb,N,4,1', /left out "demand".*--weight-column/],
])('%j is read with a warning', async ([content, warning]) => {
  expect((await distances(content)).warnings).toContainEqual(expect.stringMatching(warning));
});

test.for([
  ['id,x,y,N,S\na,0,0,1,5\nb,1,1,4,2', /column 2: "x" seems to hold a coordinate/, 'dropColumns'],
  ['id,Lat,Lon,A,B\nA,5,8,0,2\nB,6,9,2,0', /"Lat" seems to hold a coordinate/, 'dropColumns'],
  ['id,demand,N,S\na,7,1,5\nb,1,4,2', /"demand" seems to hold weights/, 'weightColumn'],
  [`,N,S\n${WIDE}\nFixed cost,100,10`, /line 5: "Fixed cost" seems to hold costs/, ''],
  ['depot,a,b,c\nN,1,4,9\nS,5,2,3', /"depot" may be the candidates.*--target-column/, ''],
  [',N,S\na,1,-1\nb,4,2', /line 2, column 3: the distance -1 is negative/, ''],
  [',A,B,C\nB,1,,\nC,6,-5,\nD,9,8,3', /line 3, column 3: the distance -5 is negative/, ''],
  [',A,B,C\nA,0\nB,1,0\nC,6,5', /line 2: found 2 cells/, ''],
  ['from,to,km\na,N,1\na,N,2', /"a" and "N" comes again/, ''],
  ['from,to,km,minutes\na,N,1,2\na,S,2,3', /"km", "minutes"/, 'distanceColumn'],
  ['km,name,DestinationName,demand\n1,N,a,5\n2,N,b,7\n3,S,a,5\n4,S,b,7', /name both/, 'sourceColumn'],
  ['1,1,4.5\n1,2,3.5\n2,1,2.5\n2,2,7.5', /name the layout/, 'layout'],
  ['1\n2\n3\n4', /n\(n − 1\)\/2 pairs/, 'layout'],
])('%j is refused', async ([content, message, path]) => {
  await expect(distances(content)).rejects.toMatchObject({ message: expect.stringMatching(message), path });
});

test('a place may have any name once the layout is given', async () => {
  const { pairs, warnings } = await distances(',Price,Provo\na,1,5\nb,4,2', { layout: 'wide' });
  expect([pairs.a, warnings]).toEqual([{ Price: 1, Provo: 5 }, matching([/"Price".*--drop-columns/])]);
});

test('a source has one weight', async () => {
  await expect(distances('customer,site,km,n\na,N,1,3\na,S,2,4', { weightColumn: 'n' })).rejects.toThrow(
    /line 3, column 4: "a" weighs 4 here and 3 above/,
  );
});

test.for([
  'customer,warehouse,distance',
  'InputID,TargetID,Distance',
  'origin,destination,Travel time (min)',
  'from_id,to_id,dist_km',
  'Kunde,Lager,Entfernung',
  'client,depot,cost',
  'client,depot,drive_min',
  'client,depot,SHIPPINGCOST',
])('%s is guessed to be distances', async (header) => {
  expect(await pairsOf(`${header}\n${LONG}`)).toMatchObject({ kind: 'distances', pairs: TRIPS });
});

test.for([
  [`from,to,cost\n${LONG}`],
  [`customer,product,price\n${LONG}`],
  [`user,item,travelTime\n${LONG}`],
  [`user,item,minutes\n${LONG}`, { ratingColumn: 'minutes' }],
  [`km,N,S\n${WIDE}`, { layout: 'wide' }],
  [`user,cost_north,cost_south\n${WIDE}`, { layout: 'wide' }],
])('%j is maximised only as ratings', async ([content, settings]) => {
  await expect(pairsOf(content, settings)).rejects.toMatchObject({ path: 'as' });
  const { pairs } = await pairsOf(content, { as: 'ratings', ...settings });
  expect(Object.values(pairs.c)).toEqual([9, 3]);
});

test('edges with weights of their own stay a graph beside a distance', async () => {
  const content = `source,target,weight,distance\n${LONG.replace(/$/gm, ',7')}`;
  for (const weightColumn of [undefined, 'weight', 'none'])
    expect((await readData(content, { weightColumn })).kind).toBe('graph');
});

test('ratings stay ratings beside a time', async () => {
  const read = await pairsOf(`customer,store,rating,time\n${LONG.replace(/$/gm, ',7')}`);
  expect(read).toMatchObject({ kind: 'ratings', pairs: TRIPS });
});

test.for(['', 'n/a', 'NA'])('%j is no rating, and its user still counts', async (mark) => {
  const { pairs, warnings } = await pairsOf(`user,item,rating\n${LONG}\nd,N,${mark}`);
  expect([pairs, warnings]).toEqual([{ ...TRIPS, d: {} }, matching([/line 8, column 3: took a blank/])]);
});

test('an empty first column makes no header', async () => {
  expect((await pairsOf(LONG.replace(/^/gm, ','), { as: 'ratings' })).pairs).toEqual(TRIPS);
});

test.for([undefined, 'distances'])('pairs whose lines end in a delimiter keep their header (as: %s)', async (as) => {
  const text = 'from,to,km\na,x,1.5\na,y,2\nb,x,3\nb,y,1\n';
  const read = await pairsOf(text.replaceAll('\n', ',\n'), { as });
  expect(read).toEqual(await pairsOf(text, { as }));
  expect(read.pairs).toEqual({ a: { x: 1.5, y: 2 }, b: { x: 3, y: 1 } });
});

test('a first pair that is unreachable is no header', async () => {
  expect((await pairsOf('a,x,\na,y,2\nb,x,3\nb,y,1\n', { as: 'distances' })).pairs).toEqual({
    a: { y: 2 },
    b: { x: 3, y: 1 },
  });
});
