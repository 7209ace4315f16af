import type { Description, Objective } from '@drsub/core';
import { auto, autoWith } from '../auto/auto.ts';
import type { Request } from './schema.ts';

/** `auto`, stopping at the gap as a selection reports it: on the total distance, if `least` gives that of all the items. */
export function algorithmOf(
  { effort, gap }: Request,
  objective: Objective,
  least?: () => number,
): Description<'algorithm'> {
  if (gap === undefined || !least) return autoWith({ effort, gap });
  // A set's value and its total distance always add up to this.
  const whole = objective.value(new Float64Array(objective.dimension).fill(1)) + least();
  return auto({ effort, isCloseEnough: (value, bound) => bound - value <= gap * (whole - bound) });
}
