// A symmetric matrix is often saved as one triangle, with blanks or zeros for the other.
import type { DenseMatrix, SparseMatrix } from '@drsub/core';

type Side = 'above' | 'below';

function everyOn(side: Side, { rows, values }: DenseMatrix, test: (value: number) => boolean): boolean {
  for (let i = 0; i < rows; i++) {
    const [start, end] = side === 'below' ? [0, i] : [i + 1, rows];
    for (let j = start; j < end; j++) if (!test(values[i * rows + j])) return false;
  }
  return true;
}

/** The side of the diagonal on which every entry is vacant, if just one is so. */
export function vacantSide(matrix: DenseMatrix, isVacant: (value: number) => boolean): Side | undefined {
  const [above, below] = [everyOn('above', matrix, isVacant), everyOn('below', matrix, isVacant)];
  return above === below ? undefined : above ? 'above' : 'below';
}

/** The side that holds only zeros, if just one does. With two items, that is a single zero and shows nothing. */
export function zeroSide(matrix: DenseMatrix | SparseMatrix): Side | undefined {
  if (matrix.rows < 3) return undefined;
  if (!('offsets' in matrix)) return vacantSide(matrix, (value) => value === 0);
  const { rows, offsets, indices } = matrix;
  let [above, below] = [true, true];
  for (let row = 0; row < rows; row++) {
    for (let k = offsets[row]; k < offsets[row + 1]; k++) {
      above &&= indices[k] <= row;
      below &&= indices[k] >= row;
    }
  }
  return above === below ? undefined : above ? 'above' : 'below';
}

/** Fills one side with the mirror image of the other. */
export function mirrorInto(side: Side, { rows, values }: DenseMatrix): void {
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < i; j++) {
      if (side === 'below') values[i * rows + j] = values[j * rows + i];
      else values[j * rows + i] = values[i * rows + j];
    }
  }
}
