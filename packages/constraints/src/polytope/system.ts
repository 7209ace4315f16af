// What the polytope's solvers share. Those of their fields that start at 0.5 are written before they are read: any
// fraction would do, and has V8 store the field as a double from the start.
import type { DenseMatrix, Vector, Bounds } from '@drsub/core';
import { largestMagnitude, norm } from '@drsub/core/vector';
import { block, linearMap, type LinearMap } from '@drsub/kernels';
import { unlimited } from '../options.ts';
import type { Row } from '../rows.ts';

export interface Products extends LinearMap {
  /** Writes a column's entries in the first `count` rows of a list, in the list's order. */
  gather(column: number, list: Int32Array, count: number, out: Vector): void;
  /** Adds the first `count` columns of a list, each times the weight in its place. None may be listed twice. */
  addColumns(list: Int32Array, count: number, weights: Vector, out: Vector): void;
  /** out = Aᵀ·y, in the first `count` columns of a list only. */
  multiplyColumns(y: Vector, list: Int32Array, count: number, out: Vector): void;
}

/** From here on it pays to hold A by columns as well. */
export const MANY_ROWS = 32;

export function productsOf(matrix: DenseMatrix): Products {
  const { rows, columns } = matrix;
  const byRows = linearMap(matrix);
  const { values } = byRows;
  if (rows < MANY_ROWS) {
    return {
      ...byRows,
      gather(column, list, count, out) {
        for (let k = 0; k < count; k++) out[k] = values[list[k] * columns + column];
      },
      addColumns(list, count, weights, out) {
        for (let k = 0; k < count; k++) {
          const weight = weights[k];
          for (let i = 0, at = list[k]; i < rows; i++, at += columns) out[i] += weight * values[at];
        }
      },
      multiplyColumns(y, list, count, out) {
        for (let k = 0; k < count; k++) {
          let total = 0;
          for (let i = 0, at = list[k]; i < rows; i++, at += columns) total += y[i] * values[at];
          out[list[k]] = total;
        }
      },
    };
  }
  const transposed = block({ rows: columns, columns: rows });
  const { values: entries, byRow, byColumn, picks, pitch } = transposed;
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) entries[j * pitch + i] = values[i * columns + j];
  }
  return {
    ...byRows,
    gather(column, list, count, out) {
      for (let k = 0, from = column * pitch; k < count; k++) out[k] = entries[from + list[k]];
    },
    addColumns(list, count, weights, out) {
      for (let k = 0; k < count; k++) byRow[(picks[k] = list[k])] = weights[k];
      byColumn.set(out);
      transposed.addPicked(count, rows);
      out.set(byColumn);
    },
    // With every product on one copy of A, the cache has half as much to hold.
    multiplyTransposed(y, out) {
      byColumn.set(y);
      transposed.multiply(columns, rows);
      out.set(byRow);
    },
    // Most coordinates of a packing polytope's points are zero, and a sum by columns skips them.
    multiply(x, out) {
      byRow.set(x);
      transposed.combine(columns, rows);
      out.set(byColumn);
    },
    multiplyColumns(y, list, count, out) {
      byColumn.set(y);
      for (let k = 0; k < count; k++) picks[k] = list[k];
      transposed.multiplyPicked(count, rows);
      for (let k = 0; k < count; k++) out[list[k]] = byRow[list[k]];
    },
  };
}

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
  /** Called in every long loop. It may throw, so a solve must never rely on how the last one ended. */
  readonly checkpoint: () => void;
}

export function createSystem(
  matrix: DenseMatrix,
  b: Vector,
  lower: Vector,
  upper: Vector,
  checkpoint: () => void = unlimited,
): System {
  const { rows, columns } = matrix;
  const unit = Math.min(1, Math.max(largestMagnitude(lower), largestMagnitude(upper)));
  const precision = 1e-13 * Math.max(1, Math.sqrt(columns) / 32);
  return { rows, columns, A: productsOf(matrix), b, lower, upper, unit, precision, checkpoint };
}

/** A column that is held at 0 adds nothing to a row, and a large entry there must not dwarf the others. */
export const liveEntries = ({ indices, values }: Row, { lower, upper }: Bounds): Vector =>
  values.map((entry, k) => (lower[indices[k]] === 0 && upper[indices[k]] === 0 ? 0 : entry));

/** What the solvers' system divides a row by. */
export const lengthOf = (row: Row, box: Bounds): number => norm(liveEntries(row, box)) || norm(row.values) || 1;

export function activityOf({ A, rows }: System, x: Vector): Vector {
  const activity = new Float64Array(rows);
  A.multiply(x, activity);
  return activity;
}

/** Distinct numbers in [1/2, 1) with no simple sum among them, to break ties the same way on every call. */
export const jitter = (index: number): number =>
  0.5 + (Math.imul(index + 1, Math.imul(index + 7, 0x9e3779b1)) >>> 0) / 2 ** 33;
