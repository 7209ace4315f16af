import type { DenseMatrix } from '@drsub/core';
import { negative } from '../matrix/stored.ts';
import type { DataSettings } from '../options.ts';
import type { Place, Source } from '../source.ts';
import { allColumns, cellsOf, isText, numbersOf } from '../table/columns.ts';
import { normalizeName } from '../table/head.ts';
import { Ids, numbered } from '../table/ids.ts';
import { isLastMargin } from '../table/margins.ts';
import { isGap, isNumber } from '../table/numbers.ts';
import type { TableHead, Table } from '../table/table.ts';
import { flag, quote } from '../wording.ts';
import { ID_NAME, findMatrixHead, givenIdColumn, isCounting, type LabelledMatrix } from './labelled-matrix.ts';
import { checkPairs } from './size.ts';
import { mirrorInto, vacantSide } from './triangles.ts';

export const notSquare = (rows: number | string, columns: number, source: Source, line?: number): Error =>
  source.error(`is not a square matrix: it has ${rows} rows of ${columns} numbers`, { line, setting: 'as' });

/** The column that names the rows, or −1. */
export function labelColumn(head: TableHead, source: Source, { idColumn }: DataSettings): number {
  if (idColumn !== undefined) return givenIdColumn(idColumn, head, source);
  const { header } = head;
  const first = cellsOf(head, 0);
  if (isText(first)) return 0;
  if (!header || isNumber(header[0])) return -1;
  return ID_NAME.test(normalizeName(header[0])) || first.every((id, i) => id === header[i + 1]) ? 0 : -1;
}

/** What a square matrix holds. */
export interface Entry {
  /** What messages call one. */
  readonly noun: string;
  /** Whether an item's entry with itself is known to be 0, and so may be left blank. */
  readonly hollow?: boolean;
}

/** Three rows of pairs would pass for a matrix, and more would be blamed for their ids. */
function checkNotPairs(head: TableHead, id: number, source: Source, noun: string): void {
  const { header, width } = head;
  const [first = '', , last = ''] = (header ?? []).map(normalizeName);
  const namesEntries = /^(?:from|source|origin)$/.test(first) || /^(?:dist|distance|similarity)$/.test(last);
  if (width !== 3 || !((id === 0 && isText(cellsOf(head, 1))) || namesEntries)) return;
  const needed = 'a square matrix is needed, with a row and a column for each item';
  throw source.error(`seems to list pairs, each with its ${noun}, but ${needed}; pivot it, or read it as a graph`, {
    setting: 'as',
  });
}

function checkSameId(row: string, column: string, source: Source, place: Place): void {
  // R heads its columns V1, V2, … or X1, X2, … beside rows 1, 2, …
  if (['', 'V', 'X'].some((prefix) => prefix + row.normalize() === column.normalize())) return;
  const message = `this row is ${quote(row)}, but the column in its place is ${quote(column)}`;
  throw source.error(`${message}; rows and columns must have the same ids, in the same order`, place);
}

/** Fills the gaps, which are NaN, of a hollow diagonal and of one whole triangle. Returns the first other one, or −1. */
function fillGaps(matrix: DenseMatrix, hollow = false): number {
  const { rows, values } = matrix;
  for (let i = 0; hollow && i < rows; i++) values[i * rows + i] ||= 0;
  const side = vacantSide(matrix, Number.isNaN);
  if (side) mirrorInto(side, matrix);
  return values.findIndex(Number.isNaN);
}

function wrongHeight(rows: number, size: number, hasIds: boolean, source: Source): Error {
  if (rows < size - 1 || (rows < size && hasIds)) return notSquare(rows, size, source);
  const [setting, part] = rows > size ? ['header', 'row is a header'] : ['idColumn', 'column holds ids'];
  const message = `is not a square matrix: it has ${rows} rows of ${size} numbers; if the first ${part}, say so`;
  return source.error(message, { setting });
}

/** Reads a square table of numbers that are 0 or more. */
export async function readSquare(
  table: Table,
  settings: DataSettings,
  { noun, hollow }: Entry,
): Promise<LabelledMatrix> {
  const { source } = table;
  const head = findMatrixHead(table, settings);
  const id = labelColumn(head, source, settings);
  checkNotPairs(head, id, source, noun);
  const used = allColumns(head.width).filter((column) => column !== id);
  const size = used.length;
  checkPairs(size, source);
  const [across, down] = [new Ids(source, 'item'), new Ids(source, 'item')];
  if (head.header) for (const column of used) across.addNew(head.header[column], undefined, column);
  const names = head.header && across.list();
  const bare = !names && id < 0 && settings.header === undefined;

  const number = numbersOf(table, head, used, settings.decimal);
  // A header of numbers shows only at the end, as one row too many.
  const most = size + Number(bare);
  const values = new Float64Array(most * size);
  const lines: number[] = [];
  let gaps = 0;
  await table.scan(head, (cells, line) => {
    const row = lines.push(line) - 1;
    if (row === most) throw notSquare(`more than ${most}`, size, source, line);
    if (id >= 0) down.addNew(cells[id], line, id);
    if (id >= 0 && names) checkSameId(cells[id], names[row], source, { line, column: id });
    for (let k = 0, at = row * size; k < size; k++) {
      const cell = cells[used[k]];
      const value = isGap(cell) ? NaN : number(cell, line, used[k]);
      if (value < 0) throw negative(noun, value, source, { line, column: used[k] });
      if (Number.isNaN(value)) gaps++;
      values[at + k] = value;
    }
  });

  const skipped = lines.length - size;
  const countsColumns = bare && isCounting(values.subarray(0, size));
  if (skipped < 0 || (skipped > 0 && !countsColumns)) throw wrongHeight(lines.length, size, id >= 0, source);
  if (skipped > 0) source.warn('took the first row as a header, since it counts the columns');
  else if (countsColumns && size > 3 && isCounting(allColumns(size).map((row) => values[row * size]))) {
    source.warn(
      `took the first row and column as data; if they are ids, set ${flag('header')} and ${flag('idColumn')}`,
    );
  }
  const matrix = { rows: size, columns: size, values: values.subarray(skipped * size, (skipped + size) * size) };
  const gap = gaps > 0 ? fillGaps(matrix, hollow) : -1;
  if (gap >= 0) {
    const allowed = `only ${hollow ? 'the diagonal and ' : ''}one whole triangle may be left out`;
    const place = { line: lines[skipped + Math.floor(gap / size)], column: used[gap % size] };
    throw source.error(`expected a ${noun}, got an empty cell or a mark for one; ${allowed}`, place);
  }
  const labels = id >= 0 ? down.list() : (names ?? numbered(size, skipped > 0 ? values[0] : 0));
  if (isLastMargin(labels[size - 1])) {
    source.warn(`took ${quote(labels[size - 1])} as an item; if it sums up the others, remove its row and column`);
  }
  return { matrix, labels };
}
