import * as z from 'zod';
import { momentumOption } from '../../shared/momentum.ts';
import { SMALL_STEP } from '../../shared/ratios.ts';
import { stepOption, type OptionsOf } from '../../steps/option.ts';
import { MAX_ENTRIES, horizonOption } from '../limits.ts';
import { DIRECTIONS } from './plan.ts';

const count = (): z.ZodOptional<z.ZodInt> => z.int().min(1).max(MAX_ENTRIES).optional();

export const commonOptions = z.strictObject({
  horizon: horizonOption.describe('T, the number of rounds to plan for. The other defaults follow from it.'),
  learners: count().describe(`K, the number of inner learners. K times the dimension is at most ${MAX_ENTRIES}.`),
  block: count().describe('L, the number of rounds between two updates.'),
  step: stepOption.describe("The inner learners' step rule, or a number; by default 1/√⌈T/L⌉."),
  momentum: momentumOption,
});

export const metaOptions = commonOptions.extend({
  exponent: z.number().min(0).max(3).optional().describe('α in K = T^α; by default 1/2, or 3/4 for a "-vr" method.'),
});

export const probeOptions = commonOptions.extend({
  delta: z.number().gt(0).optional().describe('δ, the radius of a probe; by default r·T^(−1/9)/(√n + 2).'),
});

export const convexOptions = commonOptions.extend({
  learners: commonOptions.shape.learners.default(50).describe('K, the number of inner learners.'),
  epsilon: z
    .number()
    .gt(0)
    .max(0.5)
    .default(SMALL_STEP)
    .describe('ε, the weight of each step. The ratio is best at K·ε = ln 2.'),
});

export const directedOptions = commonOptions.extend({
  direction: z
    .enum(DIRECTIONS)
    .default('additive')
    .describe('`additive` for monotone objectives; for others, `measured` on a down-closed set and `convex` on any.'),
});

export const tradeOffOptions = directedOptions.extend({
  exponent: z.number().min(0).max(0.5).default(0).describe('b: T^b gradients a round give regret O(T^((2 − b)/3)).'),
});

/** The options of `metaFw`. */
export type MetaFwOptions = OptionsOf<typeof metaOptions>;
/** The options of `metaFwVr`. */
export type MetaFwVrOptions = OptionsOf<typeof metaOptions>;
/** The options of `monoFw`. */
export type MonoFwOptions = OptionsOf<typeof commonOptions>;
/** The options of `banditFw`. */
export type BanditFwOptions = OptionsOf<typeof probeOptions>;
/** The options of `measuredMfw`. */
export type MeasuredMfwOptions = OptionsOf<typeof metaOptions>;
/** The options of `measuredMfwVr`. */
export type MeasuredMfwVrOptions = OptionsOf<typeof metaOptions>;
/** The options of `monoMfw`. */
export type MonoMfwOptions = OptionsOf<typeof commonOptions>;
/** The options of `banditMfw`. */
export type BanditMfwOptions = OptionsOf<typeof probeOptions>;
/** The options of `nonMonoMfw`. */
export type NonMonoMfwOptions = OptionsOf<typeof convexOptions>;
/** The options of `gmfw`. */
export type GmfwOptions = OptionsOf<typeof tradeOffOptions>;
/** The options of `sbfw`. */
export type SbfwOptions = OptionsOf<typeof directedOptions>;
