import { intersection, knapsack, polytope } from '@drsub/constraints';
import { createRandom } from '@drsub/core';
import { errorOf, inner, largestGap, written } from '@drsub/test-support';
import { expect, test } from 'vitest';
import { exactProjection } from './polytope-exact.ts';
import { families, highsMaximum, normalized, violationOf } from './polytope-support.ts';

const times = (x, units) => x.map((entry, j) => entry * units[j]);
const over = (x, units) => x.map((entry, j) => entry / units[j]);

// Powers of two change no digit, so the set in ordinary units is an exact reference.
test.each(Object.keys(families))('columns whose units differ by up to 2³⁶ keep their rows: %s', (name) => {
  for (let seed = 0; seed < 12; seed++) {
    const random = createRandom(seed).split(name);
    const plain = families[name](random);
    const units = plain.lower.map(() => 2 ** (18 * (random.integer(3) - (seed % 3))));
    const [A, Aeq] = [plain.A, plain.Aeq].map((rows) => rows.map((row) => over(row, units)));
    const [lower, upper] = [plain.lower, plain.upper].map((side) => times(side, units));
    const set = polytope({ A, b: plain.b, Aeq, beq: plain.beq, lower, upper });
    const [reference, warm] = [normalized(plain), set.warmStart()];
    for (let call = 0; call < 3; call++) {
      const normals = units.map(() => random.normal());
      const best = over(written(set, 'maximize', over(normals, units), warm), units);
      expect(inner(normals, best)).toBeCloseTo(highsMaximum(reference, normals), 7);
      const nearest = over(written(set, 'project', times(normals, units), warm), units);
      for (const x of [best, nearest, over(set.lowestPoint(), units)]) {
        expect(violationOf(reference, x), `seed ${seed}`).toBeLessThan(2e-8);
      }
    }
  }
});

test.each([1e6, 1e9, 1e12])('is exact in each coordinate beside one of size %d', (big) => {
  const upper = [big, 1, big];
  const data = { A: [over([1, 1, 1], upper)], b: [2], lower: [0, 0, 0], upper };
  const set = polytope(data);
  expect(largestGap(over(written(set, 'maximize', over([4, 3, 2], upper)), upper), [1, 1, 0])).toBeLessThan(1e-12);
  const below = new Float64Array(3);
  set.maximizeBelow(Float64Array.from(over([4, 3, 2], upper)), Float64Array.of(big / 2, 1, big), below);
  expect(largestGap(over(below, upper), [0.5, 1, 0.5])).toBeLessThan(1e-12);
  // The third target is just outside, and the fourth just inside, with the third's multiplier as its start.
  const warm = set.warmStart();
  for (const y of [
    [1, 1, 1],
    [2, 0.5, 2],
    [0.75, 0.5001, 0.75],
    [0.75, 0.49999, 0.75],
  ].map((shares) => times(shares, upper))) {
    const exact = over(exactProjection(data, y), upper);
    expect(largestGap(over(written(set, 'project', y, warm), upper), exact)).toBeLessThan(1e-8);
  }
});

test('keeps the maximum in its own units where that has to be refined', () => {
  const plain = families['whole numbers'](createRandom(27).split('whole numbers'));
  const units = plain.lower.map((_, j) => ([2, 4, 11].includes(j) ? 2 ** 38 : 1));
  const set = polytope({ A: plain.A.map((row) => over(row, units)), b: plain.b, upper: units });
  const random = createRandom(1);
  for (let call = 0; call < 30; call++) {
    const normals = units.map(() => random.normal());
    const best = over(written(set, 'maximize', over(normals, units)), units);
    expect(inner(normals, best)).toBeCloseTo(highsMaximum(normalized(plain), normals), 8);
  }
});

test('does not take a loose bound for a unit', () => {
  // x₀ and x₁ hold each other below 3 and 2, which no one row shows.
  const set = polytope({
    A: [
      [1, -1, 0],
      [-1, 2, 0],
      [-1, 1, 1],
    ],
    b: [1, 1, 0.5],
    upper: [1e11, 1e11, 1],
  });
  expect(largestGap(written(set, 'maximize', [1, 0, 1e-4]), [3, 2, 1])).toBeLessThan(1e-9);
});

test.each([1e9, 1e13, 1e30])('keeps x₀ ≤ %d·x₁', (big) => {
  const set = polytope({ A: [[1, -big]], b: [0] });
  for (const x of [written(set, 'project', [1, 0]), written(set, 'maximize', [1, -1])]) {
    expect(x[0] - big * x[1]).toBeLessThan(1e-8);
    expect(x[0]).toBeCloseTo(1, 8);
  }
});

test('takes coordinates that a spent budget has squeezed to its rounding, and those that are barred', () => {
  const squeezed = polytope({
    A: [
      [0.3, 0.1, 0.2, 0],
      [0, 1, -2, 0],
    ],
    b: [0.3, 0],
    lower: [1, 0, 0, 0],
  });
  const barred = polytope({ A: [[0, 1e30, 1, 1]], b: [1], upper: [1, 0, 1, 1] });
  for (const method of ['project', 'maximize']) {
    expect(largestGap(written(squeezed, method, [1, 1, 1, 1]), [1, 0, 0, 1])).toBeLessThan(1e-12);
    expect(largestGap(written(barred, method, [1, 1, 1, 2]), [1, 0, 0, 1])).toBeLessThan(1e-12);
  }
});

test.each([
  [{ A: [[1e-13, 1, 1e-13]], b: [2], upper: [1e13, 1, 1e13] }, 'too-large'],
  [{ A: [[1e-16, 1]], b: [2], upper: 1e30 }, 'too-large'],
  [
    {
      A: [
        [0, 1, -1, 0],
        [0, 0, 1, -1],
        [0, -1, 0, 1],
      ],
      b: [0, 0, -1e-6],
      lower: [1e10, 0, 0, 0],
      upper: [1e10, 1, 1, 1],
    },
    'empty-set',
  ],
])('refuses at once what it cannot solve, or what a large coordinate hid (%#)', async (input, code) => {
  expect(await errorOf(() => polytope(input))).toMatchObject({ code, path: expect.stringMatching(/^A\[/) });
});

test('an iterated intersection agrees in its small coordinates too', () => {
  const upper = [1e13, 1, 1];
  const bare = (costs) => {
    const { dimension, project, bounds } = knapsack({ costs, budget: 1, upper });
    return { dimension, project, bounds };
  };
  const set = intersection({ constraints: [bare([0, 1, 0]), bare([0, 1, 1])] });
  const x = written(set, 'project', [1e13, 1, 1]);
  expect(x[1] + x[2]).toBeLessThan(1 + 1e-8);
});
