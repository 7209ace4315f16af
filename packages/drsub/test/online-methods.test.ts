import { inner, randomCoverage, randomPoint, sum, written } from '@drsub/test-support';
import { describe, expect, test } from 'vitest';
import { createLearner, createRandom, simulate } from '../src/index.ts';

const ANY_SET = ['oga', 'obga', 'bandit-bga', 'meta-fw', 'meta-fw-vr', 'mono-fw', 'non-mono-mfw', 'gmfw'];
const DOWN_CLOSED = ['bandit-fw', 'measured-mfw', 'measured-mfw-vr', 'mono-mfw', 'bandit-mfw', 'sbfw'];
const BY_PROJECTION = [...ANY_SET, ...DOWN_CLOSED];
const METHODS = [...BY_PROJECTION, 'projection-free-obga'];

const n = 4;
const row = [1, 0.5, 2, 1];
const polytope = { type: 'polytope', A: [row, [1, 1, 0, 0]], b: [1.5, 0.8] };
const clamp = (y, out) => out.set(y.map((v) => Math.min(1, Math.max(0, v))));

/** Feedback that pulls hard in random directions, so that iterates reach the faces. */
const wild = (random, { queries }) => ({
  reward: 100 * random.normal(),
  gradients: queries.map(() => randomPoint(random, n, -20, 40)),
});

describe.each([
  ['a polytope', METHODS, polytope, (x) => Math.max(inner(x, row) - 1.5, x[0] + x[1] - 0.8)],
  [
    'a wide box',
    METHODS,
    { type: 'box', upper: [3, 0.01, 1, 50] },
    (x) => Math.max(x[0] - 3, x[1] - 0.01, x[2] - 1, x[3] - 50),
  ],
  [
    'a set away from the origin',
    [...ANY_SET, 'projection-free-obga'],
    { type: 'cardinality', k: 3, atLeast: 2 },
    (x) => Math.max(sum(x) - 3, 2 - sum(x), Math.max(...x) - 1),
  ],
  [
    "a third party's quarter ball",
    BY_PROJECTION,
    {
      dimension: n,
      downClosed: true,
      project(y, out) {
        const positive = y.map((v) => Math.max(0, v));
        clamp(
          positive.map((v) => v / Math.max(1, Math.hypot(...positive) / 0.6)),
          out,
        );
      },
    },
    (x) => Math.hypot(...x) - 0.6,
  ],
])('on %s', (_, methods, constraint, excess) => {
  test.each(methods)('every play of %s is feasible, past the horizon too', (type) => {
    for (const monotone of [true, false]) {
      const learner = createLearner({
        dimension: n,
        constraint,
        algorithm: { type, horizon: 20 },
        objective: { monotone },
      });
      const random = createRandom(2);
      let worst = -Infinity;
      for (let t = 0; t < 100; t++) {
        const round = learner.ask();
        worst = Math.max(worst, excess(round.play), -Math.min(...round.play));
        learner.tell(round.id, wild(random, round));
      }
      expect(worst).toBeLessThan(1e-9);
    }
  });
});

test.each([
  ...METHODS.map((type) => ({ type, horizon: 30 })),
  { type: 'bandit-bga', baseline: true },
  { type: 'obga', batch: 3 },
  { type: 'mono-mfw', horizon: 30, step: 'adaptive' },
])('%j goes on bit for bit from a snapshot with rounds pending', (algorithm) => {
  const description = { dimension: n, constraint: polytope, algorithm, maxPending: 12, seed: 5 };
  const run = (interrupted) => {
    const random = createRandom(9);
    let learner = createLearner(description);
    let waiting = [];
    const rounds = Array.from({ length: 150 }, (_, t) => {
      const round = learner.ask();
      waiting = [...waiting.filter(({ id }) => id > round.id - 12), round];
      while (waiting.length > 2 && random.uniform() < 0.5) {
        const [late] = waiting.splice(random.integer(waiting.length), 1);
        learner.tell(late.id, wild(random, late));
      }
      if (interrupted && t % 13 === 5) {
        expect(learner.pending).toBeGreaterThan(0);
        learner = createLearner(description, { restore: JSON.parse(JSON.stringify(learner.snapshot())) });
      }
      return round;
    });
    return { rounds, end: learner.snapshot() };
  };
  const unbroken = run(false);
  expect(new Set(unbroken.rounds.map(({ play }) => play.join())).size).toBeGreaterThan(3);
  expect(JSON.stringify(run(true))).toBe(JSON.stringify(unbroken));
});

test('on a sequence of traps, OGA stays stuck and OBGA escapes', async () => {
  const k = 25;
  const lastRewards = async (type) => {
    const { rewards } = await simulate({
      rounds: Array(400).fill({ type: 'monotone-trap', k }),
      constraint: { type: 'cardinality', k },
      start: [...Array(k).fill(1), ...Array(k + 1).fill(0)],
      oracle: { type: 'gaussian-noise', sigma: 0.01 },
      algorithm: { type, batch: 5 },
      delays: { min: 1, max: 5 },
      comparator: false,
    });
    return sum(rewards.slice(-20)) / 20;
  };
  expect(await lastRewards('oga')).toBeCloseTo(k + 1, 0);
  expect(await lastRewards('obga')).toBeGreaterThan(0.95 * 2 * k);
});

/** The least-squares slope of log y against log x. */
function slopeOf(xs, ys) {
  const centred = xs.map((x) => Math.log(x) - sum(xs.map(Math.log)) / xs.length);
  return inner(centred, ys.map(Math.log)) / inner(centred, centred);
}

describe('regret', () => {
  // Linear rewards, where each method's limit is known. Small gaps keep a learner in doubt at every horizon;
  // a bandit needs one wide gap to leave its start within these horizons at all.
  function averageRegret(algorithm, horizon, seed) {
    const mean = algorithm.type.startsWith('bandit') ? [1, 0.2] : [1, 0.9, 0.7, 0.2];
    const constraint = { type: 'cardinality', k: 1 };
    const learner = createLearner({ dimension: mean.length, constraint, algorithm: { ...algorithm, horizon }, seed });
    const random = createRandom(seed + 100);
    const noisy = () => mean.map((slope) => slope + random.normal());
    let regret = 0;
    for (let t = 0; t < horizon; t++) {
      const { id, play, queries } = learner.ask();
      regret += 1 - inner(mean, play);
      learner.tell(id, { gradients: queries.map(noisy), reward: inner(mean, play) });
    }
    return regret / horizon;
  }

  test.each([
    [{ type: 'oga' }, -1 / 2, [100, 400, 1600]],
    [{ type: 'obga' }, -1 / 2, [100, 400, 1600]],
    [{ type: 'meta-fw' }, -1 / 2, [50, 200, 800]],
    [{ type: 'meta-fw-vr', exponent: 0.5 }, -1 / 2, [50, 200, 800]],
    [{ type: 'gmfw' }, -1 / 3, [200, 1600, 12800]],
    [{ type: 'sbfw' }, -1 / 4, [200, 1600, 12800]],
    [{ type: 'projection-free-obga' }, -1 / 4, [200, 1600, 12800]],
    [{ type: 'blackwell' }, -1 / 2, [100, 400, 1600]],
    [{ type: 'mono-fw' }, -1 / 5, [200, 1600, 12800]],
    [{ type: 'bandit-bga' }, -1 / 5, [2000, 10_000, 50_000]],
    [{ type: 'bandit-bga', baseline: true }, -1 / 5, [2000, 10_000, 50_000]],
    [{ type: 'bandit-fw' }, -1 / 9, [2000, 10_000, 50_000]],
  ])('of %j falls with at least half the exponent of its theorem', (algorithm, rate, horizons) => {
    const regrets = horizons.map((T) => sum([1, 2, 3, 4].map((seed) => averageRegret(algorithm, T, seed))) / 4);
    expect(slopeOf(horizons, regrets)).toBeLessThan(rate / 2);
  });

  test.each(['oga', 'obga'])(
    'of %s grows as the root of the delay, against rewards that turn as feedback comes',
    (type) => {
      const delays = [1, 4, 16, 64];
      const regrets = delays.map((delay) => {
        const learner = createLearner({ dimension: 1, constraint: 'box', algorithm: type, start: [0.5] });
        const waiting = [];
        let reward = 0;
        // The slope's sign turns after every `delay` rounds, so each fixed point earns 0.
        for (let t = 0; t < 4096; t++) {
          const { id, play } = learner.ask();
          const slope = Math.floor(t / delay) % 2 === 0 ? 1 : -1;
          reward += slope * play[0];
          waiting.push([id, { gradients: [[slope]] }]);
          if (waiting.length === delay) for (const feedback of waiting.splice(0)) learner.tell(...feedback);
        }
        return -reward;
      });
      expect(slopeOf(delays, regrets)).toBeCloseTo(0.5, 1);
    },
  );

  test('under a constant delay, stays within the bound that the default step is built on', () => {
    for (const delay of [1, 10, 100]) {
      const [rounds, random] = [4000, createRandom(delay)];
      const learner = createLearner({ dimension: 1, constraint: 'box', algorithm: 'oga' });
      const slopes = [];
      let regret = 0;
      for (let t = 1; t <= rounds; t++) {
        // The worst slope for the point just played.
        const [x] = learner.ask().play;
        slopes.push(x + 1e-9 * random.normal() > 0.5 ? -1 : 1);
        regret -= slopes[t - 1] * x;
        if (t >= delay) learner.tell(t - delay + 1, { gradients: [[slopes[t - delay]]] });
      }
      expect(regret + Math.max(0, sum(slopes))).toBeLessThan(2 * Math.sqrt(rounds * delay));
    }
  });
});

test.each(METHODS)('%s earns more over a longer horizon', (type) => {
  const objective = randomCoverage(createRandom(4), n);
  const averageReward = (horizon) => {
    const learner = createLearner({ dimension: n, constraint: polytope, algorithm: { type, horizon } });
    let total = 0;
    for (let t = 0; t < horizon; t++) {
      const { id, play, queries } = learner.ask();
      const reward = objective.value(play);
      total += reward;
      learner.tell(id, { reward, gradients: queries.map((query) => written(objective, 'gradient', query)) });
    }
    return total / horizon;
  };
  expect(averageReward(type.startsWith('bandit') ? 5000 : 100)).toBeGreaterThan(averageReward(10));
});
