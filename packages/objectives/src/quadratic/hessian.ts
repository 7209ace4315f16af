import type { DenseMatrix, SparseMatrix, Vector } from '@drsub/core';
import { transpose } from '@drsub/core/vector';
import { linearMap } from '@drsub/kernels';

/** A symmetric matrix, dense or sparse. Row r holds `values[k]` for `start(r)` ≤ k < `start(r + 1)`. */
export interface Hessian {
  readonly values: Vector;
  start(row: number): number;
  column(row: number, k: number): number;
  multiply(x: Vector, out: Vector): void;
}

/** (H + Hᵀ)/2, which gives the same quadratic form as H. It shares no memory with H. */
export function symmetricPart(matrix: DenseMatrix | SparseMatrix): Hessian {
  return 'offsets' in matrix ? sparseHessian(matrix) : denseHessian(matrix);
}

/** Cannot overflow, and leaves equal entries as they are. */
const mean = (a: number, b: number): number => (a === b ? a : a / 2 + b / 2);

function denseHessian({ rows: n, values: given }: DenseMatrix): Hessian {
  const map = linearMap({ rows: n, columns: n, values: given });
  const { values } = map;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < i; j++) values[i * n + j] = values[j * n + i] = mean(given[i * n + j], given[j * n + i]);
  }
  return {
    values,
    start: (row) => row * n,
    column: (row, k) => k - row * n,
    multiply: (x, out) => map.multiplySymmetric(x, out),
  };
}

function sparseHessian(matrix: SparseMatrix): Hessian {
  // Transposing puts the columns of each row in rising order, so that rows can be merged.
  const mirrored = transpose(matrix);
  return asHessian(meanOfSorted(transpose(mirrored), mirrored));
}

/** For a matrix that is symmetric already. */
export function asHessian({ rows, offsets, indices, values }: SparseMatrix): Hessian {
  return {
    values,
    start: (row) => offsets[row],
    column: (_, k) => indices[k],
    multiply(x, out) {
      for (let row = 0, k = 0; row < rows; row++) {
        let total = 0;
        for (const end = offsets[row + 1]; k < end; k++) total += values[k] * x[indices[k]];
        out[row] = total;
      }
    },
  };
}

function meanOfSorted(a: SparseMatrix, b: SparseMatrix): SparseMatrix {
  const { rows, columns } = a;
  const offsets = new Int32Array(rows + 1);
  const indices = new Int32Array(a.values.length + b.values.length);
  const values = new Float64Array(indices.length);
  let count = 0;
  for (let row = 0, i = 0, j = 0; row < rows; row++) {
    while (i < a.offsets[row + 1] || j < b.offsets[row + 1]) {
      const inA = i < a.offsets[row + 1] ? a.indices[i] : columns;
      const inB = j < b.offsets[row + 1] ? b.indices[j] : columns;
      indices[count] = Math.min(inA, inB);
      values[count++] = mean(inA <= inB ? a.values[i++] : 0, inB <= inA ? b.values[j++] : 0);
    }
    offsets[row + 1] = count;
  }
  return { rows, columns, offsets, indices: indices.slice(0, count), values: values.slice(0, count) };
}
