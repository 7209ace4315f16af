import type { Ball, Bounds, Constraint, Vector } from '@drsub/core';
import { distance, norm } from '@drsub/core/vector';
import { below } from '../below.ts';
import { refuseEmpty } from '../options.ts';
import { halfWidth } from '../range.ts';
import { packRows, type Row } from '../rows.ts';
import { isWholeBox } from '../rules/groups.ts';
import { exceeds } from '../slack.ts';
import { BudgetSearch } from './search.ts';
import { shapeOf, spentAt, type Shape } from './shape.ts';

const NAME = 'intersection';

interface Packing {
  readonly set: Constraint;
  /** Whether it is the hull of a laminar matroid. */
  readonly matroid: boolean;
}

/**
 * The set that some rows cut from a box, if they are limits on disjoint groups, a limit on all items and one budget, or
 * some of these. Both operators are exact and take near-linear time, however many groups there are.
 */
export function packing(rows: readonly Row[], bounds: Bounds, diameter: () => number): Packing | undefined {
  const { lower, upper } = bounds;
  if (lower.some((least) => least < 0)) return undefined;
  if (rows.some(({ equality, values }) => equality === true || values.some((value) => value < 0))) return undefined;
  if (rows.some((row) => exceeds(spentAt(row, lower), row.limit, row.indices.length))) {
    refuseEmpty(NAME, ['constraints'], 'the sets have no point in common');
  }
  const shape = shapeOf(rows, bounds);
  if (!shape) return undefined;
  const downClosed = lower.every((least) => least === 0);
  const whole = shape.limits.every((limit) => limit === Math.floor(limit));
  const set: Constraint = {
    dimension: lower.length,
    ...operatorsOf(shape, bounds),
    maximizeBelow: below(shape.widths, (widths) => operatorsOf({ ...shape, widths }, bounds).maximize),
    bounds,
    downClosed,
    diameter: Math.min(diameter(), distance(lower, upper)),
    lowestPoint: () => lower.slice(),
    innerBall: () => chebyshevBall(rows, bounds),
    rows: () => packRows(lower.length, rows),
  };
  return { set, matroid: whole && !shape.costs && isWholeBox(bounds) };
}

function operatorsOf(shape: Shape, { lower, upper }: Bounds): Required<Pick<Constraint, 'project' | 'maximize'>> {
  const search = new BudgetSearch(shape);
  const { target } = search;
  const shiftBack = (out: Vector): void => {
    for (let i = 0; i < out.length; i++) out[i] = Math.min(upper[i], lower[i] + out[i]);
  };
  return {
    project(y, out) {
      for (let i = 0; i < y.length; i++) target[i] = y[i] - lower[i];
      search.project(out);
      shiftBack(out);
    },
    maximize(direction, out) {
      const { widths } = shape;
      let unit = Number.MIN_VALUE;
      for (let i = 0; i < target.length; i++) if (direction[i] > unit && widths[i] > 0) unit = direction[i];
      for (let i = 0; i < target.length; i++) target[i] = direction[i] / unit;
      search.maximize(out);
      shiftBack(out);
    },
  };
}

/** No row has a negative entry, so the best centre for a radius r is lower + r. */
function chebyshevBall(rows: readonly Row[], bounds: Bounds): Ball {
  const radius = rows.reduce((least, row) => {
    const rate = row.values.reduce((sum, value) => sum + value, norm(row.values));
    return rate > 0 ? Math.min(least, Math.max(0, row.limit - spentAt(row, bounds.lower)) / rate) : least;
  }, halfWidth(bounds));
  return { center: bounds.lower.map((least) => least + radius), radius };
}
