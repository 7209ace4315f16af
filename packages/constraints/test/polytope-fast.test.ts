import { createRandom } from '@drsub/core';
import { dualNewton } from '@drsub/kernels';
import { inner, largestGap, randomRows, written } from '@drsub/test-support';
import { expect, test } from 'vitest';
import { polytope } from '../src/polytope/polytope.ts';
import { systemOf } from '../src/polytope/presolve/reduce.ts';
import { Newton } from '../src/polytope/projection/newton.ts';
import { inequalitiesOf } from '../src/polytope/read.ts';
import { productsOf } from '../src/polytope/system.ts';
import { families, highsMaximum, normalized, violationOf } from './polytope-support.ts';

test('the projection kernel agrees with its plain twin, and gives up about as rarely', () => {
  const solved = { kernel: 0, twin: 0, both: 0 };
  for (const [name, family] of Object.entries(families)) {
    for (let seed = 0; seed < 40; seed++) {
      const random = createRandom(seed).split(name);
      const { A, b, Aeq, beq, lower, upper } = family(random);
      const box = { lower: Float64Array.from(lower), upper: Float64Array.from(upper) };
      const system = systemOf(inequalitiesOf(polytope({ A, b, Aeq, beq, lower, upper }).rows()), box, box);
      const kernel = dualNewton({ ...system, values: system.A.values });
      if (!kernel) continue;
      const twin = new Newton(system);
      for (let step = 0; step < 5; step++) {
        const [y, fast, plain] = Array.from({ length: 3 }, () => box.lower.map(() => 2 * random.normal()));
        const [byKernel, byTwin] = [kernel.solve(y, fast), twin.solve(y, plain)];
        solved.kernel += Number(byKernel);
        solved.twin += Number(byTwin);
        if (!byKernel || !byTwin) continue;
        solved.both++;
        expect(largestGap(fast, plain), `${name}, seed ${seed}`).toBeLessThan(1e-9);
      }
    }
  }
  expect(solved.both).toBeGreaterThan(1000);
  expect(solved.kernel).toBeGreaterThan(0.99 * solved.twin);
});

test.each([0, -1])('a wide program with entries from %d is solved from any warm vector, with no memory', (least) => {
  const random = createRandom(least + 1);
  const [rows, columns] = [33, 301];
  const [lower, upper] = [0, 1].map((bound) => Array(columns).fill(bound));
  const data = {
    A: randomRows(random, rows, columns, least, 1),
    b: Array(rows).fill(1),
    Aeq: [],
    beq: [],
    lower,
    upper,
  };
  const [set, reference] = [polytope(data), normalized(data)];
  const warm = set.warmStart();
  expect(warm.length).toBeGreaterThan(rows ** 2);
  let direction = upper;
  // Small changes stay within the candidate list of columns, and large ones leave it.
  for (const change of [0.1, 0.001, 0.01, 0.1, 1, 0.01, 10, 1]) {
    direction = direction.map((entry) => entry + change * random.normal());
    const best = highsMaximum(reference, direction);
    const copy = warm.slice();
    const wrongInverse = warm.map((entry, k) => (k < 3 * rows ? entry : entry * (1 + random.normal())));
    const starts = [wrongInverse, warm.map(() => 1 + random.integer(rows)), warm];
    const points = starts.map((start) => written(set, 'maximize', direction, start));
    for (const x of points) {
      expect(violationOf(reference, x)).toBeLessThan(1e-11);
      expect(inner(direction, x) / best).toBeCloseTo(1, 10);
    }
    expect(written(polytope(data), 'maximize', direction, copy)).toEqual(points[2]);
    expect(copy).toEqual(warm);
  }
});

test.each([5, 33])('the products of a matrix with %d rows are those of plain sums', (rows) => {
  const random = createRandom(rows);
  const matrix = randomRows(random, rows, 11, -1, 1);
  const A = productsOf({ rows, columns: 11, values: Float64Array.from(matrix.flat()) });
  const column = (j) => matrix.map((row) => row[j]);
  const y = Float64Array.from(matrix, () => random.normal());
  const list = Int32Array.of(7, 2, 10, 0, 4, 9);
  const weights = Float64Array.from(list, () => random.normal());

  const sum = y.slice();
  A.addColumns(list, 5, weights, sum);
  const added = (row) =>
    inner(
      weights.slice(0, 5),
      Array.from(list.slice(0, 5), (j) => row[j]),
    );
  expect(
    largestGap(
      sum,
      matrix.map((row, i) => y[i] + added(row)),
    ),
  ).toBeLessThan(1e-13);

  const [all, some, entries] = [11, 11, 3].map((length) => new Float64Array(length));
  A.multiplyTransposed(y, all);
  A.multiplyColumns(y, list, 6, some);
  expect(
    largestGap(
      all,
      matrix[0].map((_, j) => inner(column(j), y)),
    ),
  ).toBeLessThan(1e-13);
  expect(
    largestGap(
      some,
      all.map((entry, j) => (list.includes(j) ? entry : 0)),
    ),
  ).toBeLessThan(1e-13);
  A.gather(7, Int32Array.of(4, 0, 2), 3, entries);
  expect([...entries]).toEqual([4, 0, 2].map((i) => matrix[i][7]));
});
