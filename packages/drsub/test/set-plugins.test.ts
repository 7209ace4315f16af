import { enumeratedOptimum, errorOf, randomRows, sum } from '@drsub/test-support';
import { describe, expect, test } from 'vitest';
import { check, createLearner, createRandom, definePlugin, listMethods, select, solve } from '../src/index.ts';
import { setConstraint, setFunction, simulate } from '../src/index.ts';

/** More than `exactUpTo`, so that nothing is remembered. */
const N = 13;
const items = [...Array(N).keys()];
const random = createRandom(3);
const amounts = randomRows(random, 5, N).map((row) => Array.from(row, (amount) => amount ** 4));
const value = (set) => sum(amounts.map((row) => Math.sqrt(sum(set.map((item) => row[item])))));

function track() {
  const held = new Set();
  return {
    marginal(item) {
      if (held.has(item)) throw new Error('asked about a member');
      return value([...held, item]) - value([...held]);
    },
    add: (item) => held.add(item),
    remove: (item) => held.delete(item),
    value: () => value([...held]),
  };
}

const declared = { dimension: N, monotone: true, gamma: 1 };
const WRITTEN = {
  'a value': { value },
  'a tracker': { track },
  both: { value, track },
  'a tracker that only grows': { value, track: () => ({ ...track(), remove: undefined, value: undefined }) },
};
const functionOf = (form) => setFunction({ ...declared, ...WRITTEN[form] });

const fits = (set, item) => set.every((other) => Math.abs(other - item) > 1);
const isApart = (set) => set.every((item) => !set.includes(item + 1));
const apart = setConstraint({ dimension: N, fits });
const costs = items.map((item) => 1 + (item % 3));
const spent = (set) => sum(set.map((item) => costs[item]));
const atMost = (k) => ({ type: 'cardinality', k });
const both = (...constraints) => ({ type: 'intersection', constraints });

function expectBest(selection, worth, feasible) {
  const best = enumeratedOptimum(N, worth, feasible);
  expect(feasible(selection.indices)).toBe(true);
  expect(worth(selection.indices)).toBeCloseTo(best, 9);
  expect(selection.value).toBeCloseTo(best, 9);
  expect(selection.upperBound).toBeGreaterThanOrEqual(best - 1e-12);
  expect(selection.optimal).toBe(true);
}

describe.for(Object.keys(WRITTEN))('a function with %s', (form) => {
  test.for([
    [{ k: 3 }, (set) => set.length <= 3],
    [{ costs, budget: 5 }, (set) => spent(set) <= 5],
    [{ groups: costs, perGroup: 1 }, (set) => new Set(set.map((item) => costs[item])).size === set.length],
    [
      { k: 4, costs, budget: 7, groups: items.map((item) => item % 2), perGroup: 2, include: [4], exclude: [0] },
      (set) =>
        spent(set) <= 7 &&
        [0, 1].every((parity) => set.filter((item) => item % 2 === parity).length <= 2) &&
        set.includes(4) &&
        !set.includes(0),
    ],
  ])('meets the limits of select, with and without a set constraint: %#', async ([limits, feasible]) => {
    const objective = functionOf(form);
    expectBest((await select({ objective, ...limits })).selection, value, feasible);
    const { selection } = await select({ objective, ...limits, constraint: apart });
    expectBest(selection, value, (set) => feasible(set) && isApart(set));
  });

  test('mixes with built-ins', async () => {
    const mixed = {
      type: 'sum',
      objectives: [functionOf(form), { type: 'linear', weights: costs }],
      weights: [2, 0.1],
    };
    const objective = { type: 'linear-penalty', objective: mixed, costs: 0.6 };
    const worth = (set) => 2 * value(set) + 0.1 * spent(set) - 0.6 * set.length;
    const product = { type: 'product', sizes: [8, 5], constraints: [{ type: 'set-constraint', fits }, atMost(1)] };
    const { selection } = await solve({ objective, constraint: both(product, atMost(4)) });
    const feasible = (set) =>
      set.length <= 4 && isApart(set.filter((item) => item < 8)) && set.filter((item) => item >= 8).length <= 1;
    expectBest(selection, worth, feasible);
  });
});

const methods = listMethods();
const onSets = ({ needs }) => needs.every((need) => need === 'values' || need === 'sets');

test.for(methods.filter((method) => onSets(method) && method.settings.includes('offline')).map(({ name }) => name))(
  '%s works on set plugins, however written',
  async (name) => {
    const constraint = both(apart, atMost(3));
    const best = enumeratedOptimum(N, value, (set) => set.length <= 3 && isApart(set));
    const chosen = [];
    for (const form of Object.keys(WRITTEN)) {
      const { indices, upperBound } = (await solve({ objective: functionOf(form), constraint, algorithm: name }))
        .selection;
      expect([indices.length <= 3, isApart(indices)]).toEqual([true, true]);
      expect(value(indices)).toBeGreaterThan(best / 3);
      expect(upperBound).toBeGreaterThanOrEqual(best - 1e-12);
      chosen.push(indices);
    }
    expect(chosen).toEqual(chosen.map(() => chosen[0]));
  },
);

test.for(methods.filter((method) => !onSets(method) || method.settings.includes('minimax')))(
  '$name is refused by name where it would need a projection',
  async ({ name: algorithm, settings }) => {
    const [objective, constraint] = [functionOf('both'), both(apart, atMost(3))];
    const attack = { objective: { type: 'rating-attack', utility: amounts }, minimizer: { constraint: 'box' } };
    const runs = [() => solve({ objective, ...(settings.includes('minimax') && attack), constraint, algorithm })];
    if (settings.includes('online') || settings.includes('bandit')) {
      runs.push(() => createLearner({ dimension: N, constraint, algorithm }));
      runs.push(() => simulate({ rounds: [objective], constraint, algorithm }));
    }
    for (const run of runs) {
      const message = expect.stringMatching(new RegExp(`${algorithm}.*no projection`));
      expect(await errorOf(run)).toMatchObject({ code: 'missing-capability', message });
    }
  },
);

test('your code may keep or change the items that it is given', async () => {
  const spoiling = (code) => (set, item) => {
    expect(set).toEqual(set.toSorted((a, b) => a - b));
    return code(set.splice(0), item);
  };
  const objective = setFunction({ ...declared, value: spoiling(value) });
  const { selection } = await select({
    objective,
    constraint: setConstraint({ dimension: N, fits: spoiling(fits) }),
    k: 3,
  });
  expectBest(selection, value, (set) => set.length <= 3 && isApart(set));
});

test('an estimate that passes the bound by chance does not refute it', async () => {
  const values = [];
  for (let seed = 0; seed < 8; seed++) {
    const result = await solve({
      objective: { type: 'set-function', ...declared, samples: 1, value: (set) => set.length },
      constraint: atMost(3),
      algorithm: { type: 'bga', iterations: 3 },
      rounding: 'auto',
      seed,
    });
    expect(result.selection).toMatchObject({ value: 3, upperBound: expect.closeTo(3, 6) });
    values.push(result.value);
  }
  expect(Math.max(...values)).toBeGreaterThan(3);
});

test('a run stops at a tracker whose remove() is wrong', async () => {
  const unmoved = (held = []) => ({
    marginal: (item) => value([...held, item]) - value(held),
    add: (item) => held.push(item),
    remove: () => undefined,
  });
  const objective = setFunction({ ...declared, value, track: unmoved });
  await expect(select({ objective, k: 3 })).rejects.toThrow(/^objective\.track .*after remove/);
});

describe('check', () => {
  async function failures(kind, create) {
    const { plugins } = await check(definePlugin({ kind, name: 'mine', description: '', create }), { dimension: N });
    expect(plugins[0].cases).not.toEqual([]);
    return plugins[0].cases.flatMap(({ checks }) => checks.filter(({ status }) => status === 'failed'));
  }
  const ofFunction = (members) => failures('objective', () => setFunction({ ...declared, ...members }));
  const ofFits = (own) => failures('constraint', (_, { dimension }) => setConstraint({ dimension, fits: own }));

  test('passes true plugins', async () => {
    for (const members of Object.values(WRITTEN)) expect(await ofFunction(members)).toEqual([]);
    expect(await ofFits(fits)).toEqual([]);
  });

  test.for([
    ['must be connected', (set, item) => set.length === 0 || set.some((other) => Math.abs(other - item) === 1)],
    ['needs its first item', (set, item) => item !== 5 || set.includes(0)],
    ['looks only at the last item', (set, item) => set.length === 0 || Math.abs(set.at(-1) - item) > 1],
    ["forgets the new item's cost", (set) => spent(set) < 7],
  ])('fails a fits that %s', async ([, own]) => expect(await ofFits(own)).not.toEqual([]));

  const wrongAt = (item, by) => () => {
    const inner = track();
    return { ...inner, marginal: (other) => inner.marginal(other) * (other === item ? by : 1) };
  };
  test.for([
    ['a tracker that is wrong for one item', { value, track: wrongAt(11, 0.5) }],
    ['a tracker that disagrees with its own value', { track: wrongAt(11, 0.5) }],
    ['a false gamma', { value: (set) => value(set) ** 3 }],
    ['a gamma that is false for one pair', { value: (set) => value(set) + Number(set.includes(2) && set.includes(9)) }],
    ['a false monotone', { value: (set) => value(set) - 0.3 * set.length }],
  ])('fails %s', async ([, members]) => expect(await ofFunction(members)).not.toEqual([]));
});

describe('facility location of 60 items', () => {
  const points = randomRows(random, 60, 2);
  const utility = points.map(([a, b]) => points.map(([c, d]) => 2 - Math.hypot(a - c, b - d)));
  const alone = { type: 'facility-location', utility, aggregate: 'sum' };
  const summed = (objective, weight = 1) => ({ type: 'sum', objectives: [objective], weights: [weight] });
  const penalised = (objective) => ({ type: 'linear-penalty', objective, costs: 0.001, constant: 5 });

  test.for([
    ['a sum', summed(alone), (best) => best],
    ['a weighted sum', summed(alone, 0.3), (best) => 0.3 * best],
    ['nested sums', summed(summed(alone, 0.3), 7), (best) => 2.1 * best],
    ['a penalty', penalised(summed(alone, 2)), (best) => 2 * best - 0.006 + 5],
  ])('is proven inside %s as it is alone', async ([, objective, expected]) => {
    const { selection: reference } = await select({ objective: alone, k: 6 });
    const { selection } = await select({ objective, k: 6 });
    expect([reference.optimal, selection.optimal]).toEqual([true, true]);
    expect(selection.value).toBeCloseTo(expected(reference.value), 9);
  });
});
