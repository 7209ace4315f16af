import type { Shape } from './row-excess.ts';

/**
 * A matrix that its caller fills and edits, with operations on B, its top left corner of a given size. They read and
 * write the block's own vectors, so nothing is copied. An output's entry just past the corner may be overwritten.
 */
export interface Block {
  readonly simd: boolean;
  /** Row r starts at r·pitch. All zero at first. */
  readonly values: Float64Array;
  readonly pitch: number;
  readonly byRow: Float64Array;
  readonly byColumn: Float64Array;
  /** Room for a list of rows. */
  readonly picks: Int32Array;
  /** byRow = B·byColumn */
  multiply(rows: number, columns: number): void;
  /** The same, in the rows that the first `count` picks name. */
  multiplyPicked(count: number, columns: number): void;
  /** byRow = the sum of the squares, in each of those rows. */
  squarePicked(count: number, columns: number): void;
  /** byColumn = Bᵀ·byRow, at no cost for a row whose weight is zero. */
  combine(rows: number, columns: number): void;
  /** byColumn += Bᵀ·byRow, over the rows that the first `count` picks name. */
  addPicked(count: number, columns: number): void;
  /** B −= byRow·byColumnᵀ */
  subtractOuter(rows: number, columns: number): void;
}

export const pitchOf = ({ columns }: Shape): number => columns + (columns % 2);

/** The plain twin. */
export function plainBlock(shape: Shape): Block {
  const pitch = pitchOf(shape);
  const values = new Float64Array(shape.rows * pitch);
  const byRow = new Float64Array(shape.rows);
  const byColumn = new Float64Array(shape.columns);
  const picks = new Int32Array(shape.rows);
  const multiplyRow = (row: number, columns: number): void => {
    let total = 0;
    for (let k = 0; k < columns; k++) total += values[row * pitch + k] * byColumn[k];
    byRow[row] = total;
  };
  const addRow = (row: number, columns: number): void => {
    for (let k = 0; k < columns; k++) byColumn[k] += values[row * pitch + k] * byRow[row];
  };
  return {
    simd: false,
    values,
    pitch,
    byRow,
    byColumn,
    picks,
    multiply(rows, columns) {
      for (let row = 0; row < rows; row++) multiplyRow(row, columns);
    },
    multiplyPicked(count, columns) {
      for (let k = 0; k < count; k++) multiplyRow(picks[k], columns);
    },
    squarePicked(count, columns) {
      for (let k = 0; k < count; k++) {
        let total = 0;
        for (let at = picks[k] * pitch, end = at + columns; at < end; at++) total += values[at] * values[at];
        byRow[picks[k]] = total;
      }
    },
    combine(rows, columns) {
      byColumn.fill(0, 0, columns);
      for (let row = 0; row < rows; row++) if (byRow[row] !== 0) addRow(row, columns);
    },
    addPicked(count, columns) {
      for (let k = 0; k < count; k++) addRow(picks[k], columns);
    },
    subtractOuter(rows, columns) {
      for (let row = 0; row < rows; row++) {
        if (byRow[row] !== 0) for (let k = 0; k < columns; k++) values[row * pitch + k] -= byRow[row] * byColumn[k];
      }
    },
  };
}
