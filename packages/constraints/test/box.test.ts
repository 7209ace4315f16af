import { box } from '@drsub/constraints';
import { isFeasibleSet } from '@drsub/core/derive';
import { cornerOf, errorOf, subsets, written } from '@drsub/test-support';
import { expect, it } from 'vitest';

const uneven = box({ lower: [0, 0.5, -3], upper: [1, 4.5, -1] });

it('projects and maximises one coordinate at a time', () => {
  expect([...written(uneven, 'project', [0.25, -1e300, 7])]).toEqual([0.25, 0.5, -1]);
  expect([...written(uneven, 'maximize', [1e-300, -1, 2])]).toEqual([1, 0.5, -1]);
});

it('knows its geometry', () => {
  expect([...uneven.lowestPoint()]).toEqual([0, 0.5, -1]);
  expect(uneven.innerBall()).toEqual({ center: Float64Array.of(0.5, 2.5, -2), radius: 0.5 });
  expect(uneven.diameter).toBeCloseTo(Math.hypot(1, 4, 2), 14);
  expect([uneven.downClosed, box({ dimension: 2, upper: 3 }).downClosed]).toEqual([false, true]);
  expect(box({ upper: [1, 0] }).innerBall().radius).toBe(0);
  for (const upper of [1e-200, 1e200]) expect(box({ dimension: 4, upper }).diameter).toBe(2 * upper);
});

it('admits exactly the corners that lie inside', () => {
  const ends = [-1, 0, 0.5, 1, 2];
  for (const [lower, upper] of ends.flatMap((a) => ends.filter((b) => a <= b).map((b) => [a, b]))) {
    const set = box({ lower: [lower, 0], upper: [upper, 1] });
    for (const items of subsets(2)) {
      const [first] = cornerOf(items, 2);
      expect(isFeasibleSet(set, items)).toBe(first >= lower && first <= upper);
    }
    expect(set.sets.matroid).toBe(lower === 0 && (upper === 0 || upper === 1));
  }
});

it.each([
  [{}, 'invalid-input', 'dimension'],
  [{ lower: [] }, 'invalid-input', 'dimension'],
  [{ lower: [0, 0], upper: [1] }, 'size-mismatch', 'upper'],
  [{ lower: [0, 2] }, 'empty-set', 'lower'],
  [{ upper: [1, Infinity] }, 'invalid-input', 'upper[1]'],
])('refuses %o', async (options, code, path) => {
  expect(await errorOf(() => box(options))).toMatchObject({ code, path, plugin: 'box' });
});
