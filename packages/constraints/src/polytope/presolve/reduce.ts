import type { Bounds } from '@drsub/core';
import { refuseEmpty } from '../../options.ts';
import type { Row } from '../../rows.ts';
import { roundingOf } from '../../slack.ts';
import type { Inequality } from '../read.ts';
import { createSystem, lengthOf, liveEntries, type System } from '../system.ts';

const PASSES = 4;
/** A row that misses the box by less than this share of its terms is left to the linear program. */
const CLEAR_MISS = 1e-9;

interface Range {
  readonly value: number;
  /** The sum of the terms' sizes, which bounds the rounding. */
  readonly size: number;
  readonly whole: boolean;
}

/** The row's least value on a box, or its largest if the bounds are swapped. */
function leastOf({ indices, values }: Row, { lower, upper }: Bounds): Range {
  let value = 0;
  let size = 0;
  let whole = true;
  for (let k = 0; k < indices.length; k++) {
    const term = values[k] * (values[k] > 0 ? lower : upper)[indices[k]];
    value += term;
    size += Math.abs(term);
    whole &&= Number.isInteger(term);
  }
  return { value, size, whole: whole && Number.isSafeInteger(size) };
}

/** Whether the row holds all over a box. */
export const holdsOn = (row: Row, { lower, upper }: Bounds): boolean =>
  leastOf(row, { lower: upper, upper: lower }).value <= row.limit;

export const bindingRows = (rows: readonly Inequality[], box: Bounds): Inequality[] =>
  rows.filter((row) => !holdsOn(row, box));

export const relaxationShare = (columns: number): number => 2 * roundingOf(1, columns);

/** Rows that hold at every x ≥ 0 which misses the given ones only by the rounding of their terms. */
export function relaxed(rows: readonly Inequality[], columns: number): Inequality[] {
  const share = relaxationShare(columns);
  return rows.map((row) => ({
    ...row,
    values: row.values.map((entry) => entry - share * Math.abs(entry)),
    limit: row.limit + share * Math.abs(row.limit),
  }));
}

/** A smaller box that holds the set: each row limits a coordinate, given the best that the others can do. */
export function tighten(rows: readonly Inequality[], box: Bounds): Bounds {
  for (const row of rows) {
    const { value, size } = leastOf(row, box);
    if (value - row.limit > CLEAR_MISS * size)
      refuseEmpty('polytope', row.path, 'no point within the bounds meets this row');
  }
  const bounds = { lower: box.lower.slice(), upper: box.upper.slice() };
  const { lower, upper } = bounds;
  for (let pass = 0, changed = true; changed && pass < PASSES; pass++) {
    changed = false;
    for (const row of rows) {
      const { indices, values, limit } = row;
      const { value, size, whole } = leastOf(row, bounds);
      const exact = whole || indices.length === 1;
      const rounding = exact ? 0 : (indices.length + 2) * Number.EPSILON * (size + Math.abs(limit));
      for (let k = 0; k < indices.length; k++) {
        const j = indices[k];
        const entry = values[k];
        const others = value - entry * (entry > 0 ? lower[j] : upper[j]);
        const bound = (limit - others + rounding) / entry + 0;
        if (entry > 0 && bound < upper[j]) upper[j] = Math.max(lower[j], bound);
        else if (entry < 0 && bound > lower[j]) lower[j] = Math.min(upper[j], bound);
        else continue;
        changed = true;
      }
    }
  }
  return bounds;
}

/**
 * The solvers' system, with unit rows and without those that cannot bind. Its box is the tight one with a margin: near
 * enough to give the set's scale, and clear of the vertices, which tight bounds would make degenerate.
 */
export function systemOf(rows: readonly Inequality[], box: Bounds, tight: Bounds, checkpoint?: () => void): System {
  const margin = (j: number): number => {
    const width = tight.upper[j] - tight.lower[j];
    return width && width + 1e-6 * Math.abs(tight.upper[j]);
  };
  const lower = box.lower.map((least, j) => Math.max(least, tight.lower[j] - margin(j)));
  const upper = box.upper.map((most, j) => Math.min(most, tight.upper[j] + margin(j)));
  const binding = bindingRows(rows, { lower, upper });
  const columns = lower.length;
  const values = new Float64Array(binding.length * columns);
  const b = Float64Array.from(binding, (row, i) => {
    const length = lengthOf(row, { lower, upper });
    liveEntries(row, { lower, upper }).forEach((entry, k) => (values[i * columns + row.indices[k]] = entry / length));
    return row.limit / length;
  });
  return createSystem({ rows: binding.length, columns, values }, b, lower, upper, checkpoint);
}
