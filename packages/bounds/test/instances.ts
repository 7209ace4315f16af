// Random problems from every objective, combinator and constraint, small enough to enumerate.
import * as constraints from '@drsub/constraints';
import { isFeasibleSet } from '@drsub/core/derive';
import * as objectives from '@drsub/objectives';
import { cornerOf, inner, subsets, sum } from '@drsub/test-support';

const list = (length, make) => Array.from({ length }, (_, i) => make(i));
const pick = (random, choices) => choices[random.integer(choices.length)];

/** Numbers in [0, 1] times a scale: a few values with many ties, tenths, any at all, or of very different sizes. */
function drawerOf(random, scale) {
  const draw = pick(random, [
    () => random.integer(3) / 2,
    () => random.integer(11) / 10,
    () => random.uniform(),
    () => 10 ** (-6 * random.uniform()),
  ]);
  const density = pick(random, [0.3, 1]);
  return {
    unit: () => (random.uniform() < density ? draw() : 0),
    some: () => (random.uniform() < density ? scale * draw() : 0),
    signed: () => scale * (draw() - draw()),
  };
}

const symmetric = (rows) => rows.map((row, i) => row.map((entry, j) => entry + rows[j][i]));

const PLAIN = {
  linear: (n, { signed }) => objectives.linear({ weights: list(n, signed), constant: signed() }),
  'facility-location': (n, { some }, random) =>
    objectives.facilityLocation({
      utility: list(2 * n, () => list(n, some)),
      aggregate: pick(random, ['sum', 'mean']),
    }),
  'negative utilities': (n, { signed }) =>
    objectives.facilityLocation({ utility: list(5, () => list(n, signed)), allowNonSubmodular: true }),
  coverage: (n, { some }, random) =>
    objectives.coverage({ sets: list(n, () => list(4, () => random.integer(2 * n))), weights: list(2 * n, some) }),
  'probabilistic-coverage': (n, { unit, some }) =>
    objectives.probabilisticCoverage({ probabilities: list(n, () => list(8, unit)), weights: list(8, some) }),
  'budget-allocation': (n, { unit, some }) =>
    objectives.budgetAllocation({ probabilities: list(n, () => list(8, () => 0.9 * unit())), weights: list(8, some) }),
  'concave-features': (n, { unit, some }, random) =>
    objectives.concaveFeatures({
      features: list(n, () => list(6, unit)),
      weights: list(6, some),
      concave: pick(random, ['sqrt', 'log', 'saturating']),
    }),
  'graph-cut': (n, { some }, random) =>
    objectives.graphCut({ nodes: n, edges: list(3 * n, () => [random.integer(n), random.integer(n), some()]) }),
  'signed cut': (n, { signed }, random) =>
    objectives.graphCut({
      nodes: n,
      edges: list(3 * n, () => [random.integer(n), random.integer(n), signed()]),
      allowNonSubmodular: true,
    }),
  revenue: (n, { some }, random) =>
    objectives.revenue({
      nodes: n,
      probability: 0.3,
      edges: list(3 * n, () => [random.integer(n), random.integer(n), some()]),
    }),
  quadratic: (n, { some, signed }) =>
    objectives.quadratic({
      H: symmetric(list(n, () => list(n, () => -some()))),
      h: list(n, () => 4 * some() + signed()),
      c: signed(),
    }),
  'weak-quadratic': (n, { unit }) =>
    objectives.weakQuadratic({ H: list(n, () => list(n, unit)), h: list(n, () => 1 + unit()) }),
  'softmax-dpp': (n, { unit }, random) => {
    const rows = list(n, () => list(5, () => 2 * unit() - unit()));
    return objectives.softmaxDpp({
      kernel: rows.map((a) => rows.map((b) => inner(a, b))),
      ridge: pick(random, [0.01, 0.5, 1]),
    });
  },
  'set-function': (n, { some, signed }, random) => {
    const [sizes, costs] = [list(n, some), list(n, signed)];
    const cap = sum(sizes) / 3;
    const value = (items) =>
      Math.min(cap, sum(items.map((item) => sizes[item]))) - sum(items.map((item) => costs[item])) / 4;
    return objectives.setFunction({ dimension: n, gamma: 1, value, exactUpTo: pick(random, [0, 12]) });
  },
  'any set function': (n, { signed }) => {
    const table = list(2 ** n, signed);
    return objectives.setFunction({ dimension: n, value: (items) => table[sum(items.map((item) => 2 ** item))] });
  },
};

const anyPlain = (n, drawer, random) => pick(random, Object.values(PLAIN))(n, drawer, random);

export const OBJECTIVES = {
  ...PLAIN,
  'opening costs': (n, drawer, random) =>
    objectives.linearPenalty({
      objective: PLAIN['facility-location'](n, drawer, random),
      costs: list(n, drawer.some),
      constant: drawer.signed(),
    }),
  'a sum of maxima': (n, drawer, random) =>
    objectives.sum({
      objectives: ['facility-location', 'coverage', 'linear'].map((name) => PLAIN[name](n, drawer, random)),
      weights: [2, 0.5, 0.3],
    }),
  'linear-penalty': (n, drawer, random) =>
    objectives.linearPenalty({ objective: anyPlain(n, drawer, random), costs: list(n, drawer.signed) }),
  sum: (n, drawer, random) =>
    objectives.sum({
      objectives: list(2, () => anyPlain(n, drawer, random)),
      weights: [1.5, pick(random, [1, 0.1, -1])],
      allowNonSubmodular: true,
    }),
};

const whole = (n, random, most = 6) => list(n, () => 1 + random.integer(most));
const size = (n, random) => constraints.cardinality({ dimension: n, k: 2 + random.integer(n - 3) });
const knapsack = (n, random) => constraints.knapsack({ costs: whole(n, random), budget: 1.2 * n });
const groups = (n, random) =>
  constraints.partitionMatroid({
    dimension: n,
    groups: [0, 1, 2].map((group) => list(n, (i) => i).filter((i) => i % 4 === group)),
    limits: list(3, () => random.integer(3)),
  });
const apart = (n) =>
  constraints.setConstraint({
    dimension: n,
    fits: (items, item) => items.every((other) => Math.abs(other - item) > 1),
  });

export const CONSTRAINTS = {
  box: (n) => constraints.box({ dimension: n }),
  cardinality: size,
  'an exact size': (n, random) => {
    const k = 2 + random.integer(n - 3);
    return constraints.cardinality({ dimension: n, k, atLeast: k });
  },
  'a range of sizes, with fixed items': (n) =>
    constraints.cardinality({
      k: 5.5,
      atLeast: 3,
      lower: list(n, (i) => Number(i === 2)),
      upper: list(n, (i) => Number(i !== 4)),
    }),
  knapsack,
  'partition-matroid': groups,
  'graphic-matroid': (n, random) =>
    constraints.graphicMatroid({ edges: list(n, () => [random.integer(6), random.integer(6)]) }),
  polytope: (n, random) =>
    constraints.polytope({ A: list(3, () => list(n, () => random.uniform() - 0.2)), b: [n / 6, n / 6, n / 6] }),
  'an equality': (n, random) =>
    constraints.polytope({ Aeq: [whole(n, random, 9).map((entry) => 2 * entry)], beq: [n + random.integer(n)] }),
  ball: (n) => constraints.ball({ dimension: n, radius: 2.1, lower: 0, upper: 1 }),
  'a ball off the origin': (n) =>
    constraints.ball({
      dimension: n,
      center: list(n, (i) => (i % 3) / 2),
      radius: 0.55 * Math.sqrt(n),
      lower: 0,
      upper: 1,
    }),
  'set-constraint': apart,
  product: (n, random) =>
    constraints.product({
      constraints: [constraints.cardinality({ dimension: 4, k: 2, atLeast: 1 }), knapsack(n - 4, random)],
    }),
  intersection: (n, random) =>
    constraints.intersection({
      constraints: [pick(random, [size, knapsack, apart])(n, random), pick(random, [groups, size])(n, random)],
    }),
  'a set constraint with a least size': (n, random) =>
    constraints.intersection({
      constraints: [
        apart(n),
        constraints.cardinality({ dimension: n, k: n, atLeast: 3 + random.integer((n / 2) | 0) }),
      ],
    }),
};

/** A problem, with each of its feasible sets and their values. */
export function instance(random, n, objectiveName, constraintName) {
  const scale = pick(random, [1e-12, 1e-3, 1, 1, 1e5, 1e12]);
  const objective = OBJECTIVES[objectiveName](n, drawerOf(random, scale), random);
  const constraint = CONSTRAINTS[constraintName](n, random);
  const sets = subsets(n)
    .filter((items) => isFeasibleSet(constraint, items))
    .map((items) => ({ items, value: objective.value(cornerOf(items, n)) }));
  // The values themselves are rounded, on the scale of their terms.
  const noise = 4e-15 * Math.max(0, ...sets.map(({ value }) => Math.abs(value)));
  return { objective, constraint, sets, noise, best: Math.max(...sets.map(({ value }) => value)) };
}
