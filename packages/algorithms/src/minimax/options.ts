import * as z from 'zod';
import { batchOption, iterationsOption } from '../shared/options.ts';
import { directionOption, stepOption, type OptionsOf, type SettingsOf } from '../steps/option.ts';

/** For a method in which only the minimiser takes steps. */
export const descentOptions = z.strictObject({
  iterations: iterationsOption(200),
  step: stepOption,
  output: z
    .enum(['mean', 'last'])
    .default('mean')
    .describe("Which of the minimiser's points to return; only the mean has a guarantee."),
});

export const descentAscentOptions = descentOptions.extend({ batch: batchOption });

export const bgdaOptions = descentAscentOptions.extend({ direction: directionOption });

/** The options of `bgda`. */
export type BgdaOptions = OptionsOf<typeof bgdaOptions>;
/** The options of `egce`. */
export type EgceOptions = OptionsOf<typeof descentAscentOptions>;
/** The options of `gg`. */
export type GgOptions = OptionsOf<typeof descentOptions>;
/** The options of `egg`. */
export type EggOptions = OptionsOf<typeof descentOptions>;

export type DescentSettings = SettingsOf<typeof descentOptions>;
export type DescentAscentSettings = SettingsOf<typeof descentAscentOptions>;
