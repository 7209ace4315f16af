import { enumeratedOptimum, inner, largestGap, randomPoint, randomRows, sum, written } from '@drsub/test-support';
import { expect, test } from 'vitest';
import { createRandom, definePlugin, select, solve } from '../src/index.ts';
import { constraintOf } from '../src/select/constraint.ts';
import { limitsOf } from '../src/select/limits.ts';
import { requestOf } from '../src/select/request.ts';

const seeds = (length) => Array.from({ length }, (_, seed) => seed);

/** The bits of the seed switch `k`, `budget`, `perGroup`, and `include` with `exclude`. */
function instance(seed, n) {
  const random = createRandom(seed);
  const labels = seeds(n).map(String);
  const costs = labels.map(() => Math.floor(6 * random.uniform()) / 10);
  const group = labels.map(() => Math.floor(3 * random.uniform()));
  const k = seed & 1 ? 3 : undefined;
  const budget = seed & 2 ? costs[0] + (seed & 16 ? 0 : 0.55) : undefined;
  const perGroup = seed & 4 ? 2 : undefined;
  const fixed = seed & 8 ? { include: ['0'], exclude: ['1'] } : {};
  const limits = {
    k,
    ...(budget !== undefined && { budget, costs: new Map(labels.map((id, i) => [id, costs[i]])) }),
    ...(perGroup && { perGroup, groups: new Map(labels.map((id, i) => [id, `g${group[i]}`])) }),
    ...fixed,
  };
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
  return { random, limits, feasible, polytope };
}

test.for(seeds(32))('mix %i of limits gives the best set, under a true bound', async (seed) => {
  const { random, limits, feasible } = instance(seed, 9);
  const utility = randomRows(random, 12, 9);
  const objective = { type: 'facility-location', utility, aggregate: 'sum' };
  const { selection } = await select({ objective, ...limits });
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
    const { random, limits, polytope } = instance(seed, n);
    const objective = { type: 'coverage', sets: seeds(n).map((i) => [i]) };
    const joint = constraintOf(
      limitsOf(requestOf({ objective, ...limits }), seeds(n).map(String), expect.unreachable),
      n,
    );
    let [ours, reference] = [];
    const capture = definePlugin({
      kind: 'constraint',
      name: 'capture',
      create: (_, context) =>
        ([ours, reference] = [joint, polytope].map((one) => context.resolve('constraint', one)))[0],
    });
    await solve({ objective, constraint: 'capture', algorithm: 'greedy' }, { plugins: [capture] });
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

const labels = ['a', 'b', 'c', 'd'];
const objective = { type: 'linear', weights: [4, 3, 2, 1], labels };

test.for([
  [{ costs: [3, 2, 2, 1], budget: 4 }, 5],
  [{ costs: Float32Array.of(3, 2, 1, 2), budget: 3 }, 5],
  [{ costs: { d: 1, c: 9, b: 9, a: 2 }, budget: 3 }, 5],
  [{ costs: { d: 1, b: 9, a: 2 }, budget: 3, exclude: [2] }, 5],
  [{ costs: [0.1, 0.2, 1, 1], budget: 0.3, include: ['a', 1] }, 7],
  [{ groups: ['x', 'x', 7, 7], perGroup: 1 }, 6],
  [{ groups: ['x', 'x', '', ''], perGroup: 1 }, 7],
  [{ groups: { a: 'x', c: 'x', d: null }, perGroup: 1 }, 8],
  [{ k: 2, include: new Set(['d']), exclude: Int32Array.of(0) }, 4],
  [{ constraint: { type: 'knapsack', costs: { d: 1, c: 9, b: 9, a: 2 }, budget: 3 } }, 5],
  [
    {
      constraint: {
        type: 'partition-matroid',
        groups: [
          ['b', 'a'],
          [2, 'd'],
        ],
        limits: 1,
      },
    },
    6,
  ],
])('each way to write a limit is understood: %j', async ([limits, value]) => {
  expect((await select({ objective, ...limits })).selection).toMatchObject({ value, optimal: true });
});

test("in a problem, costs and groups take the objective's labels", async () => {
  const chosen = async (constraint) => (await solve({ objective, constraint, rounding: 'auto' })).selection.items;
  const knapsack = { type: 'knapsack', costs: { d: 1, c: 1, b: 9, a: 2 }, budget: 3 };
  const partition = { type: 'partition-matroid', groups: [['c', 'a']], limits: 1 };
  expect(await chosen(knapsack)).toEqual(['a', 'c']);
  expect(await chosen(partition)).toEqual(['a', 'b', 'd']);
  expect(await chosen({ type: 'intersection', constraints: [knapsack, partition] })).toEqual(['a', 'd']);
  await expect(chosen({ ...knapsack, costs: { a: 1, b: 1, c: 1 } })).rejects.toThrow(/no cost for the item "d"/);
  await expect(chosen({ type: 'product', sizes: 2, constraints: ['box', partition] })).rejects.toThrow(/one block/);
});

test.for([
  [{ k: 5 }, '`k` is 5, but `objective` has only 4 items, so all are chosen'],
  [{ k: 4, exclude: ['a'] }, '`k` is 4, but `exclude` leaves only 3 items, so all are chosen'],
  [{ costs: [2, 2, 2, 2], budget: 1 }, 'no item fits `budget` 1'],
  [{ k: 2, groups: [0, 0, 0, 0], perGroup: 1 }, 'any further item would break `perGroup`'],
  [{ k: 2, constraint: { type: 'cardinality', k: 1 } }, 'any further item would break `constraint`'],
  [{ k: 2, objective: { type: 'linear', weights: [1, -1] } }, 'any further item would not raise the value'],
  [{ costs: { a: 1, b: 1, c: 1, d: 1, e: 1 }, budget: 1 }, '`costs`: ignored 1 id, such as "e"'],
  [{ groups: { a: 1, b: 1, c: 1 }, perGroup: 1 }, '`groups` has no group for 1 item, such as "d"'],
])('%j is warned of, once', async ([limits, text]) => {
  const heard = [];
  const { warnings } = await select({ objective, ...limits }, { onWarning: (message) => heard.push(message) });
  expect([warnings, heard]).toEqual([[expect.stringContaining(text)], warnings]);
});
