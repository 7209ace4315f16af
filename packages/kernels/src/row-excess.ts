/** The largest whole number that a narrow cell holds. */
export const MOST_NARROW = 2 ** 16 - 1;

export type Cells = Float64Array | Uint16Array;

/** How far the rows of a dense matrix stand above given levels. */
export interface RowExcess {
  readonly simd: boolean;
  /** The matrix, row after row. It starts as zeros, and the caller fills it in. */
  readonly values: Cells;
  /**
   * Σ_j max(0, A[row][j] − levels[j]), with one level for each column. `unchanged` promises that if the last call had
   * this same array, it has not been written to since, which spares copying it in.
   */
  above(row: number, levels: Float64Array, unchanged?: boolean): number;
}

export interface Shape {
  readonly rows: number;
  readonly columns: number;
}

export interface TableShape extends Shape {
  /** Whether every entry and level is a whole number from 0 to `MOST_NARROW`. A cell then takes 2 bytes, not 8. */
  readonly narrow?: boolean;
}

/** The plain twin. */
export function plainRowExcess({ rows, columns, narrow }: TableShape): RowExcess {
  const values = narrow ? new Uint16Array(rows * columns) : new Float64Array(rows * columns);
  return { simd: false, values, above: (row, levels) => excess(values, row * columns, levels) };
}

/** Takes max(0, d) as (d + |d|)/2, since a branch here would be mispredicted. */
function excess(values: Cells, start: number, levels: Float64Array): number {
  let total = 0;
  for (let i = 0; i < levels.length; i++) {
    const half = (values[start + i] - levels[i]) / 2;
    total += half + Math.abs(half);
  }
  return total;
}
