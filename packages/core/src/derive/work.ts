// Work is counted in entries read, never in seconds, so that the same problem always gets the same answer.
import type { Constraint } from '../contracts/constraint.ts';
import type { Objective, TrackerWork } from '../contracts/objective.ts';

/** What any call costs beside its entries. */
const CALL = 15;
/** What an item of a tracker is taken to cost where the objective does not give its size. */
const UNKNOWN_ITEM = 200;
/** What a value is taken to cost, beside the point, where the objective does not give its size. It may be slow. */
const UNKNOWN_VALUE = 5000;

/** What one value costs. */
export const valueWorkOf = ({ size, dimension }: Objective): number => CALL + (size ?? UNKNOWN_VALUE) + dimension;

/** What the methods of `trackerOf(objective)` cost, in a set of a given number of items. */
export function trackerWorkOf(objective: Objective): (items: number) => TrackerWork {
  const tracker = objective.track?.();
  const { size, dimension } = objective;
  const each = CALL + (tracker ? (size === undefined ? UNKNOWN_ITEM : size / dimension) : valueWorkOf(objective));
  return tracker?.work?.bind(tracker) ?? (() => ({ marginal: each, change: each }));
}

/** What it costs to ask whether an item fits: next to nothing, a call of the user's code, or a projection. */
export const fitWorkOf = ({ sets, setsOnly, dimension }: Constraint): number =>
  setsOnly ? 20 * CALL : sets ? CALL : 300 * dimension;
