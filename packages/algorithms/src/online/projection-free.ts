// Boosted ascent without projections, in the manner of POBGA (Liao et al., 2023). It is not that method: their
// approximate projection and constants are not known here, and nothing was checked against the authors' code.
import type { Constraint, LearnerParts, OnlineAlgorithm, Policy, Vector } from '@drsub/core';
import { Ray } from '@drsub/core/internal';
import { addScaled, dot } from '@drsub/core/vector';
import * as z from 'zod';
import { maximizer } from '../offline/frank-wolfe/maximizer.ts';
import { batchOption } from '../shared/options.ts';
import { methodWithStep } from '../shared/plugin.ts';
import { ofTransform } from '../shared/ratios.ts';
import { boostFor, followingCurves, requireTransform } from '../shared/transform.ts';
import { parseSettings, stepOption, type OptionsOf, type SettingsOf } from '../steps/option.ts';
import { scheduleOf, stepSetting } from '../steps/schedule.ts';
import { DelayedAscent } from './delayed-ascent.ts';
import { checkEntries, horizonOption } from './limits.ts';
import { DEPARTURE, rayPolicy } from './ray-policy.ts';

const NAME = 'projection-free-obga';

const options = z.strictObject({
  batch: batchOption,
  step: stepOption,
  horizon: horizonOption.describe('T, the rounds to plan for. Without one, or past it, T is the rounds so far.'),
  block: horizonOption.describe('L, the rounds in a block and the Frank-Wolfe steps after it; by default √T.'),
});

/** The options of `projectionFreeObga`. */
export type ProjectionFreeObgaOptions = OptionsOf<typeof options>;

/**
 * Goes towards a target by Frank-Wolfe steps on their squared distance, and keeps the iterate of the least gap. That
 * gap is O(diameter²/steps) (Jaggi, 2013), and the iterate is then no further from any point of the set than the target is, but
 * for twice the gap in the squares: all that the regret of ascent asks of a projection.
 */
function approacher(constraint: Constraint): (from: Vector, target: Vector, steps: number, out: Vector) => void {
  const { dimension } = constraint;
  const [iterate, pull, towards] = Array.from({ length: 3 }, () => new Float64Array(dimension));
  return (from, target, steps, out) => {
    // A warm start that outlived the call would have to be in every snapshot.
    const maximize = maximizer(NAME, constraint);
    iterate.set(from);
    for (let step = 0, least = Infinity; ; step++) {
      addScaled(target, -1, iterate, pull);
      maximize(pull, towards);
      addScaled(towards, -1, iterate, towards);
      const gap = dot(pull, towards);
      if (gap < least) out.set(iterate);
      least = Math.min(least, gap);
      if (step === steps || !(gap > 0)) return;
      addScaled(iterate, Math.min(1, gap / dot(towards, towards)), towards, iterate);
    }
  };
}

function ascend({ batch, step, horizon, block }: SettingsOf<typeof options>, parts: LearnerParts): Policy {
  const { constraint } = parts;
  const { dimension } = constraint;
  const transform = requireTransform(parts.transform, NAME);
  const ray = new Ray(transform, constraint, batch);
  checkEntries(ray.positions.length, dimension, NAME, 'batch');
  const play = new Float64Array(dimension);
  maximizer(NAME, constraint)(new Float64Array(dimension).fill(-1), play);
  const approach = approacher(constraint);
  let [round, blockEnd, length] = [0, 0, 0];
  const ascent: DelayedAscent = new DelayedAscent(
    { dimension, project: (target, out) => approach(ascent.x, target, length, out) },
    scheduleOf(step, stepSetting(constraint, transform, ray.positions.length), NAME),
    parts.start ?? play,
    DEPARTURE,
  );

  const policy = rayPolicy(ray, ascent, play, () => {
    if (++round > blockEnd) {
      length = block ?? Math.ceil(Math.sqrt(Math.max(horizon ?? parts.horizon ?? 1, round)));
      blockEnd += length;
      ascent.advance();
    }
    ray.report(ascent.x, play);
  });
  return {
    ...policy,
    save: () => ({ ...ascent.save(), block: Float64Array.of(round, blockEnd) }),
    restore(state) {
      ascent.restore(state);
      [round, blockEnd] = state.block;
    },
  };
}

/** Sums boosted gradients over blocks of √T rounds. Its regret is O(T^¾), from about one linear maximum a round. */
export function projectionFreeObga(input: ProjectionFreeObgaOptions = {}): OnlineAlgorithm {
  const settings = parseSettings(options, input, NAME);
  return followingCurves<OnlineAlgorithm>({
    feedback: 'gradients',
    horizon: settings.horizon,
    needs: ['gradients', 'linear-maximization'],
    defaultTransform: boostFor,
    // The gap falls only as the blocks grow.
    guarantees: (transform) => (settings.block === undefined ? ofTransform(transform) : []),
    learn: (parts) => ascend(settings, parts),
  });
}

export const projectionFreeObgaPlugin = methodWithStep(
  NAME,
  options,
  projectionFreeObga,
  'Online boosted ascent in blocks, with Frank-Wolfe steps in place of each projection.',
);
