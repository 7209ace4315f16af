import {
  ball,
  box,
  cardinality,
  intersection,
  knapsack,
  partitionMatroid,
  polytope,
  product,
} from '@drsub/constraints';
import { createRandom } from '@drsub/core';
import { inner, largestGap, randomPoint, randomRows, written } from '@drsub/test-support';
import { expect, test } from 'vitest';

const dimension = 6;
const A = randomRows(createRandom(1), 4, dimension);
const costs = [1, 0, 2, 0.5, 3, 1];
const part = (upper, from, to) => (typeof upper === 'number' ? upper : upper.slice(from, to));
const SETS = {
  box: (upper) => box({ upper, dimension }),
  cardinality: (upper) => cardinality({ k: 1.5, upper, dimension }),
  knapsack: (upper) => knapsack({ costs, budget: 2, upper }),
  partition: (upper) =>
    partitionMatroid({
      groups: [
        [0, 3],
        [1, 2, 5],
      ],
      limits: 1,
      upper,
      dimension,
    }),
  ball: (upper) => ball({ radius: 0.9, center: -0.1, nonNegative: true, upper, dimension }),
  polytope: (upper) => polytope({ A, b: [1, 0.5, 1, 0.7], upper }),
  intersection: (upper) => intersection({ constraints: [SETS.knapsack(upper), SETS.cardinality(upper)] }),
  product: (upper) =>
    product({
      constraints: [
        polytope({ A: [[1, 2, 1]], b: [1], upper: part(upper, 0, 3) }),
        cardinality({ k: 1, upper: part(upper, 3, 6), dimension: 3 }),
      ],
    }),
};

test.for(Object.entries(SETS))('%s: the maximum below a ceiling is that of a set made with it', ([, make]) => {
  const random = createRandom(2);
  const set = make(1);
  const warm = set.warmStart?.();
  const slope = randomPoint(random, dimension);
  const before = written(set, 'maximize', slope);
  for (let trial = 0; trial < 150; trial++) {
    const direction = randomPoint(random, dimension, -0.4, 1);
    const ceiling = randomPoint(random, dimension, -0.2, 1.2).map((top) => Math.max(0, top));
    const lowered = make(ceiling.map((top) => Math.min(1, top)));
    const out = new Float64Array(dimension).fill(NaN);
    set.maximizeBelow(direction, ceiling, out, warm);
    expect(largestGap(out, written(lowered, 'project', out))).toBeLessThan(1e-9);
    expect(inner(out, direction)).toBeCloseTo(inner(written(lowered, 'maximize', direction), direction), 9);
  }
  expect(written(set, 'maximize', slope)).toEqual(before);
});
