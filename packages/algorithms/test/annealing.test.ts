import { box, cardinality, graphicMatroid, knapsack, partitionMatroid } from '@drsub/constraints';
import { createRandom } from '@drsub/core';
import { isFeasibleSet } from '@drsub/core/derive';
import { toSparse } from '@drsub/core/vector';
import { cornerOf, randomCoverage, randomCut, randomPoint, subsets, sum } from '@drsub/test-support';
import { describe, expect, it } from 'vitest';
import { Annealing, crossover } from '../src/internal.ts';

const n = 8;
const ITEMS = [...Array(n).keys()];

/** Small whole utilities, so with ties and empty rows, less costs of either sign. */
function randomMaxima(random, { items = n, rows = 12, zeros = 4, scale = 1, priced = true } = {}) {
  const table = Array.from({ length: rows }, () =>
    Array.from({ length: items }, () => scale * Math.max(0, random.integer(zeros + 5) + 1 - zeros)),
  );
  const costs = Float64Array.from({ length: items }, () => (priced ? scale * (random.integer(5) - 1) : 0));
  const utility = toSparse({ rows, columns: items, values: Float64Array.from(table.flat()) });
  for (const [row, entries] of table.entries()) {
    const [start, end] = utility.offsets.subarray(row, row + 2);
    utility.indices.subarray(start, end).sort((a, b) => entries[b] - entries[a]);
    utility.values.subarray(start, end).sort().reverse();
  }
  return {
    dimension: items,
    monotone: !priced,
    value: (x) =>
      sum(table.map((row) => Math.max(...row.map((entry, j) => entry * x[j])))) / 2 -
      sum(costs.map((cost, j) => cost * x[j])) +
      scale,
    maximaLessCosts: { utility, divisor: 2, costs, constant: scale },
  };
}

const OBJECTIVES = {
  coverage: (random) => randomCoverage(random, n),
  cut: (random) => randomCut(random, n),
  maxima: (random) => randomMaxima(random, { priced: false }),
  'maxima less costs': (random) => randomMaxima(random),
  'a copy with a stale table': (random) => ({
    ...randomMaxima(random),
    value: randomMaxima(random, { scale: Math.PI }).value,
  }),
};

const withRules = (constraint, rules) => ({ ...constraint, sets: { ...constraint.sets, ...rules } });
const CONSTRAINTS = {
  box: () => box({ dimension: n }),
  'at most 3': () => cardinality({ k: 3, dimension: n }),
  'exactly 4': () => cardinality({ k: 4, atLeast: 4, dimension: n }),
  'a required item': () => cardinality({ k: 4, lower: ITEMS.map((item) => Number(item === 2)) }),
  knapsack: (random) => knapsack({ costs: randomPoint(random, n, 0.2, 1), budget: 1.8 }),
  partition: () => partitionMatroid({ groups: [ITEMS.slice(0, 3), ITEMS.slice(3, 7)], limits: [1, 2], dimension: n }),
  forest: () => graphicMatroid({ edges: ITEMS.map((item) => [item % 4, (item + 1 + (item >> 2)) % 4]) }),
  'a further condition': () =>
    withRules(cardinality({ k: 3, dimension: n }), { accepts: (items) => sum(items) % 5 !== 1 }),
  'no rules': () => ({ ...cardinality({ k: 3, dimension: n }), sets: undefined }),
};

function anneal(objective, constraint, from, cooling, seed = 1) {
  const search = new Annealing({ objective, constraint, random: createRandom(seed) }, { from, cooling, descent: 1e9 });
  while (!search.step());
  return { set: search.answer().set, value: search.value, work: search.work };
}

describe.each(Object.entries(OBJECTIVES))('on %s', (_, makeObjective) => {
  it.each(Object.entries(CONSTRAINTS))(
    'under %s, a descent ends at a local optimum and cooling at the best',
    (_, make) => {
      const apart = (a, b) => a.filter((item) => !b.includes(item)).length;
      for (let seed = 0; seed < 3; seed++) {
        const random = createRandom(seed);
        const [objective, constraint] = [makeObjective(random), make(random)];
        const value = (set) => objective.value(cornerOf(set, n));
        const feasible = subsets(n).filter((set) => isFeasibleSet(constraint, set));
        const from = feasible[random.integer(feasible.length)];

        const local = anneal(objective, constraint, from, 0);
        // Where everything fits, a swap is only two moves in a row, and a tracker is not asked for it.
        const most = feasible.length === 2 ** n ? 1 : 2;
        const near = feasible.filter((set) => {
          const [more, fewer] = [apart(set, local.set), apart(local.set, set)];
          return more <= 1 && fewer <= 1 && more + fewer <= most;
        });
        expect(feasible).toContainEqual(local.set);
        expect(local.value).toBeCloseTo(value(local.set), 10);
        expect(local.value).toBeCloseTo(Math.max(...near.map(value)), 10);

        const cooled = anneal(objective, constraint, local.set, 100 * local.work);
        expect(feasible).toContainEqual(cooled.set);
        expect(cooled.value).toBeCloseTo(value(cooled.set), 10);
        expect(cooled.value).toBeCloseTo(Math.max(...feasible.map(value)), 10);
      }
    },
  );
});

it('keeps the true value while the core grows, and asks the objective only once', () => {
  for (let seed = 0; seed < 5; seed++) {
    const objective = randomMaxima(createRandom(seed), { items: 60, rows: 80 });
    let calls = 0;
    const counted = { ...objective, value: (x) => (calls++, objective.value(x)) };
    // From the full set, the core holds two entries of each row.
    const { set, value } = anneal(counted, box({ dimension: 60 }), [...Array(60).keys()], 1e6, seed);
    expect([value, calls]).toEqual([objective.value(cornerOf(set, 60)), 1]);
    expect(set.length).toBeLessThan(40);
  }
});

it.each([true, false])('takes the same path in any units (with a table: %s)', (hasTable) => {
  const inUnits = (scale) => {
    const { maximaLessCosts, ...plain } = randomMaxima(createRandom(3), { items: 30, scale });
    const constraint = cardinality({ k: 5, dimension: 30 });
    const { set, work } = anneal(hasTable ? { ...plain, maximaLessCosts } : plain, constraint, [0, 1], 3e6);
    return { set, work };
  };
  expect([inUnits(1e-12), inUnits(0.3048), inUnits(1e12)]).toEqual(Array(3).fill(inUnits(1)));
});

it('asks a dear objective less often for the same work', () => {
  const callsAt = (size) => {
    const cut = randomCut(createRandom(1), n);
    let calls = 0;
    anneal(
      { dimension: n, monotone: false, size, value: (x) => (calls++, cut.value(x)) },
      box({ dimension: n }),
      ITEMS.slice(4),
      1e6,
    );
    return calls;
  };
  expect(callsAt(100)).toBeGreaterThan(20 * callsAt(1e4));
});

it.each(Object.entries(CONSTRAINTS))('under %s, a crossover is feasible, and differs only to gain', (_, make) => {
  let gains = 0;
  for (let seed = 0; seed < 4; seed++) {
    const random = createRandom(seed);
    const [objective, constraint] = [randomMaxima(random, { zeros: 20 }), make(random)];
    const value = (set) => objective.value(cornerOf(set, n));
    const feasible = subsets(n).filter((set) => isFeasibleSet(constraint, set));
    for (let pair = 0; pair < 20; pair++) {
      const [first, second] = [0, 1].map(() => feasible[random.integer(feasible.length)]);
      const { set } = crossover(
        { objective, constraint },
        objective.maximaLessCosts,
        { set: first, value: value(first) },
        second,
      );
      expect(isFeasibleSet(constraint, set)).toBe(true);
      expect(set === first || value(set) > value(first)).toBe(true);
      if (value(set) > Math.max(value(first), value(second))) gains++;
    }
  }
  expect(gains).toBeGreaterThan(0);
});
