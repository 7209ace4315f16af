import { checkPart } from '@drsub/testkit';
import { expect, test } from 'vitest';
import { answering } from './parts.ts';

// On 3 items the sample problem allows one. They cover 1, 2.5 and 3.5, and each cuts 2 links of the ring.
const dimension = 3;
const item = (i) => new Float64Array(dimension).with(i, 1);
const nothing = new Float64Array(dimension);

function verdict(algorithm, ratio, assumes = ['monotone'], seed = 0) {
  const guarantees = () => [{ formula: 'α', assumes, ratio: () => ratio }];
  const { checks } = checkPart('algorithm', { ...algorithm, guarantees }, { dimension, seed });
  return checks.find(({ name }) => name.endsWith('as well as it guarantees'))?.status;
}

/** Its answer after each of `steps` steps is `at(t)`. */
const walking = (steps, at) => ({
  start() {
    let t = 0;
    return { steps, step: () => (t++, false), current: () => at(t), answer: () => ({ x: at(t) }) };
  },
});
const playing = (at) => ({
  feedback: 'reward',
  learn() {
    const clock = Float64Array.of(0);
    return {
      memoLength: 0,
      ask: () => ({ play: at(clock[0]++), queries: [] }),
      tell() {},
      save: () => ({ clock }),
      restore: (state) => clock.set(state.clock),
    };
  },
});
const staying = (point) => ({
  descend: () => ({ steps: 100, step: () => false, minimizer: () => Float64Array.from(point) }),
});
const lottery = (chance) => answering(({ random }) => (random.uniform() < chance ? item(2) : nothing));

test.for([
  ['failed', 'always 0', answering(() => nothing), 0.99],
  ['failed', 'always 0, step after step', walking(100, () => nothing), 0.5],
  ['passed', 'the second best item, as declared', answering(() => item(1)), 2.5 / 3.5],
  ['failed', 'the second best item, declared better', answering(() => item(1)), 0.8],
  ['skipped', 'a slow climb', walking(200, (t) => nothing.with(2, t / 1e6)), 1],
  ['skipped', 'a run too long to finish', walking(1e6, (t) => (t < 1e5 ? nothing : item(2))), 1],
  ['skipped', 'a run too short to tell', walking(5, () => nothing), 1],
  ['failed', 'a lottery declared better', lottery(0.3), 0.7],
  ['failed', 'a learner that never moves', playing(() => nothing), 0.5],
  ['passed', 'a learner that waits out a long block', playing((t) => (t < 300 ? nothing : item(2))), 1],
  ['skipped', 'a learner that creeps', playing((t) => nothing.with(2, t / 1e6)), 1],
  ['passed', 'the best minimiser', staying([-2, -2]), 1],
  ['failed', 'the worst minimiser', staying([-3, -3]), 0.9],
])('%s: %s', ([status, , algorithm, ratio]) => {
  expect(verdict(algorithm, ratio)).toBe(status);
});

test.for([0.5, 0.02, 0.001])('a method that wins with chance %f, and says so, never fails', (chance) => {
  for (let seed = 0; seed < 30; seed++)
    expect(verdict(lottery(chance), chance, [], seed)).toBeOneOf(['passed', 'skipped']);
});

test('a ratio is tried on the problems that meet its assumptions, and on no others', () => {
  const ifMonotone = answering(({ objective }) => (objective.monotone ? item(2) : nothing));
  expect(verdict(ifMonotone, 0.5, ['monotone'])).toBe('passed');
  expect(verdict(ifMonotone, 0.5, ['dr-submodular'])).toBe('failed');
  expect(verdict(ifMonotone, 0.5, ['knapsack'])).toBeUndefined();
});
