import { readFileSync } from 'node:fs';
import { createRandom } from '@drsub/core';
import { isFeasibleSet } from '@drsub/core/derive';
import { distance } from '@drsub/core/vector';
import { cornerOf, errorOf, inner, largestGap, sharedFile, subsets, written } from '@drsub/test-support';
import { expect, test } from 'vitest';
import { polytope } from '../src/polytope/polytope.ts';
import { families, highsMaximum, normalized, violationOf } from './polytope-support.ts';

const caseOf = (context, name) => {
  const { problem, expect: expected } = JSON.parse(readFileSync(sharedFile(context, `cases/${name}.json`), 'utf8'));
  return { data: { A: problem.constraint.A, b: problem.constraint.b }, h: problem.objective.h, expected };
};

test.for(['nearly-parallel', 'zero-row'])('decides the case %s', (name, context) => {
  const { data, h, expected } = caseOf(context, name);
  expect(inner(h, written(polytope(data), 'maximize', h))).toBeCloseTo(expected.value, 8);
});

test('refuses the case barely-empty', (context) => {
  const { data } = caseOf(context, 'barely-empty');
  expect(() => polytope(data)).toThrow('the constraint set is empty');
});

// prettier-ignore
test.each([
  [{ A: [[0, 0]], b: [-1e-20] }, 'empty-set', 'A[0]'],
  [{ Aeq: [[1, 1]], beq: [3] }, 'empty-set', 'Aeq[0]'],
  [{ Aeq: [[1, 1, 1], [2, 2, 2]], beq: [1, 2 + 1e-8] }, 'empty-set', ''],
  [{ A: [[1, -1, 0], [0, 1, -1], [-1, 0, 1]], b: [0, 0, -1e-9] }, 'empty-set', ''],
  [{ lower: [0, 2] }, 'empty-set', 'lower'],
  [{ A: [[1, 1]] }, 'invalid-input', 'b'],
  [{ beq: [1], dimension: 2 }, 'invalid-input', 'Aeq'],
  [{}, 'invalid-input', 'dimension'],
  [{ A: [[1, 1]], b: [1, 1] }, 'size-mismatch', 'b'],
  [{ A: [[1, 1]], b: [1], Aeq: [[1]], beq: [1] }, 'size-mismatch', 'Aeq[0]'],
  [{ A: { rows: 1001, columns: 1001, values: new Float64Array(1001 ** 2) }, b: [] }, 'too-large', 'A'],
])('refuses bad input %#', async (input, code, path) => {
  expect(await errorOf(() => polytope(input))).toMatchObject({ code, path });
});

test('refuses a point that is not finite', async () => {
  const set = polytope({ A: [[1, 1]], b: [1] });
  for (const method of ['project', 'maximize']) {
    expect((await errorOf(() => written(set, method, [0, NaN]))).code).toBe('non-finite');
  }
});

test('is a box without rows', () => {
  const set = polytope({ lower: [-1, 2], upper: 3 });
  expect([...written(set, 'project', [-5, 2.5])]).toEqual([-1, 2.5]);
  expect([...written(set, 'maximize', [1, -1])]).toEqual([3, 2]);
  expect(set.innerBall().radius).toBe(0.5);
});

test.each([1e-200, 1, 1e200])('does not depend on the scale of a row, %d', (scale) => {
  const set = polytope({ A: [[scale, scale]], b: [scale], upper: 1e30 });
  expect([...set.bounds.upper].map((most) => most.toFixed(12))).toEqual(['1.000000000000', '1.000000000000']);
  expect(largestGap(written(set, 'project', [1, 0.5]), [0.75, 0.25])).toBeLessThan(1e-12);
});

test.each([1e-12, 1e12])('is as exact on a set of size %d', (size) => {
  const set = polytope({ A: [[1, 1]], b: [size], upper: 1e20 });
  expect(written(set, 'project', [size, size / 2])[0] / size).toBeCloseTo(0.75, 11);
  expect(set.innerBall().radius / size).toBeCloseTo(1 - Math.SQRT1_2, 11);
});

// prettier-ignore
test.each([
  [{ A: [[1, 2]], b: [1], upper: 5 }, true],
  [{ A: [[1, 1, 1], [1, 1, -1]], b: [1, 1] }, true],
  [{ A: [[1, -1]], b: [0.5] }, false],
  [{ Aeq: [[1, 1]], beq: [1] }, false],
  [{ A: [[1, 1]], b: [1], lower: -1 }, false],
])('knows whether it is down-closed %#', (input, downClosed) => {
  expect(polytope(input).downClosed).toBe(downClosed);
});

test('offers the structure of its rows to rounding', () => {
  const knapsack = polytope({ A: [[0.1, 0.2, 0.3]], b: [0.3] });
  expect(knapsack.sets.knapsack).toEqual({ costs: Float64Array.of(0.1, 0.2, 0.3), budget: 0.3 });
  expect(isFeasibleSet(knapsack, [0, 1])).toBe(true);
  expect(polytope({ A: [[2, 2, 2]], b: [4] }).sets).toMatchObject({ matroid: true, partition: { limits: [2] } });
  expect(polytope({ A: [[2, 2, 2]], b: [3] }).sets.matroid).toBe(false);
});

test('accepts exactly the corners that it holds', () => {
  const random = createRandom(1);
  let feasible = 0;
  for (let trial = 0; trial < 300; trial++) {
    const row = () => Array.from({ length: 5 }, () => random.integer(3) - random.integer(2) * (trial % 3));
    const point = cornerOf([random.integer(5), random.integer(5)], 5);
    const [A, Aeq] = [[row(), row()], trial % 4 ? [] : [row()]];
    const b = A.map((entries) => inner(entries, point) + random.integer(2));
    const beq = Aeq.map((entries) => inner(entries, point));
    const [lower, upper] = [0, 1].map((bound) =>
      [...point].map((x) => (x !== bound && !random.integer(5) ? 0.5 : bound)),
    );
    const data = { A, b, Aeq, beq, lower, upper };
    const [set, reference] = [polytope(data), normalized(data)];
    for (const items of subsets(5)) {
      const inside = violationOf(reference, cornerOf(items, 5)) < 1e-9;
      expect(isFeasibleSet(set, items)).toBe(inside);
      feasible += Number(inside);
    }
  }
  expect(feasible).toBeGreaterThan(600);
});

/** The largest t for which each row, with t times its weight added, and the extra rows can be met. */
function largestParameter({ rows, lower, upper }, weight, extra) {
  const faces = rows.flatMap(({ row, least, most }) => [
    { row: [...row, weight * Math.hypot(...row)], most },
    ...(least > -Infinity ? [{ row: [...row.map((entry) => -entry), weight], most: -least }] : []),
  ]);
  const axis = (j, sign) => lower.map((_, k) => (k === j ? sign : 0));
  const sides = lower.flatMap((_, j) => [1, -1].map((sign) => extra(j, sign, axis(j, sign))));
  const all = [...faces, ...sides].map((face) => ({ ...face, least: -Infinity }));
  return highsMaximum({ rows: all, lower: [...lower, -10], upper: [...upper, 10] }, [...lower.map(() => 0), 1]);
}

test.each(Object.keys(families))('knows its geometry: %s', (name) => {
  for (let seed = 0; seed < 25; seed++) {
    const random = createRandom(seed).split(name);
    const { A, b, Aeq, beq, lower, upper } = families[name](random);
    const data = { A, b, Aeq, beq, lower, upper };
    const [set, reference] = [polytope(data), normalized(data)];

    const { center, radius } = set.innerBall();
    const inset = (j, sign, axis) => ({ row: [...axis, 1], most: sign > 0 ? upper[j] : -lower[j] });
    expect(radius).toBeCloseTo(largestParameter(reference, 1, inset), 8);
    expect(violationOf(reference, center)).toBeLessThan(1e-9);

    const domain = set.bounds.upper.map((most) => Math.max(1, most));
    const lowest = set.lowestPoint();
    const height = -largestParameter(reference, 0, (j, _, axis) => ({ row: [...axis, domain[j]], most: 0 }));
    expect(Math.max(...lowest.map((x, j) => Math.abs(x) / domain[j]))).toBeCloseTo(height, 8);
    expect(violationOf(reference, lowest)).toBeLessThan(1e-9);

    const direction = lower.map(() => random.normal());
    const [one, other] = [1, -1].map((sign) =>
      written(
        set,
        'maximize',
        direction.map((entry) => sign * entry),
      ),
    );
    expect(distance(one, other)).toBeLessThanOrEqual(set.diameter + 1e-9);
    expect(violationOf({ rows: [], ...set.bounds }, one)).toBeLessThan(1e-9);
  }
});
