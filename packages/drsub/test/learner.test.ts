import { errorOf, randomPoint } from '@drsub/test-support';
import { describe, expect, test } from 'vitest';
import { createLearner, createRandom, z } from '../src/node.ts';

const described = {
  dimension: 3,
  constraint: { type: 'cardinality', k: 1 },
  algorithm: { type: 'obga', batch: 2 },
  seed: 4,
};
const gradientsFor = ({ id, queries }) => ({ gradients: queries.map(() => randomPoint(createRandom(id), 3)) });
const throughJson = (value) => JSON.parse(JSON.stringify(value));

/** A learner that has had feedback for round 1 and awaits rounds 2 and 3. */
function underWay(changes = {}) {
  const learner = createLearner({ ...described, ...changes });
  const rounds = [learner.ask(), learner.ask()];
  learner.tell(1, learner.feedback === 'reward' ? { reward: 1 } : gradientsFor(rounds[0]));
  rounds.push(learner.ask());
  return { learner, rounds };
}

describe('feedback', () => {
  const good = [1, 2, 3];
  test.each([
    [1, { gradients: [good, good] }, /round 1 already has its feedback/],
    [4, { gradients: [good, good] }, /there is no round 4/],
    ['2', { gradients: [good, good] }, /which is a number, got "2"/],
    [2, undefined, /takes \{ gradients \}/],
    [2, { reward: 1 }, /takes \{ gradients \}/],
    [2, { gradients: [good] }, /has 1 entries, but the round has 2 queries/],
    [2, { gradients: [1, 2] }, /gradients\[0\]: expected an array/],
    [2, { gradients: [good, [1, 2]] }, /gradients\[1\]: has 2 entries, but the dimension is 3/],
    [2, { gradients: [good, [1, NaN, 3]] }, /gradients\[1\]\[1\]: expected a finite number, got NaN/],
    [2, { gradients: [good, [1, '2', 3]] }, /got "2"/],
    [2, { gradients: [good, [1, null, 3]] }, /got null/],
    [2, { gradients: [good, [1e308, 0, 0]] }, /at most 1e\+100/],
  ])('tell(%o, %j) is refused and changes nothing', async (id, feedback, message) => {
    const { learner } = underWay();
    const before = learner.snapshot();
    expect(await errorOf(() => learner.tell(id, feedback))).toMatchObject({
      badInput: true,
      message: expect.stringMatching(message),
    });
    expect(learner.snapshot()).toEqual(before);
  });

  test.each([{ reward: Infinity }, { reward: '1' }, { gradients: [] }])('a bandit refuses %j', (feedback) => {
    const { learner } = underWay({ algorithm: 'bandit-bga' });
    const before = learner.snapshot();
    expect(() => learner.tell(2, feedback)).toThrow(/reward/);
    expect(learner.snapshot()).toEqual(before);
  });

  test('the caller may change what it was given, and what it gave', () => {
    const [meddled, untouched] = [underWay(), underWay()];
    const feedback = gradientsFor(meddled.rounds[1]);
    meddled.learner.tell(2, feedback);
    untouched.learner.tell(2, gradientsFor(untouched.rounds[1]));
    for (const vector of [...feedback.gradients, ...meddled.rounds.flatMap(({ play, queries }) => [play, ...queries])])
      vector.fill(9);
    expect(meddled.learner.ask()).toEqual(untouched.learner.ask());
  });

  test('at the cap the oldest round is given up, and the learner goes on', () => {
    const learner = createLearner({ ...described, maxPending: 3 });
    const rounds = Array.from({ length: 50 }, () => learner.ask());
    expect(learner.snapshot().pending.map(({ id }) => id)).toEqual([48, 49, 50]);
    expect(() => learner.tell(47, gradientsFor(rounds[46]))).toThrow(/given up .* maxPending = 3/);
    learner.tell(49, gradientsFor(rounds[48]));
    expect(learner.pending).toBe(2);
  });
});

describe('a snapshot', () => {
  test('goes on bit for bit, pending rounds and random state included, whatever seed the description has', () => {
    const { learner, rounds } = underWay();
    const restored = createLearner({ ...described, seed: 99 }, { restore: throughJson(learner.snapshot()) });
    for (const one of [learner, restored])
      for (const round of [rounds[2], rounds[1]]) one.tell(round.id, gradientsFor(round));
    for (let i = 0; i < 20; i++) {
      const round = learner.ask();
      expect(restored.ask()).toEqual(round);
      for (const one of [learner, restored]) one.tell(round.id, gradientsFor(round));
    }
    expect(throughJson(restored.snapshot())).toEqual(learner.snapshot());
  });

  test('opens under the same set written another way', () => {
    const constraint = { type: 'polytope', A: [[2, 2, 2]], b: [2] };
    expect(createLearner({ ...described, constraint }, { restore: underWay().learner.snapshot() }).pending).toBe(2);
  });

  const saved = () => throughJson(underWay().learner.snapshot());
  test.each([
    ['text', {}, JSON.stringify, /parse it first/],
    ['null', {}, () => null, /expected the object/],
    ['a newer version', {}, (s) => ({ ...s, version: 2 }), /version 2.*upgrade/],
    ['a lost field', {}, (s) => ({ ...s, pending: undefined }), /restore\.pending: this is required/],
    ['a lost state', {}, (s) => ({ ...s, state: {} }), /damaged/],
    ['a round twice', {}, (s) => ({ ...s, pending: [s.pending[0], s.pending[0]] }), /out of order/],
    ['another dimension', { dimension: 4 }, (s) => s, /dimension 3, but this learner has 4/],
    ['another method', { algorithm: 'oga' }, (s) => s, /algorithm "obga", but this learner has "oga"/],
    ['another transform', { transform: 'nonmonotone' }, (s) => s, /transform "monotone"/],
    ['another batch', { algorithm: { type: 'obga', batch: 3 } }, (s) => s, /other options/],
    ['another set', { constraint: { type: 'cardinality', k: 0.9 } }, (s) => s, /another constraint/],
  ])('is refused with %s', async (_, changes, change, message) => {
    const error = await errorOf(() => createLearner({ ...described, ...changes }, { restore: change(saved()) }));
    expect(error).toMatchObject({ code: 'invalid-snapshot', message: expect.stringMatching(message) });
  });
});

test('a guarantee rests on what is declared of the objectives', () => {
  const guarantee = (objective) => createLearner({ ...described, objective }).guarantee;
  expect(guarantee(undefined)).toBeNull();
  expect(guarantee({ gamma: 1, nonNegative: true })).toBeNull();
  expect(guarantee({ gamma: 0.5, nonNegative: true })).toBeCloseTo(1 - Math.exp(-0.5), 12);
  expect(guarantee({ monotone: false, gamma: 1, nonNegative: true })).toBe(1 / 4);
});

test('an offline method is no learner, and the error names some that are', () => {
  expect(() => createLearner({ ...described, algorithm: 'bga' })).toThrow(
    /not an online learner\. Methods that fit: .*"obga"/,
  );
});

test('the bandit shrinks its set through the plugin of that name', () => {
  const create = (_, { dimension }) => ({ dimension, project: (_y, out) => void out.fill(0.25) });
  const fixed = { kind: 'constraint', name: 'shrunk', description: '', options: z.looseObject({}), create };
  const algorithm = { type: 'bandit-bga', exploration: 1e-9 };
  const learner = createLearner({ ...described, algorithm }, { plugins: [fixed] });
  expect([...learner.ask().play]).toEqual([0.25, 0.25, 0.25]);
});
