import { suggest } from '@drsub/core/internal';
import type { Column, ReaderSettings } from '../options.ts';
import type { Source } from '../source.ts';
import { quote } from '../wording.ts';
import { normalizeName } from './head.ts';
import { isGap, isNumber, isValue, markOf, numberReader, type DecimalMark, type ReadNumber } from './numbers.ts';
import type { TableHead, Table } from './table.ts';

/** A pattern that must match all of a name. */
export function fullMatch(pattern: string): RegExp {
  return new RegExp(`^(?:${pattern})$`);
}

/** The column that a setting names, from 0. */
export function givenColumn(
  given: Column,
  { header, width }: Pick<TableHead, 'header' | 'width'>,
  source: Source,
  setting: string,
): number {
  if (typeof given === 'string' && header !== undefined) {
    const exact = header.indexOf(given);
    const column = exact >= 0 ? exact : header.map(normalizeName).indexOf(normalizeName(given));
    if (column >= 0) return column;
  }
  if (/^\d+$/.test(String(given))) {
    const { indent = 0 } = source;
    const column = Number(given) - 1 - indent;
    if (column < width && column >= (setting === 'dropColumns' ? -indent : 0)) return column;
    throw source.error(`has no column ${given}: its columns are ${indent + 1} to ${indent + width}`, { setting });
  }
  const names = header?.slice(0, 20).map((name) => quote(name).slice(1, -1));
  const advice = names ? suggest(String(given), names) : "It has no header, so give the column's number.";
  throw source.error(`has no column named ${quote(String(given))}. ${advice}`, { setting });
}

/** Whether a row holds the name of a column that some settings give. */
export function namesAny(cells: readonly string[], given: readonly (Column | undefined)[]): boolean {
  const names = given.flatMap((name) =>
    typeof name === 'string' && name !== 'none' && !isNumber(name) ? normalizeName(name) : [],
  );
  return names.length > 0 && cells.some((cell) => names.includes(normalizeName(cell)));
}

/** The first column whose simplified name fits, or −1. */
export const columnNamed = (header: readonly string[] | undefined, pattern: RegExp): number =>
  header?.findIndex((name) => pattern.test(normalizeName(name))) ?? -1;

export const cellsOf = ({ body }: Pick<TableHead, 'body'>, column: number): string[] =>
  body.map(({ cells }) => cells.at(column) ?? '');

/** Whether most of the cells are words, where no number was meant. */
export function isText(cells: readonly string[]): boolean {
  let values = 0;
  for (const cell of cells) if (isValue(cell) && 2 * ++values >= cells.length) return false;
  return cells.length > 0;
}

export const isDistinct = (cells: readonly string[]): boolean => new Set(cells).size === cells.length;
export const isWhole = (cells: readonly string[]): boolean => cells.every((cell) => /^\d+(?:\.0)?$/.test(cell));

/** Whether the values are 0, 1, 2, … or 1, 2, 3, … */
export const isCounting = (values: ArrayLike<number>): boolean =>
  (values[0] === 0 || values[0] === 1) && Array.from(values).every((value, i) => value === values[0] + i);

export const allColumns = (width: number): number[] => Array.from({ length: width }, (_, column) => column);

/** The columns that `dropColumns` names. */
export const droppedColumns = (head: TableHead, source: Source, given: readonly Column[] = []): Set<number> =>
  new Set(given.map((column) => givenColumn(column, head, source, 'dropColumns')).filter((column) => column >= 0));

/** The columns that are neither dropped nor read for something else. */
export function keptColumns(head: TableHead, source: Source, { dropColumns = [], shared }: ReaderSettings): number[] {
  const dropped = droppedColumns(head, source, [...dropColumns, ...(shared?.columns ?? [])]);
  return allColumns(head.width).filter((column) => !dropped.has(column));
}

/** Refuses a column that should hold numbers, but whose first rows hold text. `what` it should hold is for the message. */
export function checkNotText({ header, body }: TableHead, column: number, source: Source, what: string): void {
  const filled = body.filter(({ cells }) => !isGap(cells.at(column) ?? ''));
  if (!isText(cellsOf({ body: filled }, column))) return;
  const { cells, line } = filled.find((row) => !isValue(row.cells[column])) ?? filled[0];
  const name = header?.[column] ? quote(header[column]) : 'this column';
  const message = /^[[(]\s*[-+.\d]/.test(cells[column])
    ? `${name} holds lists such as ${quote(cells[column])}; give each number its own column, save the file as JSON Lines, or leave the column out`
    : `${name} holds text such as ${quote(cells[column])}, not ${what}; leave it out, or name it as the column of ids`;
  throw source.error(message, { line, column, setting: 'dropColumns' });
}

/** The reader of the numbers in some of a table's columns. */
export function numbersOf(
  table: Table,
  { body }: TableHead,
  columns: readonly number[],
  decimal: DecimalMark | undefined,
): ReadNumber {
  const sample = body.flatMap(({ cells }) => columns.map((column) => cells.at(column) ?? '').filter(markOf));
  return numberReader(table.source, { sample, delimiter: table.dialect.delimiter, decimal });
}
