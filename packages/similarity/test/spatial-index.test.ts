import { createRandom } from '@drsub/core';
import { finished } from '@drsub/core/internal';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { NearPairs, Space, largestIn, nearestAmong, pairsWithin, spanOf } from '../src/index.ts';
import { TWISTS, cloud } from './clouds.ts';

const METRICS = ['sqeuclidean', 'l2', 'manhattan', 'cosine', 'haversine'];
const range = (length) => [...Array(length).keys()];

function scanned(places, threads = 1) {
  const space = Space.of(places).useThreads(threads);
  space.isScanned = true;
  expect(space.index.simd).toBe(true);
  return space;
}

/** Every pair that `within` reads, as site, place and distance. */
function pairsOf({ index }, sites, radii, between = () => undefined) {
  const pairs = [];
  const steps = index.within(Int32Array.from(sites), radii, (listed, count) => {
    for (let k = 0; k < count; k++) pairs.push([sites[listed], index.places[k], index.distances[k]]);
  });
  while (!steps.next().done) between();
  return pairs;
}

describe.each(Object.keys(TWISTS))('on rows that are %s', (name) => {
  const cases = METRICS.flatMap((metric, m) =>
    [1, 3, 24, 70].map((columns, c) => {
      const random = createRandom(10 * m + c);
      const features = cloud(random, 150 + c, columns, metric, TWISTS[name]);
      const sites = c % 2 === 0 ? undefined : cloud(random, 67, columns, metric, TWISTS[name]);
      return { random, space: () => scanned({ features, sites, metric }) };
    }),
  );

  test('no near pair is lost, and no distance is too high or much too low', () => {
    for (const { random, space: make } of cases) {
      const space = make();
      const { rows } = space.index.order;
      const sites = range(space.sites.rows);
      // Each radius falls right on a pair, where rounding would lose it.
      const radii = Float64Array.from(rows, (row) => space.reduced(row, random.integer(sites.length)));
      [radii[0], radii[1], radii[2]] = [-Infinity, 0, Infinity];
      const found = new Map(
        pairsOf(space, sites, radii).map(([site, place, distance]) => [site * rows.length + place, distance]),
      );
      const lowest = 1 - 2e-5 * (space.served.columns + 16);
      const faults = sites.flatMap((site) =>
        range(rows.length).filter((place) => {
          const [exact, given] = [space.reduced(rows[place], site), found.get(site * rows.length + place)];
          return given === undefined
            ? exact <= radii[place]
            : given > exact || given < lowest * exact || given > radii[place];
        }),
      );
      expect(faults).toEqual([]);
    }
  });

  test('the nearest sites and the largest distance are exact', () => {
    for (const { random, space: make } of cases) {
      const space = make();
      const sites = range(space.sites.rows);
      const all = range(space.served.rows).flatMap((row) => sites.map((site) => space.between(row, site)));
      expect(largestIn(space)).toBe(Math.max(...all));
      expect(spanOf(space)).toBeGreaterThanOrEqual(Math.max(...all));
      random.shuffle(sites);
      for (const chosen of [sites.slice(0, 2), sites.slice(0, 66)]) {
        const byDistance = range(space.served.rows).map((row) => {
          const reduced = new Float64Array(sites.length);
          for (const site of chosen) reduced[site] = space.reduced(row, site);
          return chosen.toSorted((a, b) => reduced[a] - reduced[b]);
        });
        const expected = [...space.index.order.rows].flatMap((row) => [...byDistance[row], -1].slice(0, 3));
        expect([...finished(space.index.nearest(chosen, 3)).items]).toEqual(expected);
        expect([...nearestAmong(space, chosen).indices]).toEqual(byDistance.map(([first]) => first));
      }
    }
  });
});

describe('on several blocks of rows', () => {
  const features = cloud(createRandom(1), 9000, 5, 'l2');
  const places = { features, metric: 'l2' };
  const sites = range(4200);
  const radii = new Float64Array(9000).fill(0.2);
  const alone = pairsOf(scanned(places), sites, radii);
  afterEach(() => vi.unstubAllGlobals());

  test('the kernel finds what plain loops do, and passes over most pairs', () => {
    const [space, plain] = [scanned(places), Space.of(places)];
    plain.isScanned = false;
    const few = { ...places, sites: { rows: 70, columns: 5, values: features.values.subarray(0, 350) } };
    expect(pairsWithin(scanned(few), 0.7, 1e6)).toEqual(pairsWithin(Space.of(few), 0.7, 1e6));
    expect(nearestAmong(space, range(300))).toEqual(nearestAmong(plain, range(300)));
    const before = space.index.terms.kernel;
    pairsOf(space, sites, radii);
    expect(space.index.terms.kernel - before).toBeLessThan(0.25 * 9000 * 4200 * 5);
  });

  test('any number of threads reads the same pairs in the same order', async () => {
    const space = scanned(places, 3);
    for (const threads of [3, 2, 4]) {
      expect(pairsOf(space.useThreads(threads), sites, radii).join()).toBe(alone.join());
      // Threads take a moment to start.
      await new Promise((resume) => setTimeout(resume, 150));
    }
  });

  test('a scan that pauses is not disturbed by another', () => {
    const space = scanned(places, 2);
    let pauses = 0;
    const other = () =>
      (pauses += Math.sign(
        pairsOf(
          space,
          [5, 9],
          radii.map(() => 3),
        ).length,
      ));
    expect(pairsOf(space, sites, radii, other).join()).toBe(alone.join());
    expect(pauses).toBeGreaterThan(1);
  });

  test('it runs without shared memory', () => {
    vi.stubGlobal('SharedArrayBuffer', undefined);
    expect(pairsOf(scanned(places, 4), sites, radii).join()).toBe(alone.join());
  });

  test('pairs are stored by site, and only whole where room runs out', () => {
    const expected = new Map(sites.map((site) => [site, []]));
    for (const [site, place, distance] of alone) expected.get(site).push([place, distance]);
    const copy = (_, distances, count, out, at) => out.set(distances.subarray(0, count), at);
    for (const room of [alone.length, alone.length >> 1]) {
      const pairs = new NearPairs(scanned(places).index, room);
      expect(finished(pairs.add(sites, radii, copy))).toBe(room === alone.length);
      const { items, starts, ends, rowAt, utilityAt } = pairs;
      expect(items.length).toBeGreaterThan(room === alone.length ? 4199 : 1000);
      const columnOf = (site) =>
        range(ends[site] - starts[site]).map((k) => [rowAt[starts[site] + k], utilityAt[starts[site] + k]]);
      expect(items.map(columnOf).join(';')).toBe(items.map((site) => expected.get(site)).join(';'));
    }
  });
});
