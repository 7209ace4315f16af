// The forms of a user's matrix that the kinds of data need. None changes its input.
import type { DenseMatrix, SparseMatrix } from '@drsub/core';
import { checkDenseSize, isRecord, refuse } from '@drsub/core/internal';
import { toDense, toSparse } from '@drsub/core/vector';

export type Matrix = DenseMatrix | SparseMatrix;

export const isMatrixObject = (input: unknown): boolean => isRecord(input) && 'rows' in input;

export function denseOf(matrix: Matrix): DenseMatrix {
  checkDenseSize(matrix.rows, matrix.columns);
  return 'offsets' in matrix ? toDense(matrix) : matrix;
}

export const sparseOf = (matrix: Matrix): SparseMatrix => ('offsets' in matrix ? matrix : toSparse(matrix));

export function nonNegative<Given extends Matrix>(given: Given): Given {
  const matrix: Matrix = given;
  const k = matrix.values.findIndex((value) => value < 0);
  if (k < 0) return given;
  const place =
    'offsets' in matrix
      ? [matrix.offsets.findIndex((start) => start > k) - 1, matrix.indices[k]]
      : [Math.floor(k / matrix.columns), k % matrix.columns];
  refuse(place, `expected a number of at least 0, got ${matrix.values[k]}`);
}

export const rowsOf = ({ rows, columns, values }: DenseMatrix): number[][] =>
  Array.from({ length: rows }, (_, row) => Array.from(values.subarray(row * columns, (row + 1) * columns)));

/** For each row, the names or numbers of the columns that are not 0. */
export const listsOf = (
  { rows, offsets, indices, values }: SparseMatrix,
  names?: readonly string[],
): (string | number)[][] =>
  Array.from({ length: rows }, (_, row) =>
    Array.from(indices.subarray(offsets[row], offsets[row + 1]))
      .filter((_, k) => values[offsets[row] + k] !== 0)
      .map((column) => names?.[column] ?? column),
  );

/** `[row, column, value]` for each entry that is not 0. */
export function edgesOf({ rows, offsets, indices, values }: SparseMatrix): number[][] {
  const edges: number[][] = [];
  for (let row = 0; row < rows; row++) {
    for (let k = offsets[row]; k < offsets[row + 1]; k++) if (values[k] !== 0) edges.push([row, indices[k], values[k]]);
  }
  return edges;
}
