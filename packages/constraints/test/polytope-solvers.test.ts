import { createRandom } from '@drsub/core';
import { inner, largestGap, written } from '@drsub/test-support';
import { describe, expect, test } from 'vitest';
import { polytope } from '../src/polytope/polytope.ts';
import { systemOf } from '../src/polytope/presolve/reduce.ts';
import { ActiveSet } from '../src/polytope/projection/active-set.ts';
import { Newton } from '../src/polytope/projection/newton.ts';
import { inequalitiesOf } from '../src/polytope/read.ts';
import { Simplex } from '../src/polytope/simplex/simplex.ts';
import { families, highsMaximum, normalized, quadprogProjection, violationOf } from './polytope-support.ts';

const normals = (random, length, scale = 1) => Array.from({ length }, () => scale * random.normal());

function* instances(name, family, count) {
  for (let seed = 0; seed < count; seed++) {
    const random = createRandom(seed).split(name);
    const { A, b, Aeq, beq, lower, upper } = family(random);
    const data = { A, b, Aeq, beq, lower, upper };
    yield { random, data, set: polytope(data), reference: normalized(data), n: lower.length, label: `seed ${seed}` };
  }
}

const solversOf = ({ set, data }) => {
  const box = { lower: Float64Array.from(data.lower), upper: Float64Array.from(data.upper) };
  const system = systemOf(inequalitiesOf(set.rows()), box, box);
  return { sure: new ActiveSet(system), newton: new Newton(system), simplex: new Simplex(system) };
};

describe.each(Object.entries(families))('%s', (name, family) => {
  test('agrees with quadprog and highs, cold, warm and by the sure method', () => {
    for (const instance of instances(name, family, 200)) {
      const { random, set, reference, n, label } = instance;
      const { sure } = solversOf(instance);
      const y = normals(random, n, 2);
      // Whole directions tie, which is what makes a simplex method cycle.
      const direction = random.uniform() < 0.3 ? y.map(Math.round) : y;
      const warm = set.warmStart();
      const nearby = y.map((entry) => entry + 0.3 * random.normal());
      for (const method of ['project', 'maximize']) written(set, method, nearby, warm);

      const nearest = quadprogProjection(reference, y);
      for (const x of [written(set, 'project', y), written(set, 'project', y, warm), written(sure, 'solve', y)]) {
        expect(violationOf(reference, x), label).toBeLessThan(1e-9);
        if (nearest) expect(largestGap(x, nearest), label).toBeLessThan(1e-7);
        else {
          const away = y.map((entry, j) => entry - x[j]);
          expect(highsMaximum(reference, away) - inner(away, x), label).toBeLessThan(1e-8);
        }
      }
      const best = highsMaximum(reference, direction);
      for (const [solver, start] of [[set], [set, warm], [sure]]) {
        const x = written(solver, 'maximize', direction, start);
        expect(violationOf(reference, x), label).toBeLessThan(1e-9);
        expect(Math.abs(inner(direction, x) - best), label).toBeLessThan(1e-9);
      }
    }
  });

  test('takes targets and directions of any size', () => {
    for (const { random, set, reference, n, label } of instances(name, family, 15)) {
      const unit = normals(random, n);
      const best = highsMaximum(reference, unit);
      const warm = set.warmStart();
      for (const scale of [1e6, 1e-300, 1e12, 1e300]) {
        const y = unit.map((entry) => scale * entry);
        expect(inner(unit, written(set, 'maximize', y, warm)), label).toBeCloseTo(best, 8);
        const x = written(set, 'project', y, warm);
        expect(violationOf(reference, x), label).toBeLessThan(1e-9);
        if (scale < 1) continue;
        const away = unit.map((entry, j) => entry - x[j] / scale);
        expect(highsMaximum(reference, away) - inner(away, x), label).toBeLessThan(1e-8);
      }
    }
  });

  test('remembers nothing, and survives any warm vector', () => {
    for (const { random, data, set, n, label } of instances(name, family, 15)) {
      const warm = set.warmStart();
      for (const method of ['project', 'maximize', 'project', 'maximize']) {
        const y = normals(random, n, 3);
        const restored = Float64Array.from(JSON.parse(JSON.stringify([...warm])));
        const x = written(set, method, y, warm);
        expect(written(polytope(data), method, y, restored), label).toEqual(x);
        expect(restored, label).toEqual(warm);
        const garbage = [
          warm.map(() => random.integer(n + 2)),
          warm.map(() => random.normal() * 10 ** random.integer(30)),
        ];
        for (const start of [...garbage, new Float64Array(warm.length + 1).fill(2)]) {
          const other = written(set, method, y, start);
          expect(method === 'project' ? largestGap(other, x) : inner(y, other) - inner(y, x), label).toBeCloseTo(0, 7);
        }
      }
    }
  });
});

test('falls back where the fast methods fail, on wedges too thin for them', () => {
  const wedge = (random) => {
    const { point, ...set } = families['one point'](random);
    const faces = set.A.slice(0, 4);
    const A = [...faces, ...faces.map((row) => row.map((entry) => 1e-9 * random.normal() - entry))];
    return { ...set, A, b: A.map((row) => inner(row, point)) };
  };
  const failures = { project: 0, maximize: 0 };
  for (const instance of instances('wedge', wedge, 100)) {
    const { random, set, reference, n, label } = instance;
    const { newton, simplex } = solversOf(instance);
    const y = Float64Array.from(normals(random, n));
    failures.project += Number(!newton.solve(y, new Float64Array(n)));
    failures.maximize += Number(!simplex.solve(y, new Float64Array(n)));
    const [x, vertex] = [written(set, 'project', y), written(set, 'maximize', y)];
    expect(Math.max(violationOf(reference, x), violationOf(reference, vertex)), label).toBeLessThan(1e-9);
    // A residual of 1e-13 moves the edge of such a wedge by 1e-4.
    expect(inner(y, vertex), label).toBeGreaterThan(inner(y, x) - 1e-3);
  }
  expect(Math.min(failures.project, failures.maximize)).toBeGreaterThan(0);
});
