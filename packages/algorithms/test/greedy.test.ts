import { greedy, lazyGreedy } from '@drsub/algorithms';
import { box, cardinality } from '@drsub/constraints';
import { createRandom } from '@drsub/core';
import { partitionBuilder } from '@drsub/core/derive';
import {
  bisectedProjection,
  cornerOf,
  enumeratedOptimum,
  errorOf,
  randomCoverage,
  randomCut,
} from '@drsub/test-support';
import { expect, it } from 'vitest';
import { linear, run } from './parts.ts';

const n = 8;
const valueOf = (objective) => (set) => objective.value(cornerOf(set, objective.dimension));
const undeclared = (objective) => ({ ...objective, gamma: undefined });
const size = (k, dimension, atLeast = 0) => cardinality({ k, dimension, atLeast });

function textbookGreedy(objective, k) {
  const value = valueOf(objective);
  const set = [];
  while (set.length < k) {
    const gains = Array.from({ length: n }, (_, i) => (set.includes(i) ? -Infinity : value([...set, i]) - value(set)));
    if (!objective.monotone && Math.max(...gains) <= 0) break;
    set.push(gains.indexOf(Math.max(...gains)));
  }
  return set;
}

/** Whole values, so that gains tie often and exactly. */
function wholeCoverage(random) {
  const elements = Array.from({ length: 10 }, () => [random.integer(n), random.integer(n)]);
  const value = (x) => elements.filter(([a, b]) => x[a] + x[b] > 0).length;
  return { dimension: n, monotone: true, gamma: 1, value };
}

it.each([wholeCoverage, randomCut])('chooses as the textbook does, lazy or not (%#)', (make) => {
  const random = createRandom(1);
  for (let trial = 0; trial < 60; trial++) {
    const [objective, k] = [make(random, n), random.integer(n + 1)];
    const set = textbookGreedy(objective, k);
    for (const method of [greedy(), lazyGreedy()]) {
      expect(run(method, undeclared(objective), size(k, n))).toMatchObject({
        set,
        x: cornerOf(set, n),
        converged: true,
      });
    }
  }
});

it('is lazy only where gains are known to fall', () => {
  const calls = (objective) => {
    let count = 0;
    run(greedy(), { ...objective, value: (x) => (count++, objective.value(x)) }, size(10, 50));
    return count;
  };
  const modular = linear(Array.from({ length: 50 }, (_, i) => i));
  expect(calls(modular)).toBeLessThan(calls(undeclared(modular)) / 5);
  const rising = { dimension: 3, monotone: true, value: ([a, b, c]) => 3 * a + 2 * b + c + 9 * a * c };
  expect(run(greedy(), rising, size(2, 3)).set).toEqual([0, 2]);
});

it('reaches its ratios of the best set, under a size limit and under a matroid', () => {
  const partition = { groupOf: Int32Array.of(0, 0, 0, 0, 1, 1, 1, -1), limits: [1, 2] };
  const groups = { dimension: n, sets: { build: () => partitionBuilder(partition), partition } };
  const withinGroups = (set) =>
    partition.limits.every((limit, group) => set.filter((i) => partition.groupOf[i] === group).length <= limit);
  const [bySize, byMatroid] = greedy().guarantees();
  for (let seed = 0; seed < 15; seed++) {
    const objective = randomCoverage(createRandom(seed), n, 20);
    for (const [constraint, feasible, guarantee, count] of [
      [size(3, n), (set) => set.length <= 3, bySize, 3],
      [groups, withinGroups, byMatroid, 4],
    ]) {
      const { set } = run(greedy(), objective, constraint);
      expect([feasible(set), set.length]).toEqual([true, count]);
      expect(guarantee.ratio()).toBeGreaterThan(0);
      expect(valueOf(objective)(set)).toBeGreaterThanOrEqual(
        guarantee.ratio() * enumeratedOptimum(n, valueOf(objective), feasible),
      );
    }
  }
});

it('claims a ratio only over a matroid, since a fractional limit holds points far better than any set', () => {
  expect(run(greedy(), linear([1, 1]), size(0.9, 2)).set).toEqual([]);
  expect(greedy().guarantees()).not.toHaveLength(0);
  for (const { assumes } of greedy().guarantees()) expect(assumes).toContain('matroid');
});

it('takes losses only to reach a least size, and respects required and barred items', () => {
  const objective = linear([-3, 2, -1, 0]);
  expect(run(greedy(), objective, size(9, 4)).set).toEqual([1]);
  expect(run(greedy(), objective, size(4, 4, 3)).set).toEqual([1, 3, 2]);
  expect(run(greedy(), objective, box({ lower: [1, 0, 0, 0], upper: [1, 0.5, 1, 1] })).set).toEqual([0]);
});

it('works from a projection alone', () => {
  const budget = { dimension: 3, project: (y, out) => out.set(bisectedProjection(y, 0, 4, [3, 2, 1])) };
  expect(run(greedy(), linear([5, 4, 1]), budget).set).toEqual([0, 2]);
});

it('gives a feasible point and no set where no set is feasible', () => {
  const { x, set } = run(greedy(), linear([2, 1]), size(1.75, 2, 1.25));
  expect([[...x], set]).toEqual([[1, 0.25], undefined]);
});

it('grows a given set if it is feasible, and then claims no ratio', async () => {
  expect(run(greedy({ from: [0] }), linear([1, 2, 3]), size(2, 3)).set).toEqual([0, 2]);
  expect(greedy({ from: [0] }).guarantees()).toEqual([]);
  for (const from of [[0, 0], [3], [0, 1, 2]]) {
    expect((await errorOf(() => run(greedy({ from }), linear([1, 2, 3]), size(2, 3)))).path).toBe('from');
  }
});
