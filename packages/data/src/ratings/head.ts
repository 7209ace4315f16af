import type { RatingsSettings } from '../options.ts';
import { cellsOf, isText } from '../table/columns.ts';
import { filledWidth, findHead } from '../table/head.ts';
import { isNumber, isValue } from '../table/numbers.ts';
import { sampleRows, type Row, type TableHead, type Table } from '../table/table.ts';
import { candidates, countNamed } from './columns.ts';

export interface RatingsHead extends TableHead {
  /** Whether the header is that of a pivot table, which is always wide. */
  readonly isPivot?: boolean;
}

/** Whether a name is one that heads the ids of a wide table. */
export const isCorner = (name: string): boolean =>
  /^(?:|id|name|index|unnamed: 0)$/i.test(name) || countNamed([name], {}) > 0;

const roleOf = (name: string): string | undefined =>
  (['user', 'item'] as const).find((role) => candidates([name], role).length > 0);

/**
 * pandas may write what the columns are in the corner, and what the rows are on a line of its own below. That second
 * name is the one that heads the ids.
 */
function findPivotHead(table: Table): RatingsHead | undefined {
  const rows = sampleRows(table);
  // Above the header may be a title, or the name of the values over every column.
  const at = rows.findIndex(({ cells }) => new Set(cells.filter((cell) => cell !== '')).size > 1);
  if (table.structure || at < 0 || rows.length < at + 3) return undefined;
  const [{ cells: names }, { cells: below }, ...body] = rows.slice(at);
  const [name] = below;
  if (filledWidth(below) !== 1 || isValue(name) || countNamed(names, {}) > 1) return undefined;
  const namesRows =
    roleOf(name) === undefined
      ? !isNumber(names[0]) && below.length > 1 && !isText(cellsOf({ body }, 0))
      : roleOf(name) !== roleOf(names[0]);
  if (!namesRows) return undefined;
  const header = [name, ...names.slice(1, filledWidth(names))];
  return { header, body, width: header.length, isPivot: true };
}

/** A first row with a bad rating is no header, and must not be dropped as one. */
function isHeader(cells: readonly string[], body: readonly Row[]): boolean {
  const recurs = (column: number): boolean => body.some((row) => row.cells[column] === cells[column]);
  if (isNumber(cells[0]) || (cells[0] !== '' && recurs(0))) return false;
  // A form's export opens with a column of times, and may number its questions.
  if (isCorner(cells[0]) || /^(?:timestamp|date)$/i.test(cells[0])) return true;
  if (cells.length < 2 || isValue(cells[1]) || recurs(1)) return false;
  return !cells.slice(2).some(isValue) || (body.length > 1 && body.every((row) => isValue(row.cells.at(1) ?? '')));
}

export function findRatingsHead(table: Table, settings: RatingsSettings): RatingsHead {
  const pivot = settings.header === false || settings.layout === 'long' ? undefined : findPivotHead(table);
  const isNamed = (cells: readonly string[]): boolean => countNamed(cells, settings) >= (cells.some(isNumber) ? 3 : 2);
  return pivot ?? findHead(table, { header: settings.header, isNamed, isHeader });
}
