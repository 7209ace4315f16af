// Rows that are nearly parallel or opposed, and meet at a corner: rounding in one can move a point far.
import { polytope, product } from '@drsub/constraints';
import { createRandom } from '@drsub/core';
import { isFeasibleSet } from '@drsub/core/derive';
import { inner } from '@drsub/test-support';
import { expect, test } from 'vitest';
import { solve } from '../src/index.ts';

const range = (length, entry = (i) => i) => Array.from({ length }, (_, i) => entry(i));

function instance(seed) {
  const random = createRandom(seed);
  const dimension = 2 + random.integer(7);
  const angle = 10 ** -(3 + random.integer(10));
  const corner = range(dimension, () => random.integer(2));
  const data = { A: [], b: [], Aeq: [], beq: [], dimension };
  const entries = [() => 1, () => 1 + random.integer(3), () => random.integer(7) - 3, () => random.integer(10) / 10];
  for (let bundles = 1 + random.integer(2); bundles > 0; bundles--) {
    const base = range(dimension, entries[random.integer(4)]);
    for (let rows = 1 + random.integer(3); rows > 0; rows--) {
      const sign = random.integer(2) ? 1 : -1;
      const row = base.map((entry) => sign * (entry + angle * random.integer(4)));
      const [matrix, limits] = random.integer(8) === 0 ? [data.Aeq, data.beq] : [data.A, data.b];
      matrix.push(row);
      limits.push(inner(row, corner));
    }
  }
  const set = polytope(data);
  const corners = range(2 ** dimension, (mask) => range(dimension, (i) => (mask >> i) & 1));
  const accepted = corners.filter((x) =>
    isFeasibleSet(
      set,
      range(dimension).filter((i) => x[i]),
    ),
  );
  const best = (weights) => Math.max(...accepted.map((x) => inner(weights, x)));
  return { data, set, best, draw: (entry) => range(dimension, () => entry(random)) };
}

test('no set that the rules accept passes the bound on a linear maximum, alone or in a product', () => {
  for (let seed = 0; seed < 1500; seed++) {
    const { set, best, draw } = instance(seed);
    const direction = draw((random) => (seed % 2 ? random.normal() : random.integer(5)));
    const bound = (over, c) => over.boundMaximum(Float64Array.from(c), new Float64Array(c.length));
    expect(bound(set, direction), `seed ${seed}`).toBeGreaterThanOrEqual(best(direction));
    if (seed % 10 === 0)
      expect(bound(product({ constraints: [set, set] }), [...direction, ...direction])).toBe(2 * bound(set, direction));
  }
});

test.each([1, 1e6])('on an ordinary polytope, with units up to %d, that bound is the maximum', (unit) => {
  const random = createRandom(unit);
  for (let trial = 0; trial < 50; trial++) {
    const upper = range(12, () => unit ** random.uniform());
    const set = polytope({
      A: range(6, () => upper.map((size) => random.uniform() / size)),
      b: range(6, () => 2),
      upper,
    });
    const [direction, x] = [Float64Array.from(upper, (size) => random.uniform() / size), new Float64Array(12)];
    expect(set.boundMaximum(direction, x) / inner(direction, x)).toBeCloseTo(1, 11);
  }
});

test('a run blames nobody, and its bound holds against enumeration', async () => {
  for (let seed = 0; seed < 120; seed++) {
    const { data, best, draw } = instance(seed);
    const weights = draw((random) => random.integer(9) + random.uniform());
    const rounding = best(weights) > -Infinity && seed % 2 ? 'auto' : undefined;
    const result = await solve({
      objective: { type: 'linear', weights },
      constraint: { type: 'polytope', ...data },
      rounding,
    });
    expect(result.warnings, `seed ${seed}`).toEqual([]);
    expect((result.selection ?? result).upperBound, `seed ${seed}`).toBeGreaterThanOrEqual(best(weights) - 1e-12);
  }
});

test('a set of one point is solved', async () => {
  const constraint = {
    type: 'polytope',
    A: [
      [-1, -1],
      [1, 1.000001],
    ],
    b: [-1, 1],
  };
  expect((await solve({ objective: { type: 'linear', weights: [1, 2] }, constraint })).value).toBeCloseTo(1, 4);
});

test('a false declaration is still found out at a point that has gathered rounding', async () => {
  const objective = { type: 'set-function', dimension: 4, monotone: true, gamma: 1, value: (set) => set.length ** 2 };
  const constraint = { type: 'polytope', A: [[1, 1.1, 1.2, 1.3]], b: [3.1] };
  const bounds = [{ prove: () => ({ points: 1, step: () => true }) }];
  const { warnings } = await solve({ objective, constraint, algorithm: { type: 'cg', iterations: 999 }, bounds });
  expect(warnings.join()).toMatch(/declares something false/);
});

test('a point that meets the rows is not refused because projecting it again would move it', async () => {
  const { weights, data } = {
    weights: [7.632294727786987, 3.504545801881763, 1.122781789191946, 4.839702611788382, 2.4584473948092844],
    data: {
      A: [
        [-1, -1, -1.000001, -1.000001, -1],
        [3.000003, -1.999999, -0.999999, -2.999998, 2.000001],
        [-3, 1.999999, 1, 3, -2],
        [918.4896606645839, 198.45354439699457, 877.428439190535, 150.8381344227645, 29.6557853039765],
      ],
      b: [0, 0, 0, 80.96718457361742],
      Aeq: [],
      beq: [],
      dimension: 5,
    },
  };
  const { x } = await solve({ objective: { type: 'linear', weights }, constraint: { type: 'polytope', ...data } });
  data.A.forEach((row, i) => expect(inner(row, x) - data.b[i]).toBeLessThan(1e-8));
});
