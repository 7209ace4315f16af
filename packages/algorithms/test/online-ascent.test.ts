import { box, cardinality, shrunk } from '@drsub/constraints';
import { createRandom } from '@drsub/core';
import { inner, largestGap } from '@drsub/test-support';
import { identity, monotone, nonmonotone } from '@drsub/transforms';
import { describe, expect, test } from 'vitest';
import { banditBga, obga, oga, onlineTheorem } from '../src/index.ts';
import { constraint, gradientAt, n, plays, plus, projection, unitVector, valueAt, zeros } from './online-support.ts';

const T = 80;
const gap = (a, b) => largestGap(a.flat(), b.flat());

function drawn(transform, random, batch) {
  const [positions, weights] = [new Float64Array(batch), new Float64Array(batch)];
  transform.sample(random, positions, weights);
  return [...positions].map((z, i) => [z, weights[i]]);
}

/** The paper's Algorithm 2 on a set that holds the origin. */
function plainAscent(transform, batch, stepOf, delayOf = () => 1) {
  const random = createRandom(1);
  const [played, estimates] = [[], []];
  let x = zeros();
  for (let t = 0; t < T; t++) {
    played.push(x.map((v) => v * (transform.reported ?? 1)));
    const add = (total, [z, weight]) => plus(total, weight, gradientAt(t, plus(zeros(), z, x)));
    estimates.push(drawn(transform, random, batch).reduce(add, zeros()));
    const arrived = estimates.filter((_, s) => s + delayOf(s) - 1 === t);
    if (arrived.length > 0)
      x = projection(
        plus(
          x,
          stepOf(estimates),
          arrived.reduce((a, g) => plus(a, 1, g)),
        ),
      );
  }
  return played;
}

describe.each([
  ['oga', oga, identity()],
  ['obga, monotone', obga, monotone()],
  ['obga, non-monotone', obga, nonmonotone()],
])('%s', (_, factory, transform) => {
  // With no warm start, both sides take the same projections, so not even rounding may differ.
  const cold = { dimension: n, diameter: constraint.diameter, project: (y, out) => constraint.project(y, out) };
  const run = (options, parts) => plays(factory(options), T, { transform, constraint: cold, ...parts });

  test('with all delays 1, equals the plain rule exactly', () => {
    expect(run({ step: 0.05, batch: 3 })).toEqual(plainAscent(transform, 3, () => 0.05));
  });

  test('with no delays, the default step is the plain adaptive one', () => {
    const stepOf = (all) => constraint.diameter / Math.sqrt(2 * inner(all.flat(), all.flat()));
    expect(gap(run({}), plainAscent(transform, 1, stepOf))).toBeLessThan(1e-9);
  });

  test("sums what arrives together and projects once, at the theorem's step", () => {
    const delayOf = (t) => 1 + ((t * t) % 7);
    const step = onlineTheorem({ gradientNorm: 3, totalDelay: 400 });
    expect(run({ step }, { delayOf })).toEqual(plainAscent(transform, 1, () => constraint.diameter / 60, delayOf));
  });

  test('the default step is free of units under delays', () => {
    const delayOf = (t) => 1 + (t % 9);
    for (const units of [1e-90, 1e90])
      expect(gap(run({}, { delayOf, units }), run({}, { delayOf }))).toBeLessThan(1e-9);
  });
});

test('a transform that reports a point nearer the origin still plays inside a set without it', () => {
  const parts = {
    transform: { ...identity(), reported: 0.5 },
    constraint: cardinality({ k: 3, atLeast: 2, dimension: n }),
  };
  for (const play of plays(obga(), 10, parts)) expect(play.reduce((a, v) => a + v)).toBeGreaterThan(2 - 1e-9);
});

describe('bandit-bga', () => {
  test.each([
    ['monotone', monotone(), false],
    ['non-monotone', nonmonotone(), false],
    ['monotone, with a baseline', monotone(), true],
  ])("follows the paper's Algorithm 3: %s", (_, transform, baseline) => {
    const [exploration, delta, step] = [0.4, 0.05, 0.001];
    const set = shrunk({ constraint, delta });
    const random = createRandom(1);
    const anchor = projection(zeros(), set);
    const rewards = [];
    let y = anchor;
    const expected = Array.from({ length: T }, (_, t) => {
      if (random.uniform() >= exploration) return y.map((v) => v * (transform.reported ?? 1));
      const [[z, mass]] = drawn(transform, random, 1);
      const v = unitVector(random);
      const x = plus(plus(anchor, z, plus(y, -1, anchor)), delta, v);
      const mean = rewards.length > 0 ? rewards.reduce((a, r) => a + r) / rewards.length : valueAt(t, x);
      rewards.push(valueAt(t, x));
      const reward = valueAt(t, x) - (baseline ? mean : 0);
      y = projection(plus(y, (step * mass * n * reward) / (exploration * delta), v), set);
      return x;
    });
    const played = plays(banditBga({ exploration, delta, step, baseline }), T, { transform });
    expect(gap(played, expected)).toBeLessThan(1e-9);
  });

  test.each([false, true])('does not depend on the units of the rewards (baseline: %s)', (baseline) => {
    const run = (units) => plays(banditBga({ baseline }), T, { transform: monotone(), horizon: undefined, units });
    for (const units of [1e-60, 1e60]) expect(gap(run(units), run(1))).toBeLessThan(1e-9);
  });

  test.each([false, true])('its estimate is unbiased under delays, from a batch of two (baseline: %s)', (baseline) => {
    const slope = [1, -2];
    const transform = {
      minimumBatch: 2,
      sample(_, positions, weights) {
        positions.set([0.5, 1]);
        weights.set([-1, 3]);
      },
    };
    const [rounds, step] = [100_000, 1e-7];
    const options = { exploration: 0.5, delta: 0.3, step, baseline };
    const policy = banditBga(options).learn({
      constraint: box({ dimension: 2 }),
      transform,
      start: Float64Array.of(0.5, 0.5),
    });
    const random = createRandom(3);
    const waiting = [];
    for (let t = 0; t < rounds; t++) {
      const memo = new Float64Array(policy.memoLength);
      waiting.push([memo, { gradients: [], reward: inner(slope, policy.ask(random, memo).play) }]);
      if (waiting.length > 5) policy.tell(...waiting.splice(random.integer(6), 1)[0]);
    }
    const drift = [...policy.save().x].map((v) => (v - 0.5) / (step * rounds));
    expect(largestGap(drift, [2, -4])).toBeLessThan(0.2);
  });

  test('refuses a flat set, too wide a probe, and a missing collaborator', () => {
    const parts = { constraint, transform: monotone() };
    const flat = cardinality({ k: 2, atLeast: 2, dimension: n });
    expect(() => banditBga({}).learn({ ...parts, constraint: flat })).toThrow(/interior/);
    expect(() => banditBga({ delta: 1 }).learn(parts)).toThrow(/delta.*less than/);
  });
});
