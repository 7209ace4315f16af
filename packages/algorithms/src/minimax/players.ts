// The two sides of a minimax run. Each has a schedule of its own, so neither's units bear on the other's steps.
import type { Constraint, MinimaxParts, Schedule, Vector } from '@drsub/core';
import { diameterOf, domainOf, projected } from '@drsub/core/derive';
import { Ray } from '@drsub/core/internal';
import { norm } from '@drsub/core/vector';
import { PLAIN } from '../shared/transform.ts';
import { scheduleOf, stepSetting } from '../steps/schedule.ts';
import type { DescentAscentSettings, DescentSettings } from './options.ts';

export interface Player {
  readonly constraint: Constraint;
  readonly start: Vector;
  readonly schedule: Schedule;
  /** The way that this player wants to go from (m, x). The next call overwrites it. */
  direction(minimizer: Vector, x: Vector): Vector;
}

/** Follows −∇_m f, which is always exact. */
export function minimizerOf(name: string, { step }: DescentSettings, parts: MinimaxParts, transform = PLAIN): Player {
  const { constraint, start } = parts.minimizer;
  const diameter = diameterOf(constraint);
  const setting = { transform, batch: 1, diameter, radius: norm(start) + diameter, deviation: 0 };
  const downhill = new Float64Array(start.length);
  return {
    constraint,
    start,
    schedule: scheduleOf(step, setting, name),
    direction(minimizer, x) {
      parts.minimax.gradient(minimizer, x, downhill);
      for (let i = 0; i < downhill.length; i++) downhill[i] = -downhill[i];
      return downhill;
    },
  };
}

/** Follows ∇_x F, with F from the transform, as the oracle observes it. */
export function maximizerOf(
  name: string,
  { step, batch }: DescentAscentSettings,
  parts: MinimaxParts,
  transform = PLAIN,
): Player & { readonly ray: Ray } {
  const { constraint, oracle, minimax, random } = parts;
  const domain = domainOf(constraint);
  const ray = new Ray(transform, constraint, batch);
  const setting = {
    ...stepSetting(constraint, transform, ray.positions.length),
    deviation: oracle.deviation?.(constraint.dimension),
  };
  const [noise, draws] = [random.split('oracle'), random.split('transform')];
  const uphill = new Float64Array(constraint.dimension);
  let observed = 0;
  return {
    ray,
    constraint,
    start: parts.start ?? projected(constraint, uphill),
    schedule: scheduleOf(step, setting, name),
    direction(minimizer, x) {
      // An oracle that splits its stream would repeat its noise if each f(m, ·) were given the same one.
      ray.estimate(x, oracle.observe(minimax.at(minimizer), noise.split(observed++), domain), draws, uphill);
      return uphill;
    },
  };
}
