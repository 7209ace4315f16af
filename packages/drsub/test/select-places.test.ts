import { sum } from '@drsub/test-support';
import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import { createRandom, definePlugin, select } from '../src/index.ts';

const range = (length) => Array.from({ length }, (_, i) => i);
const subsets = (n) => range(2 ** n).map((bits) => range(n).filter((i) => (bits >> i) & 1));
const near = (value) => expect.closeTo(value, 8 - Math.log10(1 + Math.abs(value)));

const EARTH = 6371.0088;
const RADIAN = Math.PI / 180;
const dot = (a, b) => sum(a.map((x, i) => x * b[i]));
const FORMULAS = {
  sqeuclidean: (a, b) => sum(a.map((x, i) => (x - b[i]) ** 2)),
  l2: (a, b) => Math.hypot(...a.map((x, i) => x - b[i])),
  manhattan: (a, b) => sum(a.map((x, i) => Math.abs(x - b[i]))),
  cosine: (a, b) => Math.max(0, 1 - dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b))),
  // Vincenty's formula on a sphere, which shares no step with the chords that the library takes.
  haversine(a, b) {
    const [p, q, turn] = [a[0], b[0], b[1] - a[1]].map((degrees) => degrees * RADIAN);
    const { sin, cos } = Math;
    const across = Math.hypot(cos(q) * sin(turn), cos(p) * sin(q) - sin(p) * cos(q) * cos(turn));
    return EARTH * Math.atan2(across, sin(p) * sin(q) + cos(p) * cos(q) * cos(turn));
  },
};

const ITEMS = 8;

/** Some of the limits, and a test of them that shares nothing with the library. */
function limitsFrom(random, hasReach) {
  const toss = (chance) => random.uniform() < chance;
  const costs = range(ITEMS).map(() => 1 + Math.floor(5 * random.uniform()));
  const groups = range(ITEMS).map(() => Math.floor(3 * random.uniform()));
  const limits = {
    ...(toss(0.35) && { costs, budget: costs[0] + 5 }),
    ...(toss(0.35) && { groups, perGroup: 1 }),
    ...(toss(0.3) && { include: [0] }),
    ...(toss(0.3) && { exclude: [1, 5] }),
    ...(toss(0.25) && { constraint: { type: 'partition-matroid', groups: [[2, 3, 4, 6]], limits: 1 } }),
  };
  if (!hasReach && (toss(0.6) || !(limits.budget ?? limits.perGroup))) limits.k = 1 + Math.floor(4 * random.uniform());
  const allows = (set) =>
    set.length <= (limits.k ?? ITEMS) &&
    sum(set.map((i) => costs[i])) <= (limits.budget ?? Infinity) &&
    (!limits.groups || new Set(set.map((i) => groups[i])).size === set.length) &&
    (!limits.include || set.includes(0)) &&
    !set.some((i) => limits.exclude?.includes(i)) &&
    (!limits.constraint || set.filter((i) => [2, 3, 4, 6].includes(i)).length <= 1);
  return { limits, allows, sets: subsets(ITEMS).filter((set) => set.length > 0 && allows(set)) };
}

/** Whole or fractional, of very different sizes, and the second is 0. */
function weightsFrom(random, rows) {
  const rounded = random.uniform() < 0.5 ? Math.ceil : Number;
  return range(rows).map((row) => (row === 1 ? 0 : rounded(100 * random.uniform() ** 3)));
}

/** Holds one answer to enumeration over `table`, which has a row for each that is served. */
async function check(data, table, { weighted, aim }, random) {
  const weights = weighted ? weightsFrom(random, table.length) : undefined;
  const finite = table.flat().filter((distance) => distance > 1e-9 && distance < Infinity);
  const radius = aim === 'median' ? undefined : 1.0001 * finite.toSorted((a, b) => a - b)[finite.length >> 2];
  const reach = aim === 'reach' ? [0.5, 0.8, 1][Math.floor(3 * random.uniform())] : undefined;
  const { limits, allows, sets } = limitsFrom(random, aim === 'reach');

  const distancesTo = (set) => table.map((row) => Math.min(...set.map((item) => row[item])));
  const weigh = (amounts) =>
    sum(amounts.map((amount, row) => (weights?.[row] === 0 ? 0 : (weights?.[row] ?? 1) * amount)));
  const total = (set) => weigh(distancesTo(set));
  const covered = (set) => weigh(distancesTo(set).map((distance) => Number(distance <= (radius ?? Number.MAX_VALUE))));
  const whole = weigh(table.map(() => 1));
  const enough = sets.filter((set) => covered(set) >= (reach ?? 0) * whole * (1 - 1e-12));

  const answer = select({ ...data, ...limits, weights, radius, reach, assignments: true });
  if (enough.length === 0)
    return expect(answer).rejects.toThrow(/reach: no (item covers|set within the limits covers)/);
  const { selection, warnings } = await answer;
  const { indices } = selection;
  expect([allows(indices), selection.optimal]).toEqual([true, selection.gap === 0]);
  // With no grain, a proof closes within a billionth of the value, which may show in a far smaller total distance.
  const hasGrain = [...finite, ...(weights ?? [])].every(Number.isInteger);
  expect(selection.gap).toBeLessThanOrEqual(aim === 'median' && !hasGrain ? 1e-6 : 0);

  if (aim === 'reach') {
    const fewest = Math.min(...enough.map(({ length }) => length));
    expect([indices.length, selection.countLowerBound]).toEqual([fewest, fewest]);
    expect(enough).toContainEqual(indices);
  } else expect(covered(indices)).toEqual(near(Math.max(...sets.map(covered))));

  const least = Math.min(...sets.map(total));
  if (aim !== 'median') {
    expect(selection).toMatchObject({ value: near(covered(indices)), totalWeight: near(whole) });
  } else if (least < Infinity) {
    expect([total(indices), selection.totalDistance]).toEqual([near(least), near(least)]);
    expect(selection.totalDistanceLowerBound).toBeLessThanOrEqual(least * (1 + 1e-9));
    const rises = indices.map((item) => total(indices.filter((other) => other !== item)) - least);
    if (indices.length > 1) expect(selection.contributions).toEqual(rises.map((r) => (r < Infinity ? near(r) : null)));
  } else {
    expect(selection).toMatchObject({ totalDistance: null, totalDistanceLowerBound: null });
    const first = distancesTo(indices).findIndex((distance, row) => distance === Infinity && weights?.[row] !== 0);
    expect(warnings).toContainEqual(expect.stringMatching(`no chosen item reaches \\d+ rows? \\(at index ${first}\\b`));
  }

  const served = distancesTo(indices).map((distance) =>
    distance <= (radius ?? Number.MAX_VALUE) ? near(distance) : null,
  );
  expect(selection.assignmentDistances).toEqual(served);
  expect(selection.assignments.map((item, row) => (item < 0 ? null : table[row][item]))).toEqual(served);
  expect([-1, ...indices]).toEqual(expect.arrayContaining(selection.assignments));
}

const MIXES = ['median', 'radius', 'reach'].flatMap((aim) =>
  [false, true].flatMap((weighted) => [false, true].map((apart) => ({ aim, weighted, apart }))),
);
const DRAWS = 6;

describe.for(Object.keys(FORMULAS))('%s agrees with enumeration', (metric) => {
  test.for(MIXES)('for $aim, weighted: $weighted, with sites: $apart', async (mix) => {
    const random = createRandom(100 * metric.length + MIXES.indexOf(mix));
    for (const draw of range(DRAWS)) {
      // The whole globe, the date line, and a pole.
      const onGlobe = (u, v) =>
        [
          [180 * u - 90, 360 * v - 180],
          [4 * u - 18, ((358 + 4 * v) % 360) - 180],
          [90 - 3 * u, 360 * v],
        ][draw % 3];
      const point = () =>
        metric === 'haversine'
          ? onGlobe(random.uniform(), random.uniform())
          : range(3).map(() => (draw % 2 ? 1 + Math.floor(4 * random.uniform()) : 10 * random.uniform() - 5));
      const features = range(mix.apart ? 11 : ITEMS).map(point);
      const sites = mix.apart ? range(ITEMS).map(point) : undefined;
      const table = features.map((row) => (sites ?? features).map((site) => FORMULAS[metric](row, site)));
      await check({ features, sites, metric }, table, mix, random);
    }
  });
});

function sparseOf(table) {
  const rows = table.map((row) => range(row.length).filter((item) => row[item] < Infinity));
  return {
    rows: table.length,
    columns: table[0].length,
    offsets: Int32Array.from(range(rows.length + 1), (end) => rows.slice(0, end).flat().length),
    indices: Int32Array.from(rows.flat()),
    values: Float64Array.from(table.flat().filter((distance) => distance < Infinity)),
  };
}

describe.for([0, 0.3, 0.7])('distances of which %d are unreachable agree with enumeration', (missing) => {
  test.for(MIXES)('for $aim, weighted: $weighted, rectangular: $apart', async (mix) => {
    const random = createRandom(1000 * missing + MIXES.indexOf(mix));
    for (const draw of range(2 * DRAWS)) {
      const rounded = draw % 3 ? Math.ceil : Number;
      const entry = () => (random.uniform() < missing ? Infinity : rounded(50 * random.uniform()));
      const table = range(mix.apart ? 11 : ITEMS).map((row) =>
        range(ITEMS).map((item) => (item === row % ITEMS ? (row % 3) * Number(mix.apart) : entry())),
      );
      let distances = draw % 2 ? sparseOf(table) : table;
      if (!mix.apart && draw % 4 === 0) {
        distances = table.flatMap((row, i) => row.slice(i + 1));
        for (const i of range(ITEMS)) for (const j of range(i)) table[i][j] = table[j][i];
      }
      await check({ distances }, table, mix, random);
    }
  });
});

test.for([
  ['across the date line', [0, 179.5], [0, -179.5], 1],
  ['on the date line, written both ways', [12, 180], [12, -180], 0],
  ['from 0 to 360', [0, 359], [0, 1], 2],
  ['at a pole', [90, 10], [90, -135], 0],
  ['over a pole', [-89, 30], [-89, -150], 2],
  ['between the poles', [90, 0], [-90, 77], 180],
  ['to the antipode', [0, 20], [0, -160], 180],
  ['over a centimetre', [45, 7], [45 + 1e-7, 7], 1e-7],
])('haversine is right %s', async ([, place, site, degrees]) => {
  const { selection } = await select({ features: [place], sites: [site], metric: 'haversine', k: 1 });
  expect(selection.totalDistance).toBeCloseTo(degrees * RADIAN * EARTH, 8);
});

describe('unreachable pairs', () => {
  const far = Infinity;

  test('a row that nothing reaches is named, unless it weighs nothing or there is a radius', async () => {
    const distances = [
      [1, 2],
      [far, far],
      [5, 3],
    ];
    await expect(select({ distances, k: 1 })).rejects.toThrow('no item reaches 1 row (at index 1)');
    const { selection } = await select({ distances, k: 1, weights: [1, 0, 1], assignments: true });
    expect(selection).toMatchObject({ totalDistance: 5, assignments: [1, -1, 1], assignmentDistances: [2, null, 3] });
    expect((await select({ distances, k: 1, radius: 3 })).selection).toMatchObject({ value: 2, totalWeight: 3 });
    await expect(select({ distances, radius: 3, reach: 1 })).rejects.toThrow('at most 66.6666% can be covered');
  });

  test('one light row is reached at any price, and no figure shows a penalty', async () => {
    const distances = [...range(30).map(() => [0, 9]), [far, 9]];
    const result = await select({ distances, k: 1, weights: [...range(30).map(() => 1000), 1] });
    expect(result).toMatchObject({ value: 0, warnings: [] });
    expect(result.selection).toMatchObject({ indices: [1], totalDistance: 270_009, upperBound: 0, optimal: true });
  });

  test('where no set reaches all, the most weight is reached', async () => {
    const distances = [
      [9, far],
      [9, far],
      [9, far],
      [far, 1],
      [far, 1],
    ];
    const { selection, warnings } = await select({ distances, k: 1, weights: [100, 100, 100, 149, 150] });
    expect(selection).toMatchObject({ indices: [0], totalDistance: null, optimal: true });
    expect(warnings).toEqual([expect.stringContaining('2 rows (at index 3, at index 4)')]);
  });
});

test('no bound within a radius exceeds all the weight', async () => {
  const random = createRandom(3);
  for (const k of range(8)) {
    const features = range(200).map(() => [random.uniform(), random.uniform()]);
    const { selection } = await select({ features, metric: 'l2', radius: 0.35, k: k + 1, effort: 0 });
    const { value, upperBound, gap, optimal } = selection;
    expect(upperBound).toBeLessThanOrEqual(200);
    expect([gap, optimal]).toEqual([near(1 - value / upperBound), value === upperBound]);
  }
});

describe('reach', () => {
  test.for(range(12))('bounds the count at any effort, for sets and graphs: draw %i', async (seed) => {
    const random = createRandom(seed);
    const n = 11;
    const edges = range(n).map((u) => [u, (u + 1 + Math.floor((n - 1) * random.uniform())) % n]);
    const around = range(n).map((u) => [...new Set(edges.filter((edge) => edge.includes(u)).flat())]);
    const weights = weightsFrom(random, n);
    const reach = seed % 2 ? 1 : 0.9;
    const covers = (set) =>
      sum([...new Set(set.flatMap((u) => around[u]))].map((v) => weights[v])) >= reach * sum(weights) - 1e-9;
    const fewest = Math.min(...subsets(n).flatMap((set) => (covers(set) ? set.length : [])));
    for (const data of [{ sets: around }, { graph: edges }]) {
      for (const effort of [0, 1]) {
        const { indices, countLowerBound, optimal } = (await select({ ...data, weights, reach, effort })).selection;
        expect([covers(indices), optimal]).toEqual([true, indices.length === countLowerBound]);
        expect(countLowerBound).toBeLessThanOrEqual(fewest);
        if (effort > 0) expect(countLowerBound).toBe(indices.length);
      }
    }
  });

  test('a share that rounding would miss is met, and so is a distance on the radius', async () => {
    const sets = range(100).map((i) => [i]);
    expect((await select({ sets, reach: 0.07 })).selection.indices).toHaveLength(7);
    const features = [[0.1], [0.4], [0.7]];
    expect((await select({ features, metric: 'l2', radius: 0.3, reach: 1 })).selection.indices).toEqual([1]);
  });
});

test.for([
  [
    {
      similarity: [
        [3, 1, 9],
        [1, 2, 9],
        [2, 2, 9],
        [0, 0, 9],
      ],
    },
    { assignments: [0, 1, 0, -1] },
  ],
  [
    {
      ratings: [
        { user: 'ann', item: 'b', rating: 4 },
        { user: 'bob', item: 'c', rating: 5 },
        { user: 'cat', item: 'a', rating: 1 },
      ],
    },
    { assignments: [1, -1, 0], rowLabels: ['ann', 'bob', 'cat'] },
  ],
  [{ sets: [['x'], ['x', 'y'], ['z']] }, { assignments: [0, 1, -1], rowLabels: ['x', 'y', 'z'] }],
  [
    {
      graph: [
        ['a', 'b'],
        ['b', 'd'],
        ['c', 'e'],
      ],
    },
    { assignments: [0, 1, -1, 1, -1], rowLabels: ['a', 'b', 'c', 'd', 'e'] },
  ],
  [
    { features: [[0], [4], [2]], labels: ['a', 'b', 'c'] },
    { assignments: [0, 1, 0], assignmentDistances: [0, 0, 4], rowLabels: ['a', 'b', 'c'] },
  ],
  [
    { features: [[5], [0]], sites: [[1], [3], [5]], labels: ['a', 'b', 'c'] },
    { assignments: [1, 0], assignmentDistances: [4, 1] },
  ],
])('each kind assigns its rows, to the first among equals: %j', async ([data, expected]) => {
  const { selection } = await select({ ...data, k: 2, include: [0, 1], assignments: true });
  const { assignments, assignmentDistances, rowLabels } = selection;
  expect({ assignments, assignmentDistances, rowLabels }).toEqual(expected);
});

const spread = definePlugin({
  kind: 'objective',
  name: 'spread',
  options: z.object({ features: z.array(z.array(z.number())), metric: z.string() }),
  create: ({ features }) => ({ dimension: features.length, monotone: true, value: (x) => x[0] + 2 * x[1] }),
});

test.for([
  { k: 1 },
  { k: 1, radius: 1 },
  { reach: 1, radius: 1 },
  { k: 1, objective: 'facility-location' },
  { k: 1, objective: 'spread' },
])('"euclidean" warns once that it is squared: %j', async (options) => {
  const heard = [];
  const call = { plugins: [spread], onWarning: (message) => heard.push(message) };
  const { warnings } = await select({ features: [[0], [3]], metric: 'euclidean', ...options }, call);
  expect(warnings).toEqual([expect.stringContaining('"euclidean" is the squared distance')]);
  expect(heard).toEqual(warnings);
});
