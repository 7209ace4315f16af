import { sum } from '@drsub/test-support';
import { describe, expect, test } from 'vitest';
import { createLearner, simulate, solve } from '../src/node.ts';
import { bga } from '../src/parts/algorithms.ts';
import { downClosed } from '../src/parts/transforms.ts';

const k = 25;
const trap = { constraint: 'box', start: [...Array(2 * k).fill(1), 0], transform: 'down-closed' };
const objective = { type: 'nonmonotone-trap', k };
const mean = (values) => sum(values) / values.length;

describe('from the local maximum of the non-monotone trap, worth 1 of 25', () => {
  test.each([0, 1, 2])('bga reaches 1/e (seed %d)', async (seed) => {
    const { value, guarantee } = await solve({ ...trap, objective, algorithm: { type: 'bga', output: 'last' }, seed });
    expect(guarantee).toBe(1 / Math.E);
    expect(value).toBeGreaterThan(k / Math.E);
  });

  test.each([1, 30])('obga earns 1/e, with delays of %d', async (delays) => {
    const rounds = Array(1000).fill(objective);
    const { rewards } = await simulate({ ...trap, rounds, algorithm: 'obga', delays, comparator: false });
    const declared = { monotone: false, gamma: 1, nonNegative: true };
    expect(createLearner({ ...trap, dimension: 2 * k + 1, objective: declared }).guarantee).toBe(1 / Math.E);
    expect(mean(rewards)).toBeGreaterThan(k / Math.E);
  });
});

// F peaks inside the box along a, at a point that depends on the curve.
const bump = {
  dimension: 2,
  monotone: false,
  value: ([a, b]) => a * (1 - 2 * a) + b + 1,
};

test('the bandit learns the same F from rewards, and plays inside the set', async () => {
  const problem = { constraint: 'box', transform: 'down-closed' };
  const exact = await solve({
    ...problem,
    objective: bump,
    transform: { type: 'down-closed', estimate: 'quadrature' },
    algorithm: { type: 'bga', output: 'last' },
  });
  const algorithm = { type: 'bandit-bga', delta: 0.05, exploration: 0.5, step: 5e-4, baseline: true };
  const learner = createLearner({ ...problem, dimension: 2, algorithm });
  const plays = Array.from({ length: 40_000 }, () => {
    const { id, play } = learner.ask();
    learner.tell(id, { reward: bump.value(play) });
    return play;
  });
  expect(plays.every((play) => play.every((v) => v >= 0 && v <= 1 - 1 / Math.E))).toBe(true);
  // Half of the rounds play the reported point, and probes lie below it.
  const high = (i) =>
    plays
      .slice(-10_000)
      .map((play) => play[i])
      .sort((a, b) => a - b)[7500];
  for (const i of [0, 1]) expect(Math.abs(high(i) - exact.x[i])).toBeLessThan(0.05);
});

test('late gradients are weighed at the point where they were asked for', () => {
  const upper = [3, 1];
  const description = {
    dimension: 2,
    constraint: { type: 'box', upper },
    start: [1.5, 0.5],
    transform: 'down-closed',
    algorithm: { type: 'obga', step: 0.2 },
  };
  let learner = createLearner(description);
  const x = [...description.start];
  const waiting = [];
  for (let t = 0; t < 12; t++) {
    const round = learner.ask();
    round.play.forEach((v, i) => expect(v).toBeCloseTo(upper[i] * (1 - Math.exp(-x[i] / upper[i])), 12));
    waiting.push(round);
    learner = createLearner(description, { restore: JSON.parse(JSON.stringify(learner.snapshot())) });
    if (t < 3) continue;
    const { id, queries } = waiting.splice(t % 3, 1)[0];
    const gradient = [1, -0.3];
    learner.tell(id, { gradients: [gradient] });
    // e^{−zx} is 1 less the query.
    for (const i of [0, 1]) x[i] += 0.2 * (1 - 1 / Math.E) * (1 - queries[0][i] / upper[i]) * gradient[i];
  }
});

test('descent-ascent descends against the point on the curve', async () => {
  // The maximiser goes to x = 1, and the minimiser follows the point that is reported for it.
  const chase = {
    type: 'minimax-function',
    dimension: 1,
    minimizerDimension: 1,
    monotone: true,
    value: ([m], [x]) => m * m - 2 * m * x + 3 * x + 1,
  };
  const problem = { objective: chase, constraint: 'box', minimizer: { constraint: 'box' }, transform: 'down-closed' };
  const { minimizer } = await solve({ ...problem, algorithm: { type: 'bgda', output: 'last' } });
  expect(minimizer[0]).toBeCloseTo(1 - 1 / Math.E, 4);
});

describe('a curve is refused', () => {
  const problem = { ...trap, start: undefined, objective, algorithm: 'bga' };
  const refusal = (changes) => solve({ ...problem, ...changes }).catch((error) => error);

  test.each(['bga', 'obga', 'bandit-bga', 'auto'])('on a set that is not down-closed, under %s', async (algorithm) => {
    const { issues } = await refusal({ algorithm, constraint: { type: 'cardinality', k: 5, atLeast: 2 } });
    expect(issues).toMatchObject([{ code: 'missing-capability', plugin: 'down-closed', path: ['transform'] }]);
    expect(issues[0].message).toMatch(/needs a down-closed set/);
  });

  test('by a method that knows only rays', async () => {
    const algorithm = {
      defaultTransform: () => 'monotone',
      guarantees: (transform) => transform.guarantees,
      start: () => expect.unreachable(),
    };
    expect((await refusal({ algorithm })).message).toMatch(/followsCurves/);
    expect((await refusal({ algorithm: { ...bga(), start: algorithm.start } })).message).toMatch(/followsCurves/);
    expect((await refusal({ algorithm: 'measured-fw' })).message).toMatch(/takes no transform/);
  });

  test('that raises a point, lacks its slope, or shows its ratio to rays', async () => {
    const { curve, sample } = downClosed();
    const message = async (transform) => (await refusal({ transform: { sample, ...transform } })).message;
    expect(await message({ curve: { ...curve, value: Math.sqrt } })).toMatch(/curve\.value/);
    expect(await message({ curve: { ...curve, slope: () => NaN } })).toMatch(/curve\.slope/);
    expect(await message({ curve: { value: curve.value } })).toMatch(/"slope"/);
    expect(await message({ curve, guarantees: curve.guarantees })).toMatch(/inside the curve/);
  });
});

describe('auto', () => {
  test('reports 1/e on a down-closed set, and the general ratio on any other', async () => {
    const guarantee = async (constraint) => (await solve({ objective: { ...objective, k: 2 }, constraint })).guarantee;
    expect(await guarantee({ type: 'cardinality', k: 2 })).toBe(1 / Math.E);
    expect(await guarantee({ type: 'cardinality', k: 2, atLeast: 1 })).toBeCloseTo((1 - 1 / 5) / 4, 9);
  });

  test('earns it from the trap, with no bound to lean on', async () => {
    const { value, guarantee } = await solve({ ...trap, transform: undefined, objective, bounds: [] });
    expect(guarantee).toBe(1 / Math.E);
    expect(value).toBeGreaterThan(k / Math.E);
  });
});
