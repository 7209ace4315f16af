import type { DataSettings } from '../options.ts';
import { isNumber, roughValue } from '../table/numbers.ts';
import { withoutWarnings, type Table } from '../table/table.ts';
import { findMatrixHead } from './labelled-matrix.ts';
import { labelColumn } from './square.ts';

/** Whether the first rows are those of a symmetric matrix, with a diagonal of zeros or one that tops its rows. */
export function looksSquare(table: Table, settings: DataSettings): boolean {
  const head = findMatrixHead(withoutWarnings(table), settings);
  const id = labelColumn(head, table.source, settings);
  const rows = head.body.map(({ cells }) => cells.slice(0, head.width).filter((_, column) => column !== id));
  const size = head.width - Number(id >= 0);
  // A sample that is short in rows and in characters is the whole file.
  const mayGoOn = rows.length * size > 2 ** 10;
  if (size < 2 || rows.length > size || (rows.length < size && !mayGoOn)) return false;
  const block = rows.map((cells) =>
    cells.slice(0, rows.length).map((cell) => (isNumber(cell) ? roughValue(cell) : NaN)),
  );
  if (block.some(({ length }) => length < rows.length)) return false;
  return diagonalOf(rows.length, (i, j) => block[i][j]) !== undefined;
}

/** What the diagonal of a symmetric matrix is like. Any other matrix, or diagonal, gives nothing. */
export function diagonalOf(size: number, entry: (i: number, j: number) => number): 'zero' | 'top' | undefined {
  let [zero, top] = [true, true];
  for (let i = 0; i < size; i++) {
    const own = entry(i, i);
    zero &&= own === 0;
    top &&= own > 0;
    for (let j = 0; j < i; j++) {
      const value = entry(i, j);
      // Single precision may round a pair differently each way round.
      if (!(Math.abs(value - entry(j, i)) <= 1e-5 * Math.abs(value))) return undefined;
      top &&= value <= (1 + 1e-5) * Math.min(own, entry(j, j));
    }
  }
  return zero ? 'zero' : top ? 'top' : undefined;
}
