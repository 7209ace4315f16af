import { sum } from '@drsub/test-support';

export const N = 6;
export const cornerOf = (items) => Array.from({ length: N }, (_, item) => Number(items.includes(item)));

const total = (weights, items) => sum(items.map((item) => weights[item]));
const costs = [3, 1, 2, 2, 1, 4];
const other = [1, 2, 0, 1, 2, 1];
const apart = (items) => items.every((item) => !items.includes(item + 1));
const triangles = [0, 1, 2, 3, 4, 5].map((edge) => [edge, edge % 3 === 2 ? edge - 2 : edge + 1]);

/** Constraints on six items, each with its own test of a set. */
export const FAMILIES = [
  ['a size limit', { type: 'cardinality', k: 3 }, (items) => items.length <= 3],
  ['a fixed size', { type: 'cardinality', k: 5, atLeast: 5 }, (items) => items.length === 5],
  [
    'required and barred items',
    { type: 'cardinality', k: 3, atLeast: 2, lower: [0, 1, 0, 0, 0, 0], upper: [0, 1, 1, 1, 1, 1] },
    (items) => [2, 3].includes(items.length) && items.includes(1) && !items.includes(0),
  ],
  [
    'a partition with free items',
    {
      type: 'partition-matroid',
      groups: [
        [0, 1],
        [2, 3],
      ],
      limits: 1,
    },
    (items) => total([1, 1, 0, 0, 0, 0], items) <= 1 && total([0, 0, 1, 1, 0, 0], items) <= 1,
  ],
  ['a budget', { type: 'knapsack', costs, budget: 4.5 }, (items) => total(costs, items) <= 4.5],
  [
    'a graphic matroid',
    { type: 'graphic-matroid', edges: triangles },
    (items) => total([1, 1, 1, 0, 0, 0], items) < 3 && total([0, 0, 0, 1, 1, 1], items) < 3,
  ],
  [
    'two rows',
    { type: 'polytope', A: [costs, other], b: [6, 3] },
    (items) => total(costs, items) <= 6 && total(other, items) <= 3,
  ],
  [
    'an equality',
    { type: 'polytope', A: [other], b: [4], Aeq: [costs], beq: [7] },
    (items) => total(costs, items) === 7 && total(other, items) <= 4,
  ],
  ['a set constraint', { type: 'set-constraint', fits: (items, item) => apart([...items, item]) }, apart],
];
