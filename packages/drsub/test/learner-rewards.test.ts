import { inner, sum } from '@drsub/test-support';
import { describe, expect, test } from 'vitest';
import { createLearner, createRandom } from '../src/index.ts';
import { FAMILIES, N, cornerOf } from './learner-support.ts';

const made = (description, options) =>
  createLearner({ dimension: N, algorithm: 'auto', feedback: 'reward', ...description }, options);
const mean = (values) => sum(values) / values.length;
const ALL_SETS = Array.from({ length: 2 ** N }, (_, mask) => [0, 1, 2, 3, 4, 5].filter((item) => (mask >> item) & 1));

/** The rounds played. A fifth of the rewards are lost, and the rest come up to 30 rounds late, in any order. */
function play(learner, rewardOf, length) {
  const random = createRandom(1);
  const due = Array.from({ length: length + 30 }, () => []);
  return Array.from({ length }, (_, t) => {
    const round = learner.ask();
    const reward = rewardOf(round, random);
    if (random.uniform() < 0.8) due[t + random.integer(30)].push([round.id, { reward }]);
    for (const told of due[t]) learner.tell(...told);
    return round;
  });
}

const weights = [5, -2, 3, 1, -1, 4];
const linear = ({ play }, random) => inner(play, weights) + random.normal();
const atMost = (k) => ({ type: 'cardinality', k });
const polytope = { type: 'polytope', A: [[1, 0.5, 2, 1, 1, 3]], b: [2.5] };

describe('auto from rewards, on sets', () => {
  test.each(FAMILIES)('under %s shows only feasible sets, and nearly the best', (_, constraint, allows) => {
    const rounds = play(made({ constraint, rounding: 'auto' }), linear, 1500);
    expect(rounds.filter(({ items }) => !allows(items))).toEqual([]);
    const values = ALL_SETS.filter(allows).map((items) => inner(cornerOf(items), weights));
    const late = mean(rounds.slice(1000).map(({ play }) => inner(play, weights)));
    expect(Math.max(...values) - late).toBeLessThan(0.25 * (Math.max(...values) - mean(values)));
  });

  test('shows fewer items where each has a price', () => {
    const value = ({ items }) => Math.sqrt(items.length) - 0.35 * items.length;
    const noisy = (round, random) => value(round) + 0.1 * random.normal();
    const rounds = play(made({ dimension: 20, constraint: atMost(10), rounding: 'auto' }), noisy, 3000);
    // Two items are worth 0.714, five 0.486 and ten −0.338.
    expect(mean(rounds.slice(2000).map(value))).toBeGreaterThan(0.6);
  });

  test('finds the item that draws rare clicks', () => {
    const click = ({ items }, random) => Number(random.uniform() < (items.includes(7) ? 0.05 : 0.005));
    const rounds = play(made({ dimension: 20, constraint: atMost(2), rounding: 'auto' }), click, 6000);
    expect(mean(rounds.slice(4000).map(({ items }) => Number(items.includes(7))))).toBeGreaterThan(0.8);
  });

  test('prefers an item for another taste to a second one for the commonest', () => {
    const tastes = [
      [1, 0.95, 0.9, 0, 0, 0],
      [0, 0, 0, 1, 0.2, 0.2],
    ];
    function best({ items }, random) {
      const ratings = tastes[Number(random.uniform() < 0.3)];
      return Math.max(0, ...items.map((item) => ratings[item]));
    }
    const rounds = play(made({ constraint: atMost(2), rounding: 'auto' }), best, 3000);
    expect(mean(rounds.slice(2000).map(({ items }) => Number(items.includes(3))))).toBeGreaterThan(0.8);
  });

  test.each([
    [atMost(2), true],
    [FAMILIES[2][1], true],
    [FAMILIES[3][1], true],
    [atMost(0.5), false],
    [{ ...atMost(2), upper: 0.5 }, false],
    ['box', false],
  ])('without rounding, under %j, plays corners: %s', (constraint, corners) => {
    const rounds = play(made({ constraint }), linear, 20);
    expect(rounds.every(({ play }) => play.every((entry) => entry === 0 || entry === 1))).toBe(corners);
  });

  test('favours the items of its start at first', () => {
    const learner = made({ constraint: atMost(1), start: cornerOf([4]) });
    expect(mean(Array.from({ length: 200 }, () => learner.ask().play[4]))).toBeGreaterThan(0.4);
  });
});

describe('auto from rewards, on points', () => {
  const peak = [0.3, 0.8, 0.1, 0.5, 0, 0.2];
  const value = ({ play }) => sum(peak.map((top, i) => play[i] * (2 * top - play[i])));
  const noisy = (round, random) => value(round) + 0.1 * random.normal();

  test.each([
    ['a polytope', polytope, (x) => inner(x, polytope.A[0]) - 2.5],
    ['a ball', { type: 'ball', radius: 1.2, nonNegative: true }, (x) => Math.hypot(...x) - 1.2],
  ])('in %s stays feasible, and beats bandit-bga and its start', (_, constraint, excess) => {
    const rounds = play(made({ constraint }), noisy, 1500);
    expect(Math.max(...rounds.flatMap(({ play }) => [excess(play), -Math.min(...play)]))).toBeLessThan(1e-8);
    const paper = play(made({ constraint, algorithm: 'bandit-bga' }), noisy, 1500);
    expect(mean(rounds.map(value))).toBeGreaterThan(Math.max(mean(paper.map(value)), value(rounds[0])));
    expect(mean(rounds.slice(1000).map(value))).toBeGreaterThan(0.85 * value({ play: peak }));
  });

  test('learns in a set with no interior', () => {
    const constraint = { ...polytope, Aeq: [Array(N).fill(1)], beq: [1.9] };
    const rounds = play(made({ constraint }), noisy, 1500);
    for (const { play } of rounds) expect(sum(play)).toBeCloseTo(1.9, 7);
    expect(mean(rounds.slice(1000).map(value))).toBeGreaterThan(0.85 * value({ play: peak }));
  });
});

describe.each([
  ['sets', { constraint: atMost(3) }],
  ['points', { constraint: polytope }],
])('auto from rewards, playing %s,', (_, description) => {
  const plays = (change) =>
    play(made(description), (...args) => change(linear(...args)), 200).flatMap(({ play }) => [...play]);

  test.each([
    [1e6, 0],
    [1e-6, 0],
    [1e90, 0],
    [1e-200, 0],
    [1, -1e6],
  ])('plays the same with rewards times %s plus %s', (scale, offset) => {
    const plain = plays((reward) => reward).map((entry) => expect.closeTo(entry, 6));
    expect(plays((reward) => scale * reward + offset)).toEqual(plain);
  });

  test('goes on exploring while every reward is the same', () => {
    const rounds = play(made(description), () => 3, 200);
    expect(new Set(rounds.slice(100).map(({ play }) => play.join())).size).toBeGreaterThan(10);
  });

  test('restores bit for bit with rounds pending, and not under the other feedback', () => {
    const learner = made(description);
    play(learner, linear, 100);
    const late = learner.ask();
    const restore = JSON.parse(JSON.stringify(learner.snapshot()));
    const [first, second] = [learner, made(description, { restore })].map((each) => {
      each.tell(late.id, { reward: 9 });
      return [play(each, linear, 100), each.snapshot()];
    });
    expect(second).toEqual(first);
    expect(() => made({ ...description, feedback: 'gradients' }, { restore })).toThrow(
      expect.objectContaining({ code: 'invalid-snapshot' }),
    );
  });

  test('claims no ratio', () => {
    expect(made({ ...description, objective: { monotone: true, gamma: 1, nonNegative: true } }).guarantee).toBeNull();
  });
});

test.each([5, 5.5])('a pending round of auto at 10,000 items under Σx ≤ %s takes a bit for each at most', (k) => {
  const learner = made({ dimension: 10_000, constraint: atMost(k) });
  learner.ask();
  expect(learner.snapshot().pending[0].memo.length).toBeLessThanOrEqual(Math.ceil(10_000 / 32));
});
