import { checkPart } from '@drsub/testkit';
import { expect, test } from 'vitest';
import { failed } from './parts.ts';

const failures = (algorithm) => failed('algorithm', algorithm);

/** Online gradient ascent with a step of 0.1/t, and faults to plant in it. */
const learner = ({ projects = true, savesClock = true }) => ({
  feedback: 'gradients',
  learn({ constraint }) {
    const [x, clock] = [new Float64Array(constraint.dimension), Float64Array.of(0)];
    return {
      memoLength: 0,
      ask: () => ({ play: x, queries: [x] }),
      tell(_memo, { gradients: [slope] }) {
        const size = (projects ? 0.1 : 9) / ++clock[0];
        const target = x.map((value, i) => value + size * slope[i]);
        if (projects) constraint.project(target, x);
        else x.set(target);
      },
      save: () => ({ x, clock: savesClock ? clock : Float64Array.of(0) }),
      restore: (state) => (x.set(state.x), clock.set(state.clock)),
    };
  },
});

test('a sound learner passes, and each planted fault is caught', () => {
  expect(failures(learner({}))).toEqual([]);
  expect(failures(learner({ projects: false }))).toEqual(['plays feasible points']);
  expect(failures(learner({ savesClock: false }))).toEqual(['goes on from a saved state']);
});

test('a minimax method whose answer leaves its set is caught', () => {
  const answering = (point) => ({
    descend: () => ({ steps: 1, step: () => true, minimizer: () => Float64Array.from(point) }),
  });
  expect(failures(answering([-2, -2]))).toEqual([]);
  expect(failures(answering([0, 0]))).toEqual(['finds a feasible minimiser']);
});

test('a bound that merely repeats the known value is caught', () => {
  const lifted = (by) => ({
    prove: () => ({
      points: Infinity,
      step({ value }) {
        this.points = value + by;
        return true;
      },
    }),
  });
  expect([checkPart('bound', lifted(1e6)).passed, checkPart('bound', lifted(0)).passed]).toEqual([true, false]);
});

test('a bound on sets is held to the best set, which is worth 6', () => {
  const claiming = (sets) => ({
    prove: ({ objective }) => (objective.monotone ? { points: Infinity, sets, step: () => true } : undefined),
  });
  expect([checkPart('bound', claiming(6)).passed, checkPart('bound', claiming(5.99)).passed]).toEqual([true, false]);
});
