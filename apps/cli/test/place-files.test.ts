import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { sharedFile } from '@drsub/test-support';
import { expect, test } from 'vitest';
import { folder, json as launched } from './command.ts';
import { drsub, json } from './in-process.ts';

async function choose(line, cwd, run = json) {
  const { selection } = await run(['select', ...line.split(' ')], { cwd });
  return { ...selection, chosen: selection.items.toSorted().join(' ') };
}

test.for([
  ['index-and-name.csv --as features --id-column name', /^a$/],
  ['object-id.csv --as features --id-column NAME', /^a$/],
  ['trips-long.csv', /^near$/, 6],
  ['trips-gis.csv', /^near$/, 6],
  ['date-line.csv --as features', /^mid$/],
  [
    'sites-cost.csv --as features --costs sites-cost.csv --costs-item-column name --costs-value-column cost --budget 10',
    /^b$/,
  ],
  ['sites-demand.csv --as features --weight-column demand --metric l2', /^e$/, 29],
  ['empty-first-column.csv --as ratings', /^x$/, 3],
  ['line.csv --as features --metric l2', /^c$/, 102],
  ['trips-wide.csv --as distances', /^North$/, 12],
  ['rectangle.csv --as distances', /^1$/, 19],
  ['pairs.csv --as distances', /^[BC]$/, 10],
  ['unreachable.csv --as distances', /^East$/, 12],
  ['unreachable.csv --as distances -k 2', /^North South$/, 4],
  ['condensed.npy --as distances', /^2$/, 102],
  ['rounding-noise.csv --as distances', /^1$/, 0.9],
  ['negative-cosine.csv --as similarity', /^1$/, 2.1],
  ['matrix-with-extras.csv --as distances --drop-columns Lat,Lon', /^B$/, 6],
  ['matrix-in-column-b.csv --as distances', /^B$/, 6],
  ['blank-rating.csv', /^x$/, 3],
])('cases/selection: %s', async ([line, labels, total], context) => {
  const selection = await choose(line.includes('-k') ? line : `${line} -k 1`, sharedFile(context, 'cases/selection'));
  expect(selection.chosen).toMatch(labels);
  if (total) expect(selection.totalDistance ?? selection.value).toBeCloseTo(total, 9);
});

test('the three optima of San Francisco are proven, and its coordinates serve as demand and sites', async (context) => {
  const cwd = sharedFile(context, 'data/san-francisco');
  const [demand, trips, stores] = readdirSync(cwd)
    .filter((name) => name.startsWith('SF_'))
    .sort();
  const line = `${trips} --source-column DestinationName --target-column name --weight-column demand`;
  const median = await choose(`${line} -k 4`, cwd);
  expect(median).toMatchObject({ chosen: 'Store_11 Store_12 Store_15 Store_2', optimal: true });
  expect(median.totalDistance).toBeCloseTo(2_848_268_129.7145, 3);
  expect(await choose(`${line} -k 4 --radius 5000`, cwd)).toMatchObject({ value: 875_247, optimal: true });
  expect(await choose(`${line} --radius 5000 --reach 1`, cwd)).toMatchObject({
    ...{ items: { length: 8 }, countLowerBound: 8, optimal: true },
  });
  const byAir = await choose(`${demand} --sites ${stores} --weight-column POP2000 -k 4`, cwd, launched);
  expect(byAir).toMatchObject({ chosen: median.chosen, optimal: true });
});

const FILES = {
  'homes.csv': 'name,x,y,people\na,0,0,1\nb,4,0,1\nc,10,0,5',
  'depots.csv': 'y;x;depot;rent\n0;1;west;2\n0;9;east;8',
  'people.csv': 'customer,demand\nc,5\nb,1\na,1',
  'trips.csv': 'customer,depot,km,minutes\na,west,1,9\na,east,9,1\nb,west,3,9\nb,east,5,1\nc,west,9,1\nc,east,1,2',
};
const SITES = 'homes.csv --metric l2 --sites depots.csv --sites-id-column depot';

test.for([
  [`${SITES} --sites-drop-columns rent --drop-columns people`, 'west', 13],
  [`${SITES} --sites-drop-columns rent --weight-column people`, 'east', 19],
  [`${SITES} --sites-drop-columns rent --weights homes.csv --weights-value-column people`, 'east', 19],
  [
    `${SITES} --weight-column people --costs depots.csv --costs-item-column depot --costs-value-column rent --budget 5`,
    'west',
    49,
  ],
  ['trips.csv --distance-column km', 'west', 13],
  ['trips.csv --distance-column minutes', 'east', 4],
  ['trips.csv --distance-column km --weights people.csv', 'east', 19],
])('%s', async ([line, chosen, totalDistance]) => {
  expect(await choose(`${line} -k 1`, folder(FILES))).toMatchObject({ chosen, totalDistance });
});

test.for([
  ['trips.csv', /"km", "minutes".*--distance-column/],
  ['trips.csv --as distances --sites depots.csv', /--sites goes with features/],
  ['homes.csv --sites depots.csv', /"depot" holds text.*--sites-drop-columns/],
  ['homes.csv --as features --weight-column people --weights people.csv', /both give the weights/],
])('%s is refused', async ([line, message]) => {
  const { status, stderr } = await drsub(['select', ...line.split(' '), '-k', '1'], { cwd: folder(FILES) });
  expect([status > 0, stderr]).toEqual([true, expect.stringMatching(message)]);
});

test('a problem reads weights and pairs from its file, and refuses a pair that is unreachable', async () => {
  const problem = (file, settings) => ({
    objective: { type: 'facility-location', file, ...settings },
    constraint: { type: 'cardinality', k: 1 },
    rounding: 'auto',
  });
  const cwd = folder({
    ...FILES,
    'gaps.csv': 'customer,N,S\na,1,\nb,4,2',
    'homes.json': problem('homes.csv', { metric: 'l2', weightColumn: 'people' }),
    'trips.json': problem('trips.csv', { distanceColumn: 'km' }),
    'gaps.json': problem('gaps.csv', { as: 'distances' }),
  });
  expect((await json(['solve', join(cwd, 'homes.json')])).selection.items).toEqual(['c']);
  expect((await json(['solve', join(cwd, 'trips.json')])).selection.items).toEqual(['west']);
  expect((await drsub(['solve', join(cwd, 'gaps.json')])).stderr).toMatch(/1 unreachable pair.*use select/);
});
