import { errorOf } from '@drsub/test-support';
import { describe, expect, test } from 'vitest';
import { clamp, linear, run, walker } from './fixtures.ts';

describe('the driver', () => {
  test('counts the work, and reporting progress changes nothing', async () => {
    const seen = [];
    const watched = await run({}, { onProgress: (progress) => seen.push(progress) });
    expect(watched).toEqual(await run());
    expect(watched).toMatchObject({
      status: 'iteration-limit',
      iterations: 20,
      calls: { gradient: 20, projection: 20, value: 0 },
    });
    expect(seen.map(({ iteration }) => iteration)).toEqual([...Array(21).keys()]);
    expect(seen[1].value).toBeCloseTo(0.5);
  });

  test('an abort from outside is heard during an endless run', async () => {
    const result = await run({ algorithm: walker(Infinity) }, { signal: AbortSignal.timeout(1) });
    expect(result.status).toBe('aborted');
  });

  test('a run that is cut short returns the best point it passed', async () => {
    const controller = new AbortController();
    const hill = { ...linear([1]), monotone: false, value: ([x]) => -((x - 0.3) ** 2) };
    const onProgress = ({ iteration }) => iteration === 8 && controller.abort();
    const result = await run({ objective: hill }, { signal: controller.signal, onProgress });
    expect([result.status, result.iterations]).toEqual(['aborted', 8]);
    expect(result.x[0]).toBeCloseTo(0.3);
  });

  test('a time limit waits until the method is ready', async () => {
    const start = (parts) => {
      const search = walker(Infinity).start(parts);
      return { ...search, ready: () => search.current()[0] > 0.45 };
    };
    expect(await run({ algorithm: { start } }, { timeLimit: 0 })).toMatchObject({
      status: 'time-limit',
      iterations: 5,
    });
  });
});

describe('a faulty part stops the run and is named', () => {
  const past = (limit, bad) => (x, out) => out.fill(x[0] > limit ? bad : 1);
  const answering = (answer) => ({ start: (parts) => ({ ...walker(1).start(parts), answer: () => answer }) });
  test.each([
    [
      { objective: linear([1, 1], { gradient: past(0.25, NaN) }) },
      'objective: gradient() gave NaN in coordinate 0, at iteration 4',
    ],
    [
      { objective: linear([1, 1], { gradient: past(-1, NaN) }) },
      'objective: gradient() gave NaN in coordinate 0, at iteration 1',
    ],
    [{ objective: linear([1, 1], { value: () => Infinity }) }, 'objective: value() gave Infinity'],
    [{ objective: linear([1, 1], { value: () => undefined }) }, 'objective: value() gave nothing'],
    [{ objective: linear([1, 1], { gradient: () => [1, 1] }) }, 'it returned an array instead'],
    [{ objective: linear([1, 1], { gradient: (_x, out) => void (out[0] = 1) }) }, 'it did not set out[1]'],
    [
      { constraint: { ...clamp(2, 0, 9), bounds: { lower: [0, 0], upper: [1, 1] } } },
      'its "bounds" must hold the whole set',
    ],
    ...[NaN, Infinity, -Infinity].map((bad) => [
      {
        constraint: {
          dimension: 2,
          bounds: { lower: [0, 0], upper: [1, 1] },
          project: (y, out) => out.set([y[0], y[0] > 0.25 ? bad : 0]),
        },
      },
      `constraint: project() gave ${bad} in coordinate 1`,
    ]),
    [{ algorithm: answering({ x: [2, 0] }) }, 'algorithm: its answer is not feasible'],
    [{ algorithm: answering({ x: [0] }) }, 'must be an array of 2 numbers'],
    [{ rounding: { prepare: () => () => [0, 0] } }, 'rounding: it gave a set that is not feasible'],
  ])('%#: %s', async (changes, message) => {
    expect((await errorOf(() => run(changes))).message).toContain(message);
  });

  test('a NaN mid-run is a failed run, not bad input', async () => {
    const error = await errorOf(() => run({ objective: linear([1, 1], { gradient: past(0.25, NaN) }) }));
    expect([error.code, error.badInput]).toEqual(['non-finite', false]);
  });
});

describe('a guarantee is reported only on what is known', () => {
  const claiming = (...assumes) =>
    walker(1, {
      guarantees: () => [{ formula: '', assumes, ratio: ({ gamma, lowest }) => (gamma * (1 - lowest)) / 2 }],
    });
  const known = linear([1, 1], { gamma: 1 });
  test.each([
    ['all is known', { objective: known }, 0.5],
    ['γ is used', { objective: linear([1, 1], { gamma: 0.5 }) }, 0.25],
    ['the lowest point is derived', { objective: known, constraint: clamp(2, 0.5) }, 0.25],
    ['no γ is declared', { objective: linear([1, 1]) }, null],
    ['f(0) < 0', { objective: { ...known, value: (x) => x[0] - 1 } }, null],
    ['f is not monotone', { objective: { ...known, monotone: false, nonNegative: true } }, null],
    ['the set leaves the box that f speaks of', { objective: known, constraint: clamp(2, 0, 2) }, null],
    ['the oracle is biased', { objective: known, oracle: { observe: (f) => f.gradient, biased: true } }, null],
  ])('%s', async (_, changes, ratio) => {
    expect((await run({ algorithm: claiming('monotone', 'non-negative'), ...changes })).guarantee).toBe(ratio);
  });
});

test('a set that declares no bounds may leave the unit box', async () => {
  expect((await run({ constraint: clamp(2, 0, 1.5) })).x).toEqual([1.5, 1.5]);
});
