import * as z from 'zod';
import { momentumOption } from '../../shared/momentum.ts';
import { batchOption, iterationsOption } from '../../shared/options.ts';
import { SMALL_STEP } from '../../shared/ratios.ts';

/** A step cannot be interrupted, so it takes no more samples than this. */
export const MOST_SAMPLES = 1e6;
export const MOST_POINTS = 10_000;

export const plainOptions = z.strictObject({ iterations: iterationsOption(200), batch: batchOption });

export const averagingOptions = plainOptions.extend({ momentum: momentumOption });

const samples = z.int().min(1).max(MOST_SAMPLES).optional();

export const trackingOptions = plainOptions.extend({
  batch: samples.describe('The gradient differences averaged in a step: `iterations`, or 1 without noise.'),
  firstBatch: samples.describe('The gradients averaged at the start: `iterations` squared, or 1 without noise.'),
});

export const fixedStepOptions = plainOptions.extend({
  epsilon: z
    .number()
    .positive()
    .max(0.5)
    .default(SMALL_STEP)
    .describe('ε, the step. The guarantee takes ⌊ln 2/ε⌋ steps.'),
});

export const nonObliviousOptions = plainOptions.extend({
  points: z
    .int()
    .min(1)
    .max(MOST_POINTS)
    .optional()
    .describe('1/ε, the gradients along the ray in a step. By default, the most for which `iterations` is enough.'),
});

export const stationaryOptions = plainOptions.extend({
  step: z
    .enum(['harmonic', 'gap'])
    .default('harmonic')
    .describe("2/(t + 1), or gap/(L·diameter²), which needs the objective's smoothness L."),
});

/** The options of `cg`. */
export type CgOptions = z.input<typeof plainOptions>;
/** The options of `scg`. */
export type ScgOptions = z.input<typeof averagingOptions>;
/** The options of `scgPlusPlus`. */
export type ScgPlusPlusOptions = z.input<typeof trackingOptions>;
/** The options of `measuredFw`. */
export type MeasuredFwOptions = z.input<typeof plainOptions>;
/** The options of `measuredFwVr`. */
export type MeasuredFwVrOptions = z.input<typeof averagingOptions>;
/** The options of `shrunkenFw`. */
export type ShrunkenFwOptions = z.input<typeof plainOptions>;
/** The options of `smcg`. */
export type SmcgOptions = z.input<typeof averagingOptions>;
/** The options of `smcgPlusPlus`. */
export type SmcgPlusPlusOptions = z.input<typeof trackingOptions>;
/** The options of `nonMonoFw`. */
export type NonMonoFwOptions = z.input<typeof fixedStepOptions>;
/** The options of `duFw`. */
export type DuFwOptions = z.input<typeof plainOptions>;
/** The options of `nonObliviousFw`. */
export type NonObliviousFwOptions = z.input<typeof nonObliviousOptions>;
/** The options of `unifiedFw`. */
export type UnifiedFwOptions = z.input<typeof averagingOptions>;
/** The options of `classicalFw`. */
export type ClassicalFwOptions = z.input<typeof stationaryOptions>;
/** The options of `twoPhaseFw`. */
export type TwoPhaseFwOptions = z.input<typeof stationaryOptions>;
