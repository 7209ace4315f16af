import type { Vector } from '@drsub/core';
import type { Block } from '@drsub/kernels';
import type { LuDecomposition } from 'ml-matrix';

/**
 * The rows of A⁻¹B, as views of the block, where `write` fills in a row of B. It adds in the order of ml-matrix's own
 * `solve`, so that a named method keeps its numbers, but is many times quicker.
 */
export function solveRows(lu: LuDecomposition, block: Block, write: (row: number, out: Vector) => void): Vector[] {
  const { values, pitch, picks, byRow, byColumn } = block;
  const { lowerTriangularMatrix: lower, upperTriangularMatrix: upper, pivotPermutationVector: order } = lu;
  const columns = byColumn.length;
  const rows = order.map((_, row) => values.subarray(row * pitch, row * pitch + columns));
  for (let row = 0; row < rows.length; row++) {
    write(order[row], byColumn);
    for (let k = 0; k < row; k++) byRow[(picks[k] = k)] = -lower.get(row, k);
    block.addPicked(row, columns);
    rows[row].set(byColumn);
  }
  for (let row = rows.length - 1; row >= 0; row--) {
    let count = 0;
    byColumn.set(rows[row]);
    for (let k = rows.length - 1; k > row; k--) byRow[(picks[count++] = k)] = -upper.get(row, k);
    block.addPicked(count, columns);
    const pivot = upper.get(row, row);
    for (let i = 0; i < columns; i++) rows[row][i] = byColumn[i] / pivot;
  }
  return rows;
}
