import type { DataSettings } from '../options.ts';
import type { Source } from '../source.ts';
import { allColumns, cellsOf, checkNotText, columnNamed, droppedColumns, isText } from '../table/columns.ts';
import { normalizeName } from '../table/head.ts';
import type { TableHead, Table } from '../table/table.ts';
import { flag } from '../wording.ts';
import { ID_NAME, findMatrixHead, givenIdColumn } from './labelled-matrix.ts';

export interface FeatureColumns {
  /** The column of the ids, or −1. */
  readonly id: number;
  readonly used: readonly number[];
}

/** As in `movie_id` and `movieId`, but not in `acid`. */
export const ENDS_IN_ID = /[\s_.-][iI][dD]$|[a-z]I[dD]$/;

/** word2vec and fastText open with the numbers of words and of features. */
function withoutCounts(table: Table): Table {
  const [first, second] = table.sample.map(({ cells }) => cells);
  const isCounts = table.sample.length > 1 && !table.structure && /^\d+ \d+$/.test(first.join(' '));
  return isCounts && second.length > 2 && second.length === Number(first[1]) + 1
    ? { ...table, sample: table.sample.slice(1) }
    : table;
}

/** Also looks for the header 0, 1, 2, … that pandas writes over columns without names. */
export function findFeatureHead(table: Table, settings: DataSettings): TableHead {
  const head = findMatrixHead(withoutCounts(table), settings);
  const [first, ...body] = head.body;
  const counts = first.cells.every((cell, column) => cell === String(column));
  if (head.header || settings.header !== undefined || table.structure || !counts || body.length === 0) return head;
  const isHeader = head.width > 1 && body.every(({ cells }) => cells.every((cell) => /[.,]/.test(cell)));
  if (isHeader || head.width > 2) {
    table.source.warn(
      `took 0, 1, … as ${isHeader ? 'a header' : 'an item'}; if that is wrong, set ${flag('header')}`,
      first,
    );
  }
  return isHeader ? { ...head, header: first.cells, body } : head;
}

function findId(head: TableHead, kept: readonly number[]): number {
  const { header } = head;
  const named = kept.filter(
    (column) => header && ID_NAME.test(normalizeName(header[column])) && (column === 0 || header[column] !== ''),
  );
  if (named.length > 0) return named.find((column) => column === columnNamed(header, /^id$/)) ?? named[0];
  const first = kept.at(0) ?? -1;
  return first >= 0 && (isText(cellsOf(head, first)) || ENDS_IN_ID.test(header?.[first] ?? '')) ? first : -1;
}

/** Finds the ids and the features, and refuses any other column of text. */
export function chooseColumns(
  head: TableHead,
  source: Source,
  { idColumn, dropColumns }: DataSettings,
): FeatureColumns {
  const { header, body, width } = head;
  const dropped = droppedColumns(head, source, dropColumns);
  const kept = allColumns(width).filter((column) => {
    if (dropped.has(column)) return false;
    const isEmpty = !header?.[column] && body.length > 0 && cellsOf(head, column).every((cell) => cell === '');
    if (isEmpty) source.warn('left out this column, whose first rows are empty', { column });
    return !isEmpty;
  });
  const id = idColumn === undefined ? findId(head, kept) : givenIdColumn(idColumn, head, source);
  const used = kept.filter((column) => column !== id);
  for (const column of used) checkNotText(head, column, source, 'a feature');
  if (used.length === 0) {
    throw source.error('has no columns of numbers', { setting: kept.length < width ? 'dropColumns' : 'delimiter' });
  }
  return { id, used };
}
