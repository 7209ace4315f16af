import { createRandom } from '@drsub/core';
import {
  contains,
  diameterOf,
  domainOf,
  gradientOf,
  isFeasibleSet,
  lowestPointOf,
  partitionBuilder,
  setRulesOf,
  trackerOf,
} from '@drsub/core/derive';
import { differenceGradient, heightOf } from '@drsub/core/internal';
import { distance, norm } from '@drsub/core/vector';
import {
  bisectedProjection,
  cornerOf,
  inner,
  largestGap,
  randomCut,
  randomPoint,
  subsets,
  sum,
  written,
} from '@drsub/test-support';
import { describe, expect, it } from 'vitest';

/** {0 ≤ x ≤ 1, least ≤ ⟨costs, x⟩ ≤ most}, with nothing but a projection. */
const band = (costs, least, most) => ({
  dimension: costs.length,
  project: (y, out) => out.set(bisectedProjection(y, least, most, costs)),
});

it.each([0, 1e-200, 1, 1e200])('lengths are right at the scale %d', (scale) => {
  const x = Float64Array.of(3 * scale, -4 * scale);
  expect(Math.abs(norm(x) - 5 * scale)).toBeLessThanOrEqual(1e-15 * scale);
  expect(Math.abs(distance(x, new Float64Array(2)) - 5 * scale)).toBeLessThanOrEqual(1e-15 * scale);
});

describe('differences', () => {
  it.each([1, 5])('match the gradient on [0, %d]², and never leave it', (upper) => {
    const value = ([a, b]) => (Math.min(a, b) < 0 || Math.max(a, b) > upper ? NaN : Math.log(1 + a + 2 * b));
    const gradient = differenceGradient({ dimension: 2, value }, Float64Array.of(upper, upper));
    const places = [0, 1e-9, 0.3, 1 - 1e-9, 1].map((share) => share * upper);
    for (const [a, b] of places.flatMap((a) => places.map((b) => [a, b]))) {
      const expected = [1 / (1 + a + 2 * b), 2 / (1 + a + 2 * b)];
      expect(largestGap(written({ gradient }, 'gradient', [a, b]), expected)).toBeLessThan(1e-8);
    }
  });

  it('are exact for a multilinear function', () => {
    const gradient = gradientOf({ dimension: 2, multilinear: true, value: ([a, b]) => 3 * a - a * b });
    expect([...written({ gradient }, 'gradient', [0.25, 0.5])]).toEqual([2.5, -0.25]);
  });

  it("give way to the objective's own gradient, which keeps its `this`", () => {
    const gradient = gradientOf({
      dimension: 1,
      slope: 7,
      value: () => 0,
      gradient(_, out) {
        out[0] = this.slope;
      },
    });
    expect(written({ gradient }, 'gradient', [0.5])[0]).toBe(7);
  });
});

describe('geometry', () => {
  it('finds the lowest point above a plane, whose height is least/Σcosts', () => {
    const random = createRandom(1);
    for (let trial = 0; trial < 10; trial++) {
      const costs = randomPoint(random, 6, 0.2, 2);
      const height = 0.9 * random.uniform();
      const set = band(costs, height * sum(costs), Infinity);
      const lowest = lowestPointOf(set);
      expect(contains(set, lowest)).toBe(true);
      expect(heightOf(lowest, domainOf(set)) - height).toBeLessThan(1e-3);
    }
  });

  it('finds the origin where the set holds it', () => {
    expect([...lowestPointOf(band([1, 2], 0, 1))]).toEqual([0, 0]);
  });

  it('measures heights and diameters in the bounds', () => {
    const bounds = { lower: Float64Array.of(1, 0), upper: Float64Array.of(1.5, 4) };
    expect(heightOf(Float64Array.of(0.75, 3), domainOf({ dimension: 2, bounds }))).toBe(0.75);
    expect(diameterOf({ dimension: 2, bounds })).toBeCloseTo(Math.hypot(0.5, 4), 14);
    expect(diameterOf({ dimension: 9 })).toBe(3);
  });

  it('holds no point with NaN', () => {
    expect(contains({ dimension: 1, project: (y, out) => out.set(y) }, Float64Array.of(NaN))).toBe(false);
  });
});

describe('sets', () => {
  it('are tracked through values at corners', () => {
    const random = createRandom(2);
    const objective = randomCut(random, 5);
    const tracker = trackerOf(objective, [1, 3]);
    const corner = cornerOf([1, 3], 5);
    for (let move = 0; move < 50; move++) {
      const item = random.integer(5);
      const marginal = objective.value(corner.with(item, 1)) - objective.value(corner.with(item, 0));
      expect(tracker.marginal(item)).toBeCloseTo(marginal, 12);
      tracker[corner[item] ? 'remove' : 'add'](item);
      corner[item] = 1 - corner[item];
      expect(tracker.value()).toBe(objective.value(corner));
    }
  });

  it('fit by projection exactly where they are within the budget', () => {
    const costs = [1, 2, 3, 4];
    const constraint = band(costs, 0, 5);
    for (const set of subsets(4)) {
      const within = inner(cornerOf(set, 4), costs) <= 5;
      const builder = setRulesOf(constraint).build();
      expect(set.every((item) => builder.fits(item) && (builder.add(item), true))).toBe(within);
      expect(isFeasibleSet(constraint, set)).toBe(within);
    }
  });

  it('are feasible when they meet every rule', () => {
    const partition = { groupOf: Int32Array.of(0, 0, 1, 1, -1), limits: [1, 2] };
    const accepts = (items) => items.length !== 3;
    const constraint = {
      dimension: 5,
      sets: { build: () => partitionBuilder(partition), required: [2], atLeast: 2, accepts },
    };
    for (const set of subsets(5)) {
      const expected = !(set.includes(0) && set.includes(1)) && set.includes(2) && [2, 4].includes(set.length);
      expect(isFeasibleSet(constraint, set)).toBe(expected);
    }
    for (const set of [
      [2, 2],
      [2, 5],
      [2, -1],
      [2, 0.5],
    ])
      expect(isFeasibleSet(constraint, set)).toBe(false);
  });

  it('regain room when an item leaves', () => {
    const builder = partitionBuilder({ groupOf: new Int32Array(2), limits: [1] });
    builder.add(0);
    expect(builder.fits(1)).toBe(false);
    builder.remove(0);
    expect(builder.fits(1)).toBe(true);
  });
});
