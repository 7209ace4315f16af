import type { Vector } from './vector.ts';

/** A matrix with every entry stored, row after row. */
export interface DenseMatrix {
  readonly rows: number;
  readonly columns: number;
  readonly values: Vector;
}

/** Compressed rows: row r holds `values[k]` in column `indices[k]` for `offsets[r]` ≤ k < `offsets[r + 1]`. */
export interface SparseMatrix {
  readonly rows: number;
  readonly columns: number;
  readonly offsets: Int32Array;
  /** In any order within a row, each at most once. */
  readonly indices: Int32Array;
  readonly values: Vector;
}

/** Any object that gives its entries one by one, as an ml-matrix does. */
export interface IndexedMatrix {
  readonly rows: number;
  readonly columns: number;
  get(row: number, column: number): number;
}

/** Row after row in single precision, as embeddings come. */
export interface SinglePrecisionMatrix {
  readonly rows: number;
  readonly columns: number;
  readonly values: Float32Array;
}

/** What is accepted wherever a matrix is. */
export type MatrixLike =
  readonly ArrayLike<number>[] | IndexedMatrix | DenseMatrix | SparseMatrix | SinglePrecisionMatrix;

/** A sparse copy of a dense matrix, without its zeros. */
export function toSparse({ rows, columns, values: dense }: DenseMatrix): SparseMatrix {
  let count = 0;
  for (let k = 0; k < dense.length; k++) if (dense[k] !== 0) count++;
  const offsets = new Int32Array(rows + 1);
  const indices = new Int32Array(count);
  const values = new Float64Array(count);
  for (let row = 0, next = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      if (dense[row * columns + column] === 0) continue;
      indices[next] = column;
      values[next++] = dense[row * columns + column];
    }
    offsets[row + 1] = next;
  }
  return { rows, columns, offsets, indices, values };
}

/** A dense copy of a sparse matrix. */
export function toDense({ rows, columns, offsets, indices, values: sparse }: SparseMatrix): DenseMatrix {
  const values = new Float64Array(rows * columns);
  for (let row = 0; row < rows; row++) {
    for (let k = offsets[row]; k < offsets[row + 1]; k++) values[row * columns + indices[k]] = sparse[k];
  }
  return { rows, columns, values };
}

/** The transpose, in time linear in the size. Each row of the result has its indices in rising order. */
export function transpose(matrix: SparseMatrix): SparseMatrix {
  const offsets = new Int32Array(matrix.columns + 1);
  for (let k = 0; k < matrix.indices.length; k++) offsets[matrix.indices[k] + 1]++;
  for (let column = 0; column < matrix.columns; column++) offsets[column + 1] += offsets[column];
  const next = offsets.slice();
  const indices = new Int32Array(matrix.indices.length);
  const values = new Float64Array(matrix.indices.length);
  for (let row = 0; row < matrix.rows; row++) {
    for (let k = matrix.offsets[row]; k < matrix.offsets[row + 1]; k++) {
      const place = next[matrix.indices[k]]++;
      indices[place] = row;
      values[place] = matrix.values[k];
    }
  }
  return { rows: matrix.columns, columns: matrix.rows, offsets, indices, values };
}
