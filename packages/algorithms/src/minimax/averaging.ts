import type { Descent, Vector } from '@drsub/core';
import { interpolate } from '@drsub/core/vector';
import type { DescentSettings } from './options.ts';

export interface Update {
  /** The minimiser's newest point, which each step changes in place. */
  readonly last: Vector;
  /** Takes step t = 1, 2, …, and gives `count` the point that enters the mean. */
  step(count: (point: Vector, weight?: number) => void, t: number): void;
}

/** Repeats an update, and keeps the weighted mean of the points that it counts. */
export function descentOf({ iterations, output }: DescentSettings, update: Update): Descent {
  const mean = update.last.slice();
  let total = 0;
  let t = 0;
  const count = (point: Vector, weight = 1): void => {
    if (weight > 0) interpolate(mean, point, weight / (total += weight), mean);
  };
  return {
    steps: iterations,
    step() {
      update.step(count, ++t);
      return false;
    },
    minimizer: () => (output === 'mean' ? mean : update.last),
  };
}
