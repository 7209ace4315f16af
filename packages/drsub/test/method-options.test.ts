import { banditBga } from '@drsub/algorithms';
import { expect, test } from 'vitest';
import { createLearner, solve } from '../src/index.ts';

const [GREEDY, E] = [1 - 1 / Math.E, 1 / Math.E];
const constraint = { type: 'cardinality', k: 1 };
const linear = { type: 'linear', weights: [1, 2] };
const [steady, lagging] = [0, 1].map((power) => ({ scale: 0.5, offset: 0, power }));
const near = (ratio) => (ratio === null ? null : expect.closeTo(ratio, 12));

test.for([
  [{ type: 'meta-fw-vr' }, GREEDY],
  [{ type: 'meta-fw-vr', exponent: 0.25 }, GREEDY],
  [{ type: 'meta-fw-vr', block: 1 }, GREEDY],
  [{ type: 'meta-fw-vr', learners: 1 }, null],
  [{ type: 'meta-fw-vr', exponent: 0 }, null],
  [{ type: 'meta-fw-vr', momentum: lagging }, null],
  [{ type: 'measured-mfw-vr' }, E],
  [{ type: 'measured-mfw-vr', learners: 9 }, null],
  [{ type: 'mono-fw' }, GREEDY],
  [{ type: 'mono-fw', block: 3 }, null],
  [{ type: 'mono-fw', momentum: false }, null],
  [{ type: 'bandit-fw' }, GREEDY],
  [{ type: 'bandit-fw', delta: 0.01 }, null],
  [{ type: 'bandit-mfw', block: 9 }, null],
  [{ type: 'gmfw', exponent: 0 }, GREEDY],
  [{ type: 'gmfw', learners: 1 }, null],
  [{ type: 'gmfw', momentum: lagging }, null],
  [{ type: 'sbfw' }, GREEDY],
  [{ type: 'sbfw', learners: 10, block: 10 }, null],
  [{ type: 'non-mono-mfw', learners: 20 }, 0.99 ** 20 - 0.98 ** 20],
  [{ type: 'non-mono-mfw', epsilon: 0.5, learners: 1 }, null],
  [{ type: 'bandit-bga', baseline: true }, GREEDY],
  [{ type: 'bandit-bga', exploration: 0.99 }, null],
  [{ type: 'bandit-bga', delta: 0.1 }, null],
])('the learner %j has the guarantee %s', ([algorithm, ratio]) => {
  const objective = { monotone: true, gamma: 1, nonNegative: true };
  const { guarantee } = createLearner({
    dimension: 2,
    constraint,
    objective,
    algorithm: { ...algorithm, horizon: 99 },
  });
  expect(guarantee).toEqual(near(ratio));
});

test.for([
  [{ type: 'meta-fw', horizon: 9 }, GREEDY, null],
  [{ type: 'meta-fw', horizon: 9, learners: 1 }, null, null],
  [{ type: 'meta-fw', horizon: 9, exponent: 0 }, null, null],
  [{ type: 'scg', momentum: { scale: 1, offset: 0, power: 0.5 } }, GREEDY, GREEDY],
  [{ type: 'meta-fw-vr', horizon: 9, momentum: steady }, GREEDY, null],
  [{ type: 'scg', momentum: false }, GREEDY, null],
  [{ type: 'smcg', momentum: steady }, GREEDY, null],
  [{ type: 'unified-fw', momentum: lagging }, null, null],
  [{ type: 'non-mono-fw', epsilon: 0.005 }, 1 / 4, null],
  [{ type: 'non-mono-fw', epsilon: 0.5 }, null, null],
  [{ type: 'non-oblivious-fw', points: 2 }, null, null],
])('%j has the guarantee %s, and under noise %s', async ([algorithm, ...ratios]) => {
  for (const [k, oracle] of ['exact', { type: 'gaussian-noise', sigma: 0.1 }].entries()) {
    expect((await solve({ objective: linear, constraint, algorithm, oracle })).guarantee).toEqual(near(ratios[k]));
  }
});

test.for(['bga', { type: 'obga', horizon: 50 }])(
  '%j reports halfway from the set, not the origin',
  async (algorithm) => {
    const transform = { type: 'weighted', weight: [1, 1], reported: 0.5 };
    const { x } = await solve({ objective: linear, constraint: { type: 'box', lower: 0.8 }, transform, algorithm });
    expect(x).toEqual([near(0.9), near(0.9)]);
  },
);

test('a ratio proven on the ray from the origin is void where reporting must leave that ray', async () => {
  const transform = {
    sample: (_, positions, weights) => void [positions.fill(1), weights.fill(1)],
    reported: 0.5,
    guarantees: [{ formula: '1/4', assumes: ['monotone'], ratio: () => 1 / 4 }],
  };
  const under = (lower) =>
    solve({ objective: linear, constraint: { type: 'box', lower }, transform, algorithm: 'bga' });
  expect([(await under(0)).guarantee, (await under(0.8)).guarantee]).toEqual([1 / 4, null]);
});

test('the plain factory of bandit-bga solves as its plugin does', async () => {
  const by = (algorithm) => solve({ objective: linear, constraint, algorithm });
  expect(await by(banditBga({ horizon: 50 }))).toEqual(await by({ type: 'bandit-bga', horizon: 50 }));
});
