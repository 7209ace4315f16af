import type { SparseMatrix } from '@drsub/core';
import { transpose } from '@drsub/core/vector';

/** The entries above 0 of two matrices of one shape, which share no place. */
function join(first: SparseMatrix, second: SparseMatrix): SparseMatrix {
  const { rows, columns } = first;
  const offsets = new Int32Array(rows + 1);
  const indices = new Int32Array(first.values.length + second.values.length);
  const values = new Float64Array(indices.length);
  let count = 0;
  const copy = (from: SparseMatrix, row: number): void => {
    for (let k = from.offsets[row]; k < from.offsets[row + 1]; k++) {
      if (from.values[k] === 0) continue;
      indices[count] = from.indices[k];
      values[count++] = from.values[k];
    }
  };
  for (let row = 0; row < rows; row++) {
    copy(first, row);
    copy(second, row);
    offsets[row + 1] = count;
  }
  return { rows, columns, offsets, indices: indices.subarray(0, count), values: values.subarray(0, count) };
}

/** From each edge once, above the diagonal. Sorted rows stay sorted. */
export const symmetrise = (edges: SparseMatrix): SparseMatrix => join(transpose(edges), edges);

/** For each node, the set of itself and its neighbours: covering these counts the nodes in or next to a selection. */
export function neighborhoods(adjacency: SparseMatrix): SparseMatrix {
  const { rows } = adjacency;
  const offsets = new Int32Array(rows + 1).map((_, i) => i);
  const own = {
    rows,
    columns: rows,
    offsets,
    indices: offsets.subarray(0, rows),
    values: new Float64Array(rows).fill(1),
  };
  const sets = join(own, adjacency);
  sets.values.fill(1);
  return sets;
}
