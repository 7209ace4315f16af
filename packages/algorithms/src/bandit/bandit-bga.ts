import {
  DrsubError,
  definePlugin,
  parseOptions,
  type Constraint,
  type Guarantee,
  type OnlineAlgorithm,
  type Transform,
} from '@drsub/core';
import { z } from 'zod';
import { horizonOption } from '../online/limits.ts';
import { boostFor, requireTransform } from '../shared/ray.ts';
import { scheduleOf, stepOption, withStep } from '../steps/option.ts';
import { stepSetting } from '../steps/setting.ts';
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

export type BanditBgaOptions = z.input<typeof options>;

/** Minkowski shrinking, such as `shrunk` from `@drsub/constraints`. */
export type Shrink = (options: { constraint: Constraint; delta: number }) => Constraint;

/** A probe is played, so its ray must start in the set. A theorem about the ray from the origin then needs 0 ∈ C. */
function guarantees(transform: Transform | undefined): readonly Guarantee[] {
  const proven = transform?.guarantees ?? [];
  if (transform?.anchor === 'lowest-point') return proven;
  return proven.map((guarantee) => ({
    formula: guarantee.formula,
    assumes: [...new Set([...guarantee.assumes, 'contains-origin' as const])],
    ratio: (terms) => guarantee.ratio(terms),
  }));
}

/** Boosted gradient ascent from one reward a round. `shrink` makes the set that its iterate keeps to. */
export function banditBga(input: BanditBgaOptions = {}, shrink?: Shrink): OnlineAlgorithm {
  const parsed = parseOptions(options, input, NAME);
  return {
    feedback: 'reward',
    horizon: parsed.horizon,
    needs: ['values', 'projection'],
    ignores: ['oracle'],
    defaultTransform: boostFor,
    guarantees,
    learn({ constraint, start, ...parts }) {
      if (!shrink) {
        const message = 'the plain factory needs `shrunk` from @drsub/constraints as its second argument';
        throw new DrsubError({ code: 'missing-capability', plugin: NAME, message });
      }
      const transform = requireTransform(parts.transform, NAME);
      return new BanditPolicy({
        constraint,
        transform,
        start,
        baseline: parsed.baseline,
        schedule: scheduleOf(parsed.step, stepSetting(constraint, transform, 1), NAME),
        explorationAt: explorationOf(constraint, { ...parsed, horizon: parsed.horizon ?? parts.horizon }),
        shrinkBy: (delta) => shrink({ constraint, delta }),
      });
    },
  };
}

export const banditPlugins = [
  definePlugin({
    kind: 'algorithm',
    name: NAME,
    description: 'Boosted gradient ascent from the reward of each play alone: regret O(d^⅓·T^⅘).',
    options,
    create: (given, context) =>
      banditBga(withStep(given, context), (set) => context.resolve('constraint', { type: 'shrunk', ...set })),
  }),
] as const;
