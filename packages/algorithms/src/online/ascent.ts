import type { LearnerParts, OnlineAlgorithm, Policy } from '@drsub/core';
import { projected } from '@drsub/core/derive';
import { Ray, reportAnchorOf } from '@drsub/core/internal';
import { interpolate } from '@drsub/core/vector';
import * as z from 'zod';
import { batchOption } from '../shared/options.ts';
import { methodWithStep } from '../shared/plugin.ts';
import { ofAscent } from '../shared/ratios.ts';
import { boostFor, followingCurves, requireTransform } from '../shared/transform.ts';
import { directionOption, parseSettings, stepOption, type OptionsOf, type SettingsOf } from '../steps/option.ts';
import { scheduleOf, stepSetting } from '../steps/schedule.ts';
import { DelayedAscent } from './delayed-ascent.ts';
import { checkEntries, horizonOption } from './limits.ts';
import { DEPARTURE, rayPolicy } from './ray-policy.ts';

const options = z.strictObject({
  batch: batchOption,
  step: stepOption,
  direction: directionOption,
  horizon: horizonOption.describe('The number of rounds to play on a single objective. The rule itself needs none.'),
});

/** The options of `oga`. */
export type OgaOptions = OptionsOf<typeof options>;
/** The options of `obga`. */
export type ObgaOptions = OptionsOf<typeof options>;

/** x ← P(x + η·Σ∇F_s(x_s)), over the rounds s whose feedback has just come. */
function ascend(name: string, { batch, step, direction }: SettingsOf<typeof options>, parts: LearnerParts): Policy {
  const { constraint } = parts;
  const { dimension } = constraint;
  const transform = requireTransform(parts.transform, name);
  const ray = new Ray(transform, constraint, batch);
  checkEntries(ray.positions.length, dimension, name, 'batch');
  const playAnchor = reportAnchorOf(transform, constraint);
  const play = new Float64Array(dimension);
  const ascent = new DelayedAscent(
    constraint,
    scheduleOf(step, stepSetting(constraint, transform, ray.positions.length), name),
    parts.start ?? projected(constraint, play),
    DEPARTURE,
    direction,
  );
  return rayPolicy(ray, ascent, play, () => {
    ascent.advance();
    interpolate(playAnchor, ascent.x, transform.reported ?? 1, play);
    ray.bend(play);
  });
}

function algorithmOf(
  name: string,
  input: OptionsOf<typeof options>,
  defaultTransform: OnlineAlgorithm['defaultTransform'],
): OnlineAlgorithm {
  const settings = parseSettings(options, input, name);
  return followingCurves<OnlineAlgorithm>({
    feedback: 'gradients',
    horizon: settings.horizon,
    needs: ['gradients', 'projection'],
    defaultTransform,
    guarantees: (transform) => ofAscent(transform, settings.direction),
    learn: (parts) => ascend(name, settings, parts),
  });
}

/** Online gradient ascent, under any delays (Chen, Hassani and Karbasi, 2018; Quanrud and Khashabi, 2015). */
export const oga = (input: OgaOptions = {}): OnlineAlgorithm => algorithmOf('oga', input, () => 'identity');

/**
 * Online boosted gradient ascent: the same rule, with the transform that fits the objectives. This is Algorithm 2,
 * whose regret is Theorems 8 and 9 (Section 4.2).
 */
export const obga = (input: ObgaOptions = {}): OnlineAlgorithm => algorithmOf('obga', input, boostFor);

export const onlineAscentPlugins = [
  methodWithStep('oga', options, oga, 'Online gradient ascent on f, under any delays.'),
  methodWithStep(
    'obga',
    options,
    obga,
    'Online boosted gradient ascent: regret O(√D) for a total delay D, from one gradient a round.',
  ),
] as const;
