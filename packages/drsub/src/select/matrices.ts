// The forms of a user's matrix that the kinds of data need. None changes its input.
import type { DenseMatrix, SparseMatrix } from '@drsub/core';
import { checkDenseSize, refuse } from '@drsub/core/internal';
import { toDense, toSparse } from '@drsub/core/vector';
import { mirrorInto, zeroSide } from '@drsub/data/internal';
import type { Warn } from './call.ts';

export type Matrix = DenseMatrix | SparseMatrix;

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

/** A pair that a sparse table of distances leaves out is unreachable, unless it is on the diagonal of a square. */
export function withUnreachable(distances: Matrix): DenseMatrix {
  if (!('offsets' in distances)) return distances;
  const { rows, columns, offsets, indices } = distances;
  checkDenseSize(rows, columns);
  const values = new Float64Array(rows * columns).fill(Infinity);
  for (let row = 0; row < rows; row++) {
    if (rows === columns) values[row * columns + row] = 0;
    for (let k = offsets[row]; k < offsets[row + 1]; k++) values[row * columns + indices[k]] = distances.values[k];
  }
  return { rows, columns, values };
}

/** As in a file, a square with only zeros on one side is one triangle. Otherwise one item would be at no distance from all. */
export function mirrored(distances: DenseMatrix, warn: Warn): DenseMatrix {
  const side = distances.rows === distances.columns && zeroSide(distances);
  if (!side) return distances;
  warn(`\`distances\` has only zeros ${side} the diagonal, so it was read as one triangle of a symmetric matrix`);
  const whole = { ...distances, values: distances.values.slice() };
  mirrorInto(side, whole);
  return whole;
}

/**
 * D − d, where D is the largest distance. If some pairs are unreachable, they are worth 0, and D is more than any total
 * distance, so that reaching one more row outweighs it.
 */
export function utilityOf({ rows, columns, values }: DenseMatrix): DenseMatrix {
  let [largest, total, complete] = [0, 0, true];
  for (let row = 0; row < rows; row++) {
    let farthest = -1;
    for (let k = row * columns; k < (row + 1) * columns; k++) {
      if (values[k] === Infinity) complete = false;
      else if (values[k] > farthest) farthest = values[k];
    }
    if (farthest < 0) refuse([row], 'no item reaches this row, so no total distance exists: leave it out');
    largest = Math.max(largest, farthest);
    total += farthest;
  }
  const ceiling = complete ? largest : total + largest || 1;
  if (ceiling * rows === Infinity) refuse([], 'their total overflows; for an unreachable pair, write Infinity');
  return { rows, columns, values: values.map((distance) => Math.max(0, ceiling - distance)) };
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
