import type { OfflineAlgorithm, RunParts, Search } from '@drsub/core';
import { domainOf, projected } from '@drsub/core/derive';
import { Ray } from '@drsub/core/internal';
import * as z from 'zod';
import { ProjectedAscent } from '../shared/projected-ascent.ts';
import { batchOption, iterationsOption } from '../shared/options.ts';
import { methodWithStep } from '../shared/plugin.ts';
import { ofAscent } from '../shared/ratios.ts';
import { boostFor, followingCurves, requireTransform } from '../shared/transform.ts';
import { directionOption, parseSettings, stepOption, type OptionsOf, type SettingsOf } from '../steps/option.ts';
import { scheduleOf, stepSetting } from '../steps/schedule.ts';
import { OUTPUTS, outputRule } from './output.ts';

const options = z.strictObject({
  iterations: iterationsOption(200),
  batch: batchOption,
  step: stepOption,
  direction: directionOption,
  output: z.enum(OUTPUTS).default('best').describe('Which iterate to return; the theorem draws one at random.'),
});

/** The options of `ga`. */
export type GaOptions = OptionsOf<typeof options>;
/** The options of `bga`. */
export type BgaOptions = OptionsOf<typeof options>;

/** x ← P(x + η_t·∇F(x)), with F from the transform. */
function ascend(
  name: string,
  { iterations, batch, step, direction, output }: SettingsOf<typeof options>,
  parts: RunParts,
): Search {
  const { objective, constraint, oracle, random } = parts;
  const transform = requireTransform(parts.transform, name);
  const gradient = oracle.observe(objective, random.split('oracle'), domainOf(constraint));
  const draws = random.split('transform');
  const ray = new Ray(transform, constraint, batch);
  const setting = {
    ...stepSetting(constraint, transform, ray.positions.length),
    smoothness: () => objective.smoothness,
    deviation: oracle.deviation?.(objective.dimension),
  };
  const estimate = new Float64Array(objective.dimension);
  const ascent = new ProjectedAscent(
    constraint,
    scheduleOf(step, setting, name),
    parts.start ?? projected(constraint, estimate),
    direction,
  );

  const reported = new Float64Array(objective.dimension);
  const outputs = outputRule(output, objective, random.split('output'));
  const report = (): void => {
    ray.report(ascent.x, reported);
    outputs.see(reported);
  };
  report();

  return {
    steps: iterations,
    step() {
      ray.estimate(ascent.x, gradient, draws, estimate);
      ascent.step(estimate);
      report();
      return false;
    },
    current: () => reported,
    answer: () => ({ x: outputs.kept }),
  };
}

function algorithmOf(
  name: string,
  input: OptionsOf<typeof options>,
  defaultTransform: OfflineAlgorithm['defaultTransform'],
): OfflineAlgorithm {
  const settings = parseSettings(options, input, name);
  return followingCurves<OfflineAlgorithm>({
    needs: ['gradients', 'projection'],
    defaultTransform,
    guarantees: (transform) => ofAscent(transform, settings.direction),
    start: (parts) => ascend(name, settings, parts),
  });
}

/** Projected gradient ascent (Hassani, Soltanolkotabi and Karbasi, 2017). */
export const ga = (input: GaOptions = {}): OfflineAlgorithm => algorithmOf('ga', input, () => 'identity');

/**
 * Boosted gradient ascent: the same loop, with the transform that fits the objective. This is Algorithm 1, whose ratios
 * are Theorems 6 and 7 (Section 4.1).
 */
export const bga = (input: BgaOptions = {}): OfflineAlgorithm => algorithmOf('bga', input, boostFor);

export const ascentPlugins = [
  methodWithStep('ga', options, ga, 'Projected gradient ascent on f.'),
  methodWithStep(
    'bga',
    options,
    bga,
    'Boosted gradient ascent: climbs a non-oblivious F, and so passes the poor stationary points of f.',
  ),
] as const;
