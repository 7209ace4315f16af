import type { DenseMatrix, Vector } from '@drsub/core';
import { block, linearMap, type LinearMap } from '@drsub/kernels';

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
