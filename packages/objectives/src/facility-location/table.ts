// Gradients and bounds read the utilities by user and ranked, while a search over sets reads them by item. One copy is
// taken at once, so that the caller may reuse its own; the other form, and the sorting, wait until they are needed.
import type { SparseMatrix, Vector } from '@drsub/core';
import type { Shape } from '@drsub/kernels';
import type { Columns } from './columns.ts';

/** A row for each user and a column for each item. */
export interface Table extends Shape {
  /** About the number of entries of `ranked()`. */
  readonly size: number;
  readonly grain: () => number | undefined;
  readonly ranked: () => SparseMatrix;
  readonly byItem: () => Columns;
  /** The sum of each user's best utility at a corner, where none is negative. It needs no ranking. */
  valueOfSet(corner: Vector): number;
}

/** The ranked matrix, which is not made until its entries are read. */
export const rankedOnUse = ({ rows, columns, ranked }: Table): SparseMatrix => ({
  rows,
  columns,
  get offsets() {
    return ranked().offsets;
  },
  get indices() {
    return ranked().indices;
  },
  get values() {
    return ranked().values;
  },
});
