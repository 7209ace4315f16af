import type { Constraint, LinearRows, SparseMatrix, Vector } from '@drsub/core';
import { boundsOf, contains, isFeasibleSet } from '@drsub/core/derive';
import { FEASIBILITY } from '@drsub/core/internal';
import { isCorner, itemsOf } from '@drsub/core/vector';
import { firstOutside } from './extent.ts';

/** How far from the set an answer may lie: room for a projection that is found by iteration. */
export const toleranceOf = (constraint: Constraint): number =>
  constraint.tolerance ? Math.max(1e-6, constraint.tolerance * (constraint.diameter ?? 1)) : 1e-6;

/**
 * Whether x is seen to be feasible with no projection. A projection can be dear, and between nearly opposed rows it
 * moves even a point that meets them both to the last digit.
 */
export function isPlainlyFeasible(constraint: Constraint, x: Vector): boolean {
  const { sets, setsOnly } = constraint;
  if (sets && isCorner(x) && isFeasibleSet(constraint, itemsOf(x))) return true;
  if (setsOnly) return false;
  if (!constraint.rows) return x.every((coordinate) => coordinate === 0) && constraint.downClosed === true;
  return firstOutside(x, boundsOf(constraint)) < 0 && meetsRows(constraint.rows(), x, FEASIBILITY, 1);
}

/** Whether x misses no row by more than a share of the row's own terms, and of its finest entry times `floor`. */
function meetsRows({ A, b, Aeq, beq }: LinearRows, x: Vector, share: number, floor = 0): boolean {
  const holds = ({ offsets, indices, values }: SparseMatrix, limits: Vector, isEquality: boolean): boolean =>
    limits.every((limit, row) => {
      let excess = -limit;
      let terms = Math.abs(limit);
      let finest = Infinity;
      for (let k = offsets[row]; k < offsets[row + 1]; k++) {
        excess += values[k] * x[indices[k]];
        terms += Math.abs(values[k] * x[indices[k]]);
        if (values[k] !== 0) finest = Math.min(finest, Math.abs(values[k]));
      }
      // Without it, a limit of 0 would allow no rounding at the origin.
      if (finest < Infinity) terms += floor * finest;
      return (isEquality ? Math.abs(excess) : excess) <= share * terms;
    });
  return holds(A, b, false) && holds(Aeq, beq, true);
}

export const isFeasible = (constraint: Constraint, x: Vector): boolean =>
  isPlainlyFeasible(constraint, x) || contains(constraint, x, toleranceOf(constraint));

/**
 * Whether a true bound must hold at a feasible x. Between nearly opposed rows, a point that misses one by a solver's
 * tolerance can be worth any amount more. So x, or a point a hair below it, has to meet them up to rounding.
 */
export function boundsApplyTo(constraint: Constraint, x: Vector): boolean {
  if (!constraint.boundMaximum || !constraint.rows) return true;
  const rows = constraint.rows();
  const { lower } = boundsOf(constraint);
  const below = x.map((entry, i) => Math.max(Math.min(entry, lower[i]), entry * (1 - FEASIBILITY)));
  const rounding = Math.min(x.length + 2, 1024) * Number.EPSILON;
  return meetsRows(rows, x, rounding) || meetsRows(rows, below, rounding);
}
