import { createRandom, select } from 'drsub';
import { expect, it } from 'vitest';
import { flattened, nearestSites } from '../src/geometry.ts';

const random = createRandom(0);
const points = Array.from({ length: 60 }, () => [360 * random.uniform() - 180, 160 * random.uniform() - 80]);

it.each([
  ['on a plane', {}, { features: points, metric: 'l2' }],
  ['within a radius', { radius: 40 }, { features: points, metric: 'l2', radius: 40 }],
  ['on the globe', { onGlobe: true }, { features: points.map((point) => point.toReversed()), metric: 'haversine' }],
])('joins each place to the site that select gives it, %s', async (_, land, input) => {
  const { selection } = await select({ ...input, k: 5, effort: 0, assignments: true });
  expect(nearestSites({ points, ...land }, selection.indices)).toEqual(selection.assignments);
});

it('keeps neighbours across the date line together, with east to the right and north up', () => {
  const places = [
    [179, 0],
    [-179, 1],
  ];
  const [west, east] = places.map(flattened({ points: places, onGlobe: true }));
  expect((east[0] - west[0]) / (west[1] - east[1])).toBeCloseTo(2, 2);
  expect(east[0]).toBeGreaterThan(west[0]);
});
