import { enumeratedOptimum, inner, largestGap, randomPoint, randomRows, sum, written } from '@drsub/test-support';
import { createRandom, definePlugin, solve } from 'drsub';
import { expect, test } from 'vitest';
import { limitsPlugin } from '../src/select/constraint.ts';
import { findItems } from '../src/select/ids.ts';
import { limitsOf } from '../src/select/limits.ts';

const ignore = () => undefined;
const seeds = (length) => Array.from({ length }, (_, seed) => seed);

/** The bits of the seed switch -k, --budget, --per-group and --include with --exclude. */
function instance(seed, n) {
  const random = createRandom(seed);
  const labels = seeds(n).map(String);
  const costs = labels.map(() => Math.floor(6 * random.uniform()) / 10);
  const group = labels.map(() => Math.floor(3 * random.uniform()));
  const k = seed & 1 ? 3 : undefined;
  const budget = seed & 2 ? costs[0] + (seed & 16 ? 0 : 0.55) : undefined;
  const perGroup = seed & 4 ? 2 : undefined;
  const fixed = seed & 8 ? { include: ['0'], exclude: ['1'] } : {};
  const tables = {
    costs: new Map(labels.map((id, i) => [id, costs[i]])),
    groups: new Map(labels.map((id, i) => [id, `g${group[i]}`])),
  };
  const limits = limitsOf({ k, budget, perGroup, costs: 'c', groups: 'g', ...fixed }, tables, labels, ignore);
  const rows = [
    [labels.map(() => 1), k ?? n],
    [costs, budget ?? n],
    ...seeds(3).map((g) => [group.map((own) => Number(own === g)), perGroup ?? n]),
  ];
  const lower = labels.map((id) => Number(id === fixed.include?.[0]));
  const upper = labels.map((id) => Number(id !== fixed.exclude?.[0]));
  const feasible = (set) =>
    rows.every(([row, limit]) => sum(set.map((i) => row[i])) <= limit + 1e-12) &&
    labels.every((_, i) => (set.includes(i) ? upper[i] === 1 : lower[i] === 0));
  const polytope = { type: 'polytope', A: rows.map(([row]) => row), b: rows.map(([, limit]) => limit), lower, upper };
  return { random, plugin: limitsPlugin(limits, n), feasible, polytope };
}

test.for(seeds(32))('mix %i of limits gives the best set, under a true bound', async (seed) => {
  const { random, plugin, feasible } = instance(seed, 9);
  const utility = randomRows(random, 12, 9);
  const objective = { type: 'facility-location', utility, aggregate: 'sum' };
  const { selection } = await solve({ objective, constraint: 'limits', rounding: 'auto' }, { plugins: [plugin] });
  const best = enumeratedOptimum(
    9,
    (set) => sum(utility.map((row) => Math.max(0, ...set.map((j) => row[j])))),
    feasible,
  );
  expect(feasible(selection.items.map(Number))).toBe(true);
  expect(selection.value).toBeCloseTo(best, 9);
  expect(selection.upperBound).toBeGreaterThanOrEqual(best - 1e-12);
  if (seed & 1 && !(seed & 2)) expect(selection.items).toHaveLength(3);
});

test.for(seeds(64).filter((seed) => [3, 5, 6, 7].includes(seed & 7)))(
  'joint limits %i match the polytope',
  async (seed) => {
    const n = 30;
    const { random, plugin, polytope } = instance(seed, n);
    let [ours, reference] = [];
    const capture = definePlugin({
      kind: 'constraint',
      name: 'capture',
      create: (_, context) =>
        ([ours, reference] = ['limits', polytope].map((one) => context.resolve('constraint', one)))[0],
    });
    const objective = { type: 'coverage', sets: seeds(n).map((i) => [i]) };
    await solve({ objective, constraint: 'capture', algorithm: 'greedy' }, { plugins: [plugin, capture] });
    for (const scale of [0.1, 1, 3, 1e4]) {
      const y = randomPoint(random, n, -scale / 2, scale);
      for (const input of [y, y.map(Math.round)]) {
        expect(largestGap(written(ours, 'project', input), written(reference, 'project', input))).toBeLessThan(1e-7);
        const top = written(ours, 'maximize', input);
        expect(inner(top, input) / scale).toBeCloseTo(inner(written(reference, 'maximize', input), input) / scale, 9);
        expect(largestGap(written(reference, 'project', top), top)).toBeLessThan(1e-9);
      }
    }
  },
);

test('a value is one id if there is such an id, and otherwise a list', () => {
  const labels = ['a', 'b', 'a,b', 'c'];
  expect([...findItems('--include', ['a,b'], labels)]).toEqual([2]);
  expect([...findItems('--include', ['c, a', 'b', 'a'], labels)]).toEqual([3, 0, 1]);
});

test('a title names its item, unless it is an id or is shared', () => {
  const labels = ['1', '2', '3', '4'];
  const titles = new Map(Object.entries({ 1: 'Matrix, The (1999)', 2: '1', 3: 'Emma', 4: 'Emma' }));
  const find = (...values) => [...findItems('--include', values, labels, titles)];
  expect([find('Matrix, The (1999)', '3'), find('1')]).toEqual([[0, 2], [0]]);
  expect(() => find('Emma')).toThrow(/2 items have the title "Emma"; give the id of one: "3", "4"/);
  expect(() => find('matrix')).toThrow(/did you mean "Matrix, The \(1999\)"/);
});

test.for([
  [{ include: ['7'] }, /--include: .*no item "7"; did you mean "007"/],
  [{ include: ['a'], exclude: ['a'] }, /"a" is also in --exclude/],
  [{ exclude: ['a,b,007'] }, /leaves no item/],
  [{ k: 1, include: ['a,b'] }, /2 items, but -k is 1/],
  [{ costs: 'c.csv', budget: 9 }, /c\.csv has no cost for 1 item, such as "007"/],
  [{ costs: 'c.csv', budget: 2, include: ['a,b'], exclude: ['007'] }, /cost 3 together, but --budget is 2/],
  [{ groups: 'g.csv', perGroup: 1, include: ['a,b'] }, /2 items are in the group "x", but --per-group is 1/],
])('refuses %j', ([request, pattern]) => {
  const tables = {
    costs: new Map(Object.entries({ a: 1, b: 2 })),
    groups: new Map(Object.entries({ a: 'x', b: 'x' })),
  };
  expect(() => limitsOf(request, tables, ['a', 'b', '007'], ignore)).toThrow(pattern);
});
