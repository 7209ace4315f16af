// From a grid to a matrix with labels, whose gaps are filled where the rest of it says how.
import type { DenseMatrix } from '@drsub/core';
import { negative } from '../matrix/stored.ts';
import type { ReaderSettings } from '../options.ts';
import type { Source } from '../source.ts';
import { isWhole } from '../table/columns.ts';
import { numbered } from '../table/ids.ts';
import type { Table } from '../table/table.ts';
import { quote } from '../wording.ts';
import { readGrid, type Entry, type Grid } from './grid.ts';
import { findGridHead, type LabelledMatrix } from './labelled-matrix.ts';
import { largestOf, noiseBeside } from './noise.ts';
import { matchIds, reorder, withoutNumberedSides } from './sides.ts';
import { checkStrays } from './strays.ts';
import { mirrorInto, vacantSide } from './triangles.ts';

export const notSquare = (rows: number, columns: number, source: Source): Error =>
  source.error(`is not a square matrix: it has ${rows} rows of ${columns} numbers`, { setting: 'as' });

export interface Matrix extends Grid, LabelledMatrix {
  /** Present unless the rows are the items. */
  readonly rowLabels?: string[];
}

/** Takes rounding noise for 0, below 0 and on the diagonal, and refuses any other negative entry. */
export function checkSigns(grid: Matrix, noun: string, source: Source): void {
  const { rows, values } = grid.matrix;
  const noise = noiseBeside(largestOf(values));
  for (let k = 0; k < values.length; k++) {
    if (!(values[k] < 0)) continue;
    if (values[k] < -noise) throw negative(noun, values[k], source, grid.locate(k), grid.locate(k).at);
    values[k] = 0;
  }
  for (let i = 0; !grid.rowLabels && i < rows; i++) if (values[i * rows + i] <= noise) values[i * rows + i] = 0;
}

export function checkNoGaps(grid: Grid, { noun, hollow }: Entry, source: Source): void {
  const gap = grid.matrix.values.findIndex(Number.isNaN);
  if (gap < 0) return;
  const { at = '', ...place } = grid.locate(gap);
  const allowed = `only ${hollow ? 'the diagonal and ' : ''}one whole triangle of a square matrix may be left out`;
  throw source.error(`${at}expected a ${noun}, got an empty cell or a mark for one; ${allowed}`, place);
}

function hasZeroDiagonal({ rows, values }: DenseMatrix): boolean {
  const noise = noiseBeside(largestOf(values));
  for (let i = 0; i < rows; i++) if (Math.abs(values[i * rows + i]) > noise) return false;
  return true;
}

/** Tells whether the rows are the items, and fills the gaps of a hollow diagonal and of one whole triangle. */
export function labelled(grid: Grid, { hollow, unreachable }: Entry, source: Source, settings: ReaderSettings): Matrix {
  const { matrix, down, across, base } = grid;
  const { rows, columns, values } = matrix;
  const match = down && across ? matchIds(down, across) : undefined;
  // Customers 1, 2, … are not the sites 1, 2, …
  const areNames = match !== undefined && !isWhole(down ?? []);
  if (rows !== columns || match?.includes(-1)) {
    checkStrays(grid, areNames ? match : [], source, settings);
    match?.forEach((column, row) => {
      if (hollow && areNames && column >= 0) values[row * columns + column] ||= 0;
    });
    return { ...grid, labels: across ?? numbered(columns, base), rowLabels: down ?? numbered(rows, base) };
  }
  const square = match ? reorder(grid, match) : grid;
  const side = vacantSide(matrix, Number.isNaN);
  const isOneSet = !unreachable || areNames || hasZeroDiagonal(matrix);
  if (!match && !isOneSet) checkStrays(grid, [], source, settings);
  for (let i = 0; hollow && isOneSet && i < rows; i++) values[i * rows + i] ||= 0;
  if (side && (isOneSet || rows > 2)) mirrorInto(side, matrix);
  return { ...square, labels: down ?? across ?? numbered(rows, base) };
}

/** Reads a square table of numbers that are 0 or more. */
export async function readSquare(table: Table, settings: ReaderSettings, entry: Entry): Promise<LabelledMatrix> {
  const { source } = table;
  const read = await readGrid(table, findGridHead(table, settings), settings, entry);
  const grid = withoutNumberedSides(read, source, settings);
  const { matrix, down, across } = grid;
  if (matrix.rows !== matrix.columns) throw notSquare(matrix.rows, matrix.columns, source);
  const stray = down && across && down[matchIds(down, across).indexOf(-1)];
  if (stray) throw source.error(`the row ${quote(stray)} has no column; rows and columns must have the same ids`);
  const square = labelled(grid, entry, source, settings);
  checkSigns(square, entry.noun, source);
  checkNoGaps(square, entry, source);
  return square;
}
