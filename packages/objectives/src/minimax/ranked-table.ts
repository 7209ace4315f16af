// Facility location over a dense table that changes at every step. It is made with one sort of each row and no kernel.
import type { DenseMatrix, SetTracker, SparseMatrix, Vector } from '@drsub/core';
import { columnsOf } from '../facility-location/columns.ts';
import { userTerms } from '../facility-location/extension.ts';
import { FallingSorter } from '../facility-location/ranking.ts';
import { trackFacilities } from '../facility-location/tracker.ts';
import { checked, sumOfGradients, type Differentiable } from '../formula.ts';
import { firstNegative } from '../inputs.ts';

/** Each row in falling order. Zeros stay, since the minimiser can move them. */
export function rankedTable({ rows, columns, values: table }: DenseMatrix): SparseMatrix {
  const offsets = new Int32Array(rows + 1);
  const indices = new Int32Array(table.length);
  const values = new Float64Array(table.length);
  const worth = new Float64Array(columns);
  const sorter = new FallingSorter(worth);
  for (let row = 0; row < rows; row++) {
    const start = offsets[row];
    const end = (offsets[row + 1] = start + columns);
    for (let column = 0; column < columns; column++) {
      worth[column] = table[start + column];
      indices[start + column] = column;
    }
    sorter.sort(indices, start, end);
    for (let k = start; k < end; k++) values[k] = worth[indices[k]];
  }
  return { rows, columns, offsets, indices, values };
}

/** Writes, row after row, the chance that an entry is its row's best in a set drawn from x: the slope of f in it. */
export function chancesOfBest({ rows, columns, offsets, indices }: SparseMatrix, x: Vector, out: Vector): void {
  for (let row = 0; row < rows; row++) {
    for (let k = offsets[row], noneBetter = 1; k < offsets[row + 1]; k++) {
      out[row * columns + indices[k]] = noneBetter * x[indices[k]];
      noneBetter *= 1 - x[indices[k]];
    }
  }
}

function expectedBest({ rows, offsets, indices, values }: SparseMatrix, x: Vector): number {
  let total = 0;
  for (let row = 0; row < rows; row++) {
    for (let k = offsets[row], noneBetter = 1; k < offsets[row + 1] && noneBetter !== 0; k++) {
      total += noneBetter * x[indices[k]] * values[k];
      noneBetter *= 1 - x[indices[k]];
    }
  }
  return total;
}

/** The multilinear extension of Σ_rows max_{j∈S} entry / divisor + constant, for a constant ≥ 0. */
export function bestOfEachRow(plugin: string, ranked: SparseMatrix, divisor: number, constant = 0): Differentiable {
  const terms = userTerms(ranked, divisor);
  const common = {
    ...checked(plugin, {
      dimension: ranked.columns,
      value: (x) => expectedBest(ranked, x) / divisor + constant,
      gradient: sumOfGradients(terms),
    }),
    multilinear: true,
    size: ranked.values.length,
    terms,
  };
  if (firstNegative(ranked.values) >= 0) return { ...common, monotone: false, nonNegative: false };
  const track = (): SetTracker => {
    const tracker = trackFacilities(ranked, columnsOf(ranked), divisor);
    return {
      value: () => tracker.value() + constant,
      marginal: (item) => tracker.marginal(item),
      add: (item) => tracker.add(item),
      remove: (item) => tracker.remove(item),
    };
  };
  return { ...common, monotone: true, nonNegative: true, gamma: 1, track };
}
