import type { DenseMatrix, Vector } from '@drsub/core';
import { largestMagnitude } from '@drsub/core/vector';
import { productsOf, type Products } from './products.ts';

/**
 * {Ax ≤ b, lower ≤ x ≤ upper} as the solvers see it. Rows have length about 1, so a residual is a distance, and an
 * equality is two opposite rows.
 */
export interface System {
  readonly rows: number;
  readonly columns: number;
  readonly A: Products;
  readonly b: Vector;
  readonly lower: Vector;
  readonly upper: Vector;
  /** Tolerances are shares of unit + ‖x‖, so a tiny set is solved as finely as an ordinary one. */
  readonly unit: number;
  /** The share that is put down to rounding in a residual. */
  readonly precision: number;
}

export function createSystem(matrix: DenseMatrix, b: Vector, lower: Vector, upper: Vector): System {
  const { rows, columns } = matrix;
  const unit = Math.min(1, Math.max(largestMagnitude(lower), largestMagnitude(upper)));
  const precision = 1e-13 * Math.max(1, Math.sqrt(columns) / 32);
  return { rows, columns, A: productsOf(matrix), b, lower, upper, unit, precision };
}

export function activityOf({ A, rows }: System, x: Vector): Vector {
  const activity = new Float64Array(rows);
  A.multiply(x, activity);
  return activity;
}

/** Distinct numbers in [1/2, 1) with no simple sum among them, to break ties the same way on every call. */
export const jitter = (index: number): number =>
  0.5 + (Math.imul(index + 1, Math.imul(index + 7, 0x9e3779b1)) >>> 0) / 2 ** 33;
