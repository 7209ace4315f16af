// Columns in very different units, such as bytes beside a count.
import type { Bounds, Vector } from '@drsub/core';
import { largestMagnitude, norm } from '@drsub/core/vector';
import { reachesOf } from '../../range.ts';
import { refuse } from '../errors.ts';
import type { Inequality } from '../read.ts';
import { createSystem, type System } from '../system.ts';

/** Up to this ratio between the sizes of columns, one tolerance serves them all. */
const EVEN = 1e3;
/** A projection cannot rescale columns, and past this ratio a row's small entries drown in the rounding of its large ones. */
const MOST_UNEVEN = 1e12;

/** Refuses a row whose largest entry, times the largest coordinate of the set, dwarfs all its terms. */
export function checkUnits(rows: readonly Inequality[], box: Bounds, tight: Bounds): void {
  const stated = reachesOf(box);
  const reaches = reachesOf(tight);
  const widest = largestMagnitude(reaches);
  for (const { indices, values, limit, path } of rows) {
    const entries = values.map((entry, k) => (reaches[indices[k]] > 0 ? Math.abs(entry) : 0));
    // A row that only compares coordinates is not at fault where another row has squeezed them to its rounding.
    const sizes = limit === 0 ? stated : reaches;
    const terms = entries.reduce((total, entry, k) => total + entry * sizes[indices[k]], Math.abs(limit));
    const largest = largestMagnitude(entries);
    if (largest * widest <= MOST_UNEVEN * terms) continue;
    const scale = `coordinate ${indices[entries.indexOf(largest)]} on a scale of ${(terms / largest).toPrecision(2)}`;
    const reach = `coordinate ${reaches.indexOf(widest)} reaches ${widest.toPrecision(2)}`;
    const limited = `Sizes may differ by a factor of ${MOST_UNEVEN.toExponential()} at most`;
    refuse(
      'too-large',
      path,
      `this row limits ${scale}, but ${reach}. ${limited}: change their units, or tighten a bound`,
    );
  }
}

export interface Units {
  readonly scaled: System;
  readonly scales: Vector;
  /** What each row was then divided by. */
  readonly lengths: Vector;
}

/**
 * Where the columns differ much in size, the system for x/scales, in which all are about 1. Powers of two keep every
 * digit. It has the same linear maxima, but not the same projections.
 */
export function scaleColumns(system: System): Units | undefined {
  const { rows, columns, A, b, lower, upper } = system;
  const reaches = reachesOf(system);
  const widest = largestMagnitude(reaches);
  if (reaches.every((reach) => reach === 0 || EVEN * reach >= widest)) return undefined;
  const scales = reaches.map((reach) => 2 ** Math.ceil(Math.log2(reach || widest)));
  const values = new Float64Array(rows * columns);
  const lengths = new Float64Array(rows);
  const limits = b.map((limit, i) => {
    const row = scales.map((scale, j) => scale * A.values[i * columns + j]);
    const length = (lengths[i] = norm(row) || 1);
    for (let j = 0; j < columns; j++) values[i * columns + j] = row[j] / length;
    return limit / length;
  });
  const [least, most] = [lower, upper].map((side) => side.map((bound, j) => bound / scales[j]));
  return { scaled: createSystem({ rows, columns, values }, limits, least, most, system.checkpoint), scales, lengths };
}
