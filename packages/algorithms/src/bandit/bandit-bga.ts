import { definePlugin, type Ball, type Constraint, type OnlineAlgorithm } from '@drsub/core';
import { innerBallOf } from '@drsub/core/derive';
import { shrunkBy } from '@drsub/core/internal';
import * as z from 'zod';
import { horizonOption } from '../online/limits.ts';
import { fromInside } from '../shared/ratios.ts';
import { boostFor, followingCurves, requireTransform } from '../shared/transform.ts';
import { parseSettings, stepOption, withRules, type OptionsOf } from '../steps/option.ts';
import { scheduleOf, stepSetting } from '../steps/schedule.ts';
import { explorationOf } from './exploration.ts';
import { BanditPolicy } from './policy.ts';

const NAME = 'bandit-bga';

const options = z.strictObject({
  horizon: horizonOption.describe('T, the rounds to plan for. Without one, or past it, the plan doubles as needed.'),
  exploration: z
    .number()
    .gt(0)
    .lt(1)
    .optional()
    .describe('λ, the share of rounds that probe; by default min(½, d^⅓·T^−⅕) in dimension d.'),
  delta: z
    .number()
    .gt(0)
    .optional()
    .describe("δ, the radius of a probe; by default min(½, d^⅓·T^−⅕) of the radius of the set's inner ball."),
  step: stepOption,
  baseline: z
    .boolean()
    .default(false)
    .describe("Whether to subtract the mean of earlier probes' rewards, which cuts the variance and adds no bias."),
});

/** The options of `banditBga`. */
export type BanditBgaOptions = OptionsOf<typeof options>;

/**
 * Boosted gradient ascent from one reward a round. This is Algorithm 3, whose regret is Theorems 10 and 11
 * (Section 4.3).
 */
export const banditBga = (input: BanditBgaOptions = {}): OnlineAlgorithm => banditOn(shrunkBy, input);

type Shrink = (delta: number, constraint: Constraint, ball: Ball) => Constraint;

function banditOn(shrink: Shrink, input: BanditBgaOptions): OnlineAlgorithm {
  const { horizon, exploration, delta, step, baseline } = parseSettings(options, input, NAME);
  const pinned = exploration !== undefined || delta !== undefined;
  return followingCurves<OnlineAlgorithm>({
    feedback: 'reward',
    horizon,
    needs: ['values', 'projection'],
    ignores: ['oracle'],
    defaultTransform: boostFor,
    // The theorem sends λ and δ to 0. A probe is played, so its ray must start in the set.
    guarantees: (transform) => (pinned ? [] : fromInside(transform)),
    learn({ constraint, start, ...parts }) {
      const transform = requireTransform(parts.transform, NAME);
      const ball = innerBallOf(constraint);
      return new BanditPolicy({
        constraint,
        transform,
        start,
        baseline,
        schedule: scheduleOf(step, stepSetting(constraint, transform, 1), NAME),
        explorationAt: explorationOf(ball, { exploration, delta, horizon: horizon ?? parts.horizon }),
        shrinkBy: (radius) => shrink(radius, constraint, ball),
      });
    },
  });
}

export const banditBgaPlugin = definePlugin({
  kind: 'algorithm',
  name: NAME,
  description: 'Boosted gradient ascent from the reward of each play alone: regret O(d^⅓·T^⅘).',
  options,
  create: (given, context) =>
    banditOn(
      // By name, so that a plugin of the user's own can replace the way that a set is shrunk.
      (delta, constraint) => context.resolve('constraint', { type: 'shrunk', constraint, delta }),
      withRules(options, given, context),
    ),
});
