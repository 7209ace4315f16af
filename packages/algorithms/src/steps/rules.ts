import { DrsubError, parseOptions, type StepRule } from '@drsub/core';
import * as z from 'zod';
import { builtInRule } from '../shared/built-in-rule.ts';

const positive = (): z.ZodNumber => z.number().gt(0);

const constantOptions = z.strictObject({ size: positive().describe('The step.') });
const scaleOptions = z.strictObject({ scale: positive().default(1).describe('A factor on every step.') });
const theoremOptions = z.strictObject({
  smoothness: z.number().min(0).optional().describe("L; by default the objective's own."),
  deviation: z
    .number()
    .min(0)
    .optional()
    .describe("σ, the root of E‖noise‖² in one gradient; by default the oracle's own."),
});
const onlineOptions = z.strictObject({
  gradientNorm: positive().describe('G, a bound on the root of E‖g‖² for one observed gradient.'),
  totalDelay: z.number().min(1).describe('D, the sum of the delays; with none, the number of rounds.'),
});

/** The options of `constant`. */
export type ConstantOptions = z.input<typeof constantOptions>;
/** The options of `inverseSqrt`. */
export type InverseSqrtOptions = z.input<typeof scaleOptions>;
/** The options of `adaptive`. */
export type AdaptiveOptions = z.input<typeof scaleOptions>;
/** The options of `theorem`. */
export type TheoremOptions = z.input<typeof theoremOptions>;
/** The options of `onlineTheorem`. */
export type OnlineTheoremOptions = z.input<typeof onlineOptions>;

/** η = size. */
export function constant(input: ConstantOptions): StepRule {
  const { size } = parseOptions(constantOptions, input, 'constant');
  return { schedule: () => () => size };
}

/** η_t = scale/√t. */
export function inverseSqrt(input: InverseSqrtOptions = {}): StepRule {
  const { scale } = parseOptions(scaleOptions, input, 'inverse-sqrt');
  return { schedule: () => (t) => scale / Math.sqrt(t) };
}

/**
 * η_t = diameter/√(2·Σ‖g_s‖²), which has the regret of the best constant step in hindsight to a factor √2. Scaling
 * f scales g and η inversely, so the iterates do not depend on f's units.
 */
export function adaptive(input: AdaptiveOptions = {}): StepRule {
  const { scale } = parseOptions(scaleOptions, input, 'adaptive');
  return {
    schedule:
      ({ diameter }) =>
      (_t, travelled) =>
        travelled > 0 ? Math.min(Number.MAX_VALUE, (scale * diameter) / (Math.SQRT2 * travelled)) : 0,
  };
}

/** The step under which the transform's ratio is proven. When boosted, it is that of Theorem 6 or 7 (Section 4.1). */
export function theorem(input: TheoremOptions = {}): StepRule {
  const given = parseOptions(theoremOptions, input, 'theorem');
  return {
    schedule(setting) {
      const { transform, diameter, radius, batch } = setting;
      const provenStep = transform.provenStep?.bind(transform) ?? missing('a transform with provenStep');
      const smoothness =
        given.smoothness ?? setting.smoothness?.() ?? missing('the option "smoothness": the objective declares none');
      const deviation =
        given.deviation ?? setting.deviation ?? missing('the option "deviation": the oracle declares none');
      const terms = { smoothness, deviation, diameter, radius, batch };
      // The theorems divide by L and by the diameter. Where one is 0, f is linear or the set a point: any step serves.
      if (!Number.isFinite(provenStep(terms, 1))) return adaptive().schedule(setting);
      return (t) => provenStep(terms, t);
    },
  };
}

/** η = diameter/(G√D), under which regret with delays is proven to be O(√D) (Theorems 8 and 9, Section 4.2). */
export function onlineTheorem(input: OnlineTheoremOptions): StepRule {
  const { gradientNorm, totalDelay } = parseOptions(onlineOptions, input, 'online-theorem');
  return {
    schedule:
      ({ diameter }) =>
      () =>
        diameter / (gradientNorm * Math.sqrt(totalDelay)),
  };
}

function missing(what: string): never {
  throw new DrsubError({
    code: 'missing-capability',
    plugin: 'theorem',
    path: ['step'],
    message: `this rule needs ${what}`,
  });
}

const rule = builtInRule('step');

export const stepPlugins = [
  rule(
    'adaptive',
    scaleOptions,
    adaptive,
    "The set's diameter over the gradients seen so far: nothing to tune, and free of the objective's units.",
  ),
  rule('constant', constantOptions, constant, 'The same step every time.'),
  rule('inverse-sqrt', scaleOptions, inverseSqrt, 'scale/√t.'),
  rule(
    'theorem',
    theoremOptions,
    theorem,
    "The step of the transform's convergence theorem, from the smoothness and the noise.",
  ),
  rule(
    'online-theorem',
    onlineOptions,
    onlineTheorem,
    "The constant step of the regret theorem: the set's diameter over G√D.",
  ),
] as const;
