import { definePlugin, parseOptions, type OfflineAlgorithm, type RunParts, type Search } from '@drsub/core';
import { domainOf, projected } from '@drsub/core/internal';
import { z } from 'zod';
import { Climber } from '../shared/climber.ts';
import { batchOption, iterationsOption } from '../shared/options.ts';
import { Ray, anchorOf, boostFor, requireTransform } from '../shared/ray.ts';
import { scheduleOf, stepOption, withStep } from '../steps/option.ts';
import { stepSetting } from '../steps/setting.ts';
import { OUTPUTS, keeper } from './output.ts';

const options = z.strictObject({
  iterations: iterationsOption(200),
  batch: batchOption,
  step: stepOption,
  output: z.enum(OUTPUTS).default('best').describe('Which iterate to return; the theorem draws one at random.'),
});

export type AscentOptions = z.input<typeof options>;

/** x ← P(x + η_t·∇F(x)), with F from the transform. */
function ascend(name: string, { iterations, batch, step, output }: z.output<typeof options>, parts: RunParts): Search {
  const { objective, constraint, oracle, random } = parts;
  const transform = requireTransform(parts.transform, name);
  const gradient = oracle.observe(objective, random.split('oracle'), domainOf(constraint));
  const draws = random.split('transform');
  const ray = new Ray(transform, anchorOf(transform, constraint), batch);
  const setting = {
    ...stepSetting(constraint, transform, ray.positions.length),
    smoothness: () => objective.smoothness,
    deviation: oracle.deviation?.(objective.dimension),
  };
  const direction = new Float64Array(objective.dimension);
  const climber = new Climber(
    constraint,
    scheduleOf(step, setting, name),
    parts.start ?? projected(constraint, direction),
  );

  const reported = new Float64Array(objective.dimension);
  const outputs = keeper(output, objective, random.split('output'));
  const report = (): void => {
    ray.report(climber.x, reported);
    outputs.see(reported);
  };
  report();

  return {
    steps: iterations,
    step() {
      ray.estimate(climber.x, gradient, draws, direction);
      climber.step(direction);
      report();
      return false;
    },
    current: () => reported,
    answer: () => ({ x: outputs.kept }),
  };
}

function ascent(
  name: string,
  input: AscentOptions,
  defaultTransform: OfflineAlgorithm['defaultTransform'],
): OfflineAlgorithm {
  const parsed = parseOptions(options, input, name);
  return {
    needs: ['gradients', 'projection'],
    defaultTransform,
    guarantees: (transform) => transform?.guarantees ?? [],
    start: (parts) => ascend(name, parsed, parts),
  };
}

/** Projected gradient ascent. */
export const ga = (input: AscentOptions = {}): OfflineAlgorithm => ascent('ga', input, () => 'identity');

/** Boosted gradient ascent: the same loop, with the transform that fits the objective. */
export const bga = (input: AscentOptions = {}): OfflineAlgorithm => ascent('bga', input, boostFor);

export const ascentPlugins = [
  definePlugin({
    kind: 'algorithm',
    name: 'ga',
    description: 'Projected gradient ascent on f.',
    options,
    create: (given, context) => ga(withStep(given, context)),
  }),
  definePlugin({
    kind: 'algorithm',
    name: 'bga',
    description: 'Boosted gradient ascent: climbs a non-oblivious F, and so passes the poor stationary points of f.',
    options,
    create: (given, context) => bga(withStep(given, context)),
  }),
] as const;
