import type { DataSettings } from '../options.ts';
import type { Source } from '../source.ts';
import { allColumns, cellsOf, checkNotText, columnNamed, droppedColumns, isText } from '../table/columns.ts';
import { simplify } from '../table/frame.ts';
import type { Frame, Table } from '../table/table.ts';
import { flag } from '../wording.ts';
import { ID_NAME, findGridFrame, givenIdColumn } from './grid.ts';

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
  const isCounts = table.sample.length > 1 && !table.json && /^\d+ \d+$/.test(first.join(' '));
  return isCounts && second.length > 2 && second.length === Number(first[1]) + 1
    ? { ...table, sample: table.sample.slice(1) }
    : table;
}

/** Also looks for the header 0, 1, 2, … that pandas writes over columns without names. */
export function findFeatureFrame(table: Table, settings: DataSettings): Frame {
  const frame = findGridFrame(withoutCounts(table), settings);
  const [first, ...body] = frame.body;
  const counts = first.cells.every((cell, column) => cell === String(column));
  if (frame.header || settings.header !== undefined || table.json || !counts || body.length === 0) return frame;
  const isHeader = frame.width > 1 && body.every(({ cells }) => cells.every((cell) => /[.,]/.test(cell)));
  if (isHeader || frame.width > 2) {
    table.source.warn(
      `took 0, 1, … as ${isHeader ? 'a header' : 'an item'}; if that is wrong, set ${flag('header')}`,
      first,
    );
  }
  return isHeader ? { ...frame, header: first.cells, body } : frame;
}

function findId(frame: Frame, kept: readonly number[]): number {
  const { header } = frame;
  const named = kept.filter(
    (column) => header && ID_NAME.test(simplify(header[column])) && (column === 0 || header[column] !== ''),
  );
  if (named.length > 0) return named.find((column) => column === columnNamed(header, /^id$/)) ?? named[0];
  const first = kept.at(0) ?? -1;
  return first >= 0 && (isText(cellsOf(frame, first)) || ENDS_IN_ID.test(header?.[first] ?? '')) ? first : -1;
}

/** Finds the ids and the features, and refuses any other column of text. */
export function chooseColumns(frame: Frame, source: Source, { idColumn, dropColumns }: DataSettings): FeatureColumns {
  const { header, body, width } = frame;
  const dropped = droppedColumns(frame, source, dropColumns);
  const kept = allColumns(width).filter((column) => {
    if (dropped.has(column)) return false;
    const isEmpty = !header?.[column] && body.length > 0 && cellsOf(frame, column).every((cell) => cell === '');
    if (isEmpty) source.warn('left out this column, whose first rows are empty', { column });
    return !isEmpty;
  });
  const id = idColumn === undefined ? findId(frame, kept) : givenIdColumn(idColumn, frame, source);
  const used = kept.filter((column) => column !== id);
  for (const column of used) checkNotText(frame, column, source, 'a feature');
  if (used.length === 0) {
    throw source.error('has no columns of numbers', { setting: kept.length < width ? 'dropColumns' : 'delimiter' });
  }
  return { id, used };
}
