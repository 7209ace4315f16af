import { describe, expect, test } from 'vitest';
import { load, npy } from './support.ts';

const features = (content, settings = {}) => load(content, { as: 'features', ...settings });
const ABC = ['a', 'b', 'c'];

test.for([
  [',name,x,y\n0,a,5,1\n1,b,3,0\n2,c,4,2', ABC],
  [',name,x,y\n0,a,5,1\n1,b,3,0\n2,c,4,2', ABC, { idColumn: 'name' }],
  ['Unnamed: 0,index,name,x,y\n0,7,a,5,1\n1,8,b,3,0\n2,9,c,4,2', ABC],
  ['"","OBJECTID","NAME","x","y"\n"1","1","a",5,1\n"2","2","b",3,0\n"3","3","c",4,2', ABC],
  ['name,x,y,region_id\na,5,1,7\nb,3,0,7\nc,4,2,8', ABC],
  ['"x" "y"\n"1" 5 1\n"2" 3 0\n"3" 4 2', ['1', '2', '3']],
  ['x,y,FID\n5,1,4\n3,0,5\n4,2,6', ['4', '5', '6']],
  ['Cust no.,x,y\n1,5,1\n2,3,0\n3,4,2', ['1', '2', '3']],
  ['store,x,y\n1001,5,1\n1005,3,0\n1002,4,2', ['1001', '1005', '1002']],
  ['name,x,demand,y\na,5,70,1\nb,3,10,0\nc,4,20,2', ABC, { weightColumn: 'demand' }],
  ['town,x,y,rent\na,5,1,70\nb,3,0,10\nc,4,2,20', ABC, { shared: { columns: ['rent'], idColumn: 'town' } }],
])('ids, and columns that are read for something else, are no features: %j', async ([content, labels, settings]) => {
  const data = await features(content, settings);
  expect(data).toMatchObject({ labels, featureNames: ['x', 'y'], warnings: [] });
  expect(data.table.join(';')).toBe('5,1;3,0;4,2');
});

test.for([
  ['x,stores\n5.5,1\n3.5,4\n4.5,2', ['x', 'stores']],
  ['name,key,tempo\na,5,1.5\nb,5,4.5\nc,4,2.5', ['key', 'tempo']],
  ['name,no,co\na,5,1\nb,3,4\nc,4,2', ['no', 'co']],
  ['acid,humid\n5,1\n3,4\n4,2', ['acid', 'humid']],
])('a measurement stays a feature: %j', async ([content, featureNames]) => {
  expect(await features(content)).toMatchObject({ featureNames });
});

test.for([
  ['lat,lon', 0],
  ['Longitude,Latitude', 1],
  ['stop_lng,stop_lat', 1],
])('%s are coordinates, and show the kind', async ([header, latitude]) => {
  expect(await load(`name,${header}\na,5,1\nb,3,0`)).toMatchObject({
    kind: 'features',
    coordinates: { latitude, longitude: 1 - latitude },
    warnings: [],
  });
});

test('places need no names of their own, and other columns are no hindrance', async () => {
  const content = 'country,lat,lon,note,population\nFR,48.8,2.3,x,90\nFR,45.7,4.8,,10';
  expect(await features(content, { weightColumn: 'population' })).toMatchObject({
    labels: ['0', '1'],
    featureNames: ['lat', 'lon'],
    weights: Float64Array.of(90, 10),
    warnings: [],
  });
});

test.for([
  ['name,x,y,demand\na,5,1,2\nb,3,0,1', {}, /"demand" as a feature.*--weight-column/],
  ['name,lat,lon,pop\na,5,1,2\nb,3,0,1', { places: true }, /left out "pop".*--weight-column/],
  ['name,lat,lon,floors\na,5,1,2\nb,3,0,1', { places: true }, /left out "floors".*--metric/],
  ['name,x,y,cost\na,5,1,2\nb,3,0,1', {}, /"cost" as a feature.*--costs/],
  ['name,age,income\na,30,50000.5\nb,45,82000', {}, /"income".*nearly all of the distances.*--drop-columns/],
  ['name,x,notes,y\na,5,,1\nb,3,,0', {}, /column 3: left out "notes", which is empty/],
  ['name,lat,lon\na,5400000,410000\nb,5400900,410700', {}, /too large for degrees/],
])('%j is read with a warning', async ([content, settings, warning]) => {
  expect((await features(content, settings)).warnings).toEqual([expect.stringMatching(warning)]);
});

test.for([
  ['name,x,w\na,5,-1\nb,3,2', /line 2, column 3: the weight -1 is negative/],
  ['name,x,w\na,5,1\nb,3,', /line 3, column 3: expected a finite number/],
])('a bad weight is placed: %j', async ([content, message]) => {
  await expect(features(content, { weightColumn: 'w' })).rejects.toThrow(message);
});

describe('a bare array that is not square', () => {
  const arrayOf = (entry, options?) =>
    npy(
      '<f4',
      [30, 8],
      Float32Array.from({ length: 240 }, (_, k) => entry(Math.sin(k * k), k)),
      options,
    );
  const lengthOfRow = (k) => Math.hypot(...Array.from({ length: 8 }, (_, j) => Math.sin((k - (k % 8) + j) ** 2)));

  test.for([
    ['embeddings', arrayOf((x) => 3 * x)],
    ['embeddings by column', arrayOf((x) => 3 * x, { fortran: true })],
    ['embeddings of length 1', arrayOf((x, k) => x / lengthOfRow(k))],
  ])('is guessed as features, with a warning, if it is like %s', async ([, bytes]) => {
    const { table } = await load(bytes, { as: 'features' });
    const warnings = [expect.stringMatching(/took each row as an item's features; if these are similarities/)];
    expect(await load(bytes)).toMatchObject({ kind: 'features', guessed: true, table, warnings });
  });

  test.for([
    ['distances', arrayOf((x) => 9 * Math.abs(x))],
    ['distances with rounding below 0', arrayOf((x) => Math.max(-1e-8, 9 * x))],
    ['ratings with −1 for none', arrayOf((x) => (x < 0 ? -1 : 5 * x))],
    ['negated distances', arrayOf((x) => -9 * Math.abs(x))],
    ['cosines', arrayOf((x) => x)],
  ])('is asked about if it could be %s', async ([, bytes]) => {
    await expect(load(bytes)).rejects.toThrow('cannot tell what a 30 × 8 matrix holds');
  });
});
