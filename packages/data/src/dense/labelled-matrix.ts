// What features and square matrices share: a table of numbers, with or without a header and a column of ids.
import type { DenseMatrix } from '@drsub/core';
import type { Column, DataSettings } from '../options.ts';
import type { Source } from '../source.ts';
import { cellsOf, givenColumn, isCounting, isDistinct, isText, isWhole, namesAny } from '../table/columns.ts';
import { filledWidth, findHead } from '../table/head.ts';
import { endOf, isIdName, isIndexName, isOnlyMeasure } from '../table/names.ts';
import { median, isNumber, isValue } from '../table/numbers.ts';
import { sampleRows, type Row, type TableHead, type Table } from '../table/table.ts';
import { flag } from '../wording.ts';

export interface LabelledMatrix {
  readonly matrix: DenseMatrix;
  readonly labels: string[];
}

/** Whether a column holds the row numbers that a program added. */
export function holdsIndex(head: TableHead, column: number): boolean {
  const name = head.header?.[column];
  if (name === undefined || (name === '' && column > 0) || !isIndexName(name)) return false;
  return isWhole(cellsOf(head, column).filter((cell) => cell !== ''));
}

/** Whether a row could be a corner and then ids that are numbers. */
function mayBeNumberedHeader([corner, ...others]: readonly string[], body: readonly Row[]): boolean {
  const ids = others.slice(0, filledWidth(others));
  if (ids.length === 0 || !ids.every((id) => /^\d+$/.test(id)) || !isDistinct(ids)) return false;
  const namesRows = ids.length > 1 && body.every((row, i) => row.cells[0] === ids[i]);
  if (isIdName(corner) && !/^\P{L}+$/u.test(corner)) return namesRows || isCounting(ids.map(Number));
  return namesRows && !isValue(corner) && !/\p{N}/u.test(corner);
}

function isHeader(cells: readonly string[], body: readonly Row[]): boolean {
  if (body.length === 0) return !cells.some(isNumber);
  if (mayBeNumberedHeader(cells, body) || (/^ids?$/i.test(cells[0]) && !cells.some(isValue))) return true;
  const numeric = cells.filter((cell, column) => cell !== '' && !isText(cellsOf({ body }, column)));
  // One word among numbers is a bad cell, and its row must not be dropped as a header.
  const words = numeric.filter((cell) => !isValue(cell));
  const overIds = cells[0] === '' ? body.every((row) => row.cells[0] !== '') : isIdName(cells[0]);
  return (
    words.length > 0 && ((overIds && words.some((word) => word !== cells[0])) || 2 * words.length > numeric.length)
  );
}

/** R's header over row names and two columns of numbers, which is short enough to pass for a title. */
const isShortHeader = (cells: readonly string[], body: readonly Row[]): boolean =>
  cells.length === 2 &&
  !cells.some(isValue) &&
  lacksCorner(cells, body, true) &&
  body[0].cells.slice(1).every(isValue) &&
  (isText(cellsOf({ body }, 0)) || isCounting(cellsOf({ body }, 0).map(Number)));

/** `isCorner` knows the names that open a header, whatever follows them. */
export function findMatrixHead(table: Table, settings: DataSettings, isCorner?: (name: string) => boolean): TableHead {
  const { header, idColumn, weightColumn, dropColumns = [] } = settings;
  if (table.structure?.form === 'keyed') {
    throw table.source.error(
      'is an object of lists, which may be rows or columns; save it as an array of rows or of records',
    );
  }
  const top = sampleRows(table);
  const head = findHead(table, {
    header,
    isNamed: (cells) =>
      (cells === top.at(0)?.cells && isShortHeader(cells, top.slice(1))) ||
      namesAny(cells, [idColumn, weightColumn, ...dropColumns]),
    isHeader: (cells, body) =>
      isHeader(cells, body) ||
      lacksCorner(cells, body) ||
      (isCorner?.(cells[0]) === true &&
        isWhole(cells.slice(1)) &&
        isDistinct(cells) &&
        body.length !== cells.length - 2),
  });
  // A symmetric matrix whose first cell is lost looks just like one with ids on both sides.
  const ids = head.header?.slice(1).map(Number) ?? [];
  if (
    header === undefined &&
    !ids.some(Number.isNaN) &&
    ids.some((id, i) => id < ids[i - 1]) &&
    !isText(cellsOf(head, 0))
  ) {
    table.source.warn(`took the numbers of the first row as ids; if they are data, set ${flag('header')}`);
  }
  // R writes no name over its row names, and spaces cannot show an empty corner.
  if (!head.header || !lacksCorner(head.header, head.body, true)) return head;
  const first = cellsOf(head, 0);
  if (idColumn === undefined && !isText(first) && !isCounting(first.map(Number))) {
    table.source.warn(
      `the header is one name short, so the first column was taken as ids; if it is not, set ${flag('idColumn')}`,
    );
  }
  return { ...head, header: ['', ...head.header], width: head.width + 1 };
}

/** The candidates of a matrix may be numbered in any way, under a corner such as `customer` or `km`. */
export const findGridHead = (table: Table, settings: DataSettings): TableHead =>
  findMatrixHead(table, settings, (name) =>
    name === '' ? false : endOf(name) > 0 || isOnlyMeasure(name) || isIdName(name),
  );

function lacksCorner(cells: readonly string[], body: readonly Row[], isKnownHeader = false): boolean {
  const ids = cellsOf({ body }, 0);
  if (body.length === 0 || median(body.map((row) => filledWidth(row.cells))) !== filledWidth(cells) + 1) return false;
  return isKnownHeader ? isDistinct(ids) : ids.every((id, i) => id === cells[i]);
}

/** The column that `idColumn` names, or −1 for none. */
export const givenIdColumn = (idColumn: Column, head: TableHead, source: Source): number =>
  idColumn === 'none' ? -1 : givenColumn(idColumn, head, source, 'idColumn');
