// Runs that would not end, or not for hours. The clock is the count of its own readings, so nothing here is timed.
import { createRandom, definePlugin } from '@drsub/core';
import { errorOf } from '@drsub/test-support';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { solve } from '../src/index.ts';
import { select } from '../src/select.ts';

let now = 0;
beforeEach(() => void vi.spyOn(performance, 'now').mockImplementation(() => ++now));
afterEach(() => void vi.restoreAllMocks());

const sum = (x) => x.reduce((total, entry) => total + entry, 0);
const range = (length, entry) => Array.from({ length }, (_, i) => entry(i));
const trap = { objective: { type: 'monotone-trap', k: 5 }, constraint: { type: 'cardinality', k: 5 } };
const noisy = { ...trap, oracle: { type: 'gaussian-noise', sigma: 1 } };
const line = { type: 'linear', weights: [1, 2, 3] };

/** A set function of which each value takes this many milliseconds. */
const slow = (dimension, cost) => ({
  dimension,
  monotone: true,
  gamma: 1,
  multilinear: true,
  value(x) {
    now += cost;
    return x.reduce((total, entry, i) => total + (i + 1) * entry, 0);
  },
});

const looping = (kind, name, create) =>
  definePlugin({
    kind,
    name,
    description: 'Never ends.',
    create: (_, { checkpoint }) =>
      create(() => {
        for (;;) checkpoint();
      }),
  });

describe('a step that would not end', () => {
  test.each([
    { type: 'scg-plus-plus', iterations: 1000 },
    { type: 'bga', batch: 1e6 },
  ])('$type is broken off, with a feasible answer and no claim', async (algorithm) => {
    const result = await solve({ ...noisy, algorithm, rounding: 'auto' }, { timeLimit: 1 });
    expect(result).toMatchObject({ status: 'time-limit', iterations: 0, guarantee: null });
    expect(result.calls.observation).toBeLessThan(2000);
    expect(sum(result.x)).toBeLessThanOrEqual(5);
    expect(result.selection.items.length).toBeLessThanOrEqual(5);
  });

  test('hears a signal', async () => {
    const controller = new AbortController();
    const oracle = { observe: () => (_x, out) => (controller.abort(), void out.fill(1)) };
    const algorithm = { type: 'scg-plus-plus', iterations: 1000 };
    const result = await solve({ ...trap, oracle, algorithm }, { signal: controller.signal });
    expect([result.status, result.iterations]).toEqual(['aborted', 0]);
  });

  test('in a minimax run still has a full reply', async () => {
    const objective = { type: 'rating-attack', utility: range(4, (u) => range(3, (i) => 1 + ((u + i) % 3))) };
    const problem = { objective, constraint: { type: 'cardinality', k: 2 }, algorithm: { type: 'bgda', batch: 1e6 } };
    const result = await solve({ ...problem, minimizer: { constraint: { type: 'box', upper: 5 } } }, { timeLimit: 1 });
    expect([result.status, result.iterations, result.selection.items.length]).toEqual(['time-limit', 0, 2]);
  });

  test.each([
    ['lets the interruption pass', (loop) => loop()],
    ['wraps it', (loop) => expect(loop).not.toThrow()],
    ['swallows it', (loop) => expect(loop).toThrow()],
  ])('is not trusted, if it %s', async (_, call) => {
    const method = looping('algorithm', 'spoiling', (loop) => ({
      start() {
        const x = new Float64Array(3);
        return {
          steps: 1,
          step: () => (x.set([0.9, 0.8, 0.7]), call(loop), true),
          current: () => x,
          answer: () => ({ x }),
        };
      },
    }));
    const problem = { objective: line, constraint: { type: 'cardinality', k: 1 }, algorithm: 'spoiling' };
    expect(await solve(problem, { timeLimit: 0, plugins: method })).toMatchObject({
      status: 'time-limit',
      x: [1, 0, 0],
    });
  });

  test('of a bound proves nothing', async () => {
    const bound = looping('bound', 'torn', (loop) => ({
      prove: () => ({
        points: Infinity,
        step() {
          this.points = 3;
          loop();
        },
      }),
    }));
    const problem = { objective: line, constraint: { type: 'cardinality', k: 1 }, bounds: ['torn'] };
    const result = await solve(problem, { timeLimit: 1, plugins: bound });
    expect(result).toMatchObject({ status: 'time-limit', value: 3, upperBound: null });
  });
});

describe("a user's slow function", () => {
  test('ends greedy early, with the part that is chosen and a true warning', async () => {
    const { status, selection, warnings } = await select({ objective: slow(100, 10), k: 90 }, { timeLimit: 1 });
    expect(status).toBe('time-limit');
    expect(selection.indices).toContain(99);
    expect(selection.indices.length).toBeLessThan(90);
    expect(selection.value).toBe(sum(selection.indices.map((item) => item + 1)));
    expect(warnings[0]).toMatch(/fewer items/);
    expect(warnings.join()).not.toMatch(/any further item/);
  });

  test('is not asked for contributions that there is no time for', async () => {
    const constraint = { type: 'cardinality', k: 200, atLeast: 200 };
    const started = now;
    const { selection, warnings } = await solve(
      { objective: slow(300, 50), constraint, rounding: 'auto' },
      { timeLimit: 1 },
    );
    expect([selection.items.length, selection.contributions, selection.ranking]).toEqual([200, [], selection.indices]);
    expect(warnings.join()).toMatch(/no time to rank/);
    expect(now - started).toBeLessThan(5000);
  });
});

describe('a dear constraint', () => {
  const random = createRandom(1);
  const edges = range(400, () => [random.integer(150), random.integer(150)]);
  const objective = { type: 'coverage', sets: range(400, () => range(8, () => random.integer(1200))) };

  test('gives a forest where there is no time to check the point', async () => {
    performance.now.mockImplementation(() => (now += 20));
    const problem = { objective, constraint: { type: 'graphic-matroid', edges } };
    const { x, warnings } = await solve({ ...problem, algorithm: { type: 'cg', iterations: 1e5 } }, { timeLimit: 60 });
    const tree = range(150, (node) => node);
    const root = (node) => (tree[node] === node ? node : root(tree[node]));
    for (const [u, v] of edges.filter((_, edge) => x[edge] > 0)) {
      expect(root(u)).not.toBe(root(v));
      tree[root(u)] = root(v);
    }
    expect(new Set(x)).toEqual(new Set([0, 1]));
    expect(warnings.join()).toMatch(/no time to check/);
  });

  test('that is never made is an error', async () => {
    const endless = looping('constraint', 'endless', (loop) => loop());
    const error = await errorOf(() =>
      solve({ objective: line, constraint: 'endless' }, { timeLimit: 1, plugins: endless }),
    );
    expect([error.code, error.badInput]).toEqual(['interrupted', false]);
    expect(error.message).toMatch(/time limit passed while the problem was still being set up/);
  });

  test('with no known point is an error', async () => {
    const bounds = { lower: new Float64Array(3), upper: new Float64Array(3).fill(1) };
    const endless = looping('constraint', 'endless', (loop) => ({ dimension: 3, bounds, project: loop }));
    const problem = { objective: { dimension: 3, monotone: true, value: sum }, constraint: 'endless' };
    const error = await errorOf(() => solve(problem, { timeLimit: 1, plugins: endless }));
    expect(error.message).toMatch(/before a feasible point was found/);
  });
});

test.each(['auto', 'bga', 'cg', 'greedy', 'swap-search'])(
  '%s is feasible and honest wherever it is broken off',
  async (algorithm) => {
    const random = createRandom(2);
    const A = range(3, () => range(8, () => 1 + random.integer(5)));
    const sets = range(8, () => range(4, () => random.integer(20)));
    const fits = (x) => A.every((row) => sum(row.map((cost, i) => cost * x[i])) <= 9 + 1e-7);
    const covered = (x) => new Set(sets.filter((_, i) => x[i]).flat()).size;
    const best = Math.max(
      ...range(256, (mask) => range(8, (i) => (mask >> i) & 1))
        .filter(fits)
        .map(covered),
    );
    const problem = {
      objective: { type: 'coverage', sets },
      constraint: { type: 'polytope', A, b: [9, 9, 9] },
      algorithm,
      rounding: 'auto',
    };
    for (let readings = 10; readings < 400; readings += 3) {
      // After so many readings the clock leaps, so every grace is over at its second checkpoint.
      let count = 0;
      performance.now.mockImplementation(() => (now += ++count > readings ? 1e6 : 1));
      const { x, selection } = await solve(problem, { timeLimit: 100 }).catch((error) => {
        if (/being set up/.test(error.message) && readings < 40) return {};
        throw error;
      });
      if (!x) continue;
      const corner = range(8, (i) => Number(selection.indices.includes(i)));
      expect([fits(x), fits(corner), selection.value], `${readings}`).toEqual([true, true, covered(corner)]);
      expect(selection.upperBound ?? Infinity).toBeGreaterThanOrEqual(best);
    }
  },
);

test('a limit that is not reached changes nothing', async () => {
  const problem = { ...noisy, rounding: 'auto' };
  expect(await solve(problem, { timeLimit: 1e9, signal: new AbortController().signal })).toEqual(await solve(problem));
});

test('a result of over a million coordinates has its labels', async () => {
  const objective = { dimension: 1e6 + 1, monotone: true, value: (x) => x[0] };
  const algorithm = {
    start: ({ start }) => ({ steps: 0, step: () => true, current: () => start, answer: () => ({ x: start }) }),
  };
  const result = await solve({ objective, constraint: 'box', algorithm, start: new Float64Array(1e6 + 1) });
  expect({ ...result }.items.slice(-2)).toEqual(['999999', '1000000']);
});
