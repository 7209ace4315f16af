import type { RatingsSettings } from '../options.ts';
import type { Source } from '../source.ts';
import { allColumns, cellsOf, checkNotText, droppedColumns, givenColumn, isText } from '../table/columns.ts';
import { isLastMargin, isMargin, warnOfMargin } from '../table/margins.ts';
import { median, isNumber, roughValue } from '../table/numbers.ts';
import type { TableHead } from '../table/table.ts';
import { flag, quote } from '../wording.ts';
import { candidates, isIndexOrTime } from './columns.ts';
import { isCorner } from './head.ts';

export interface WideColumns {
  /** The column of the rows' ids, or −1. */
  readonly id: number;
  /** What the rows are, if a setting or the header says. */
  readonly rows: 'user' | 'item' | undefined;
  /** The columns of ratings. */
  readonly used: readonly number[];
}

/** The column that holds the rows' ids, by its name or by holding text, or −1. */
export function findIdColumn({ header, body, width }: TableHead, dropped: ReadonlySet<number> = new Set()): number {
  const isKept = (column: number): boolean => !dropped.has(column);
  const named = candidates(header ?? [], 'user').find(isKept);
  const first = allColumns(width).find(isKept);
  if (named !== undefined || first === undefined) return named ?? -1;
  return isText(cellsOf({ body }, first)) || (header !== undefined && isCorner(header[first])) ? first : -1;
}

function findRows(
  head: TableHead,
  source: Source,
  settings: RatingsSettings,
  dropped: ReadonlySet<number>,
): Omit<WideColumns, 'used'> {
  const { userColumn, itemColumn, ratingColumn } = settings;
  if (ratingColumn !== undefined)
    throw source.error('a wide table has no one column of ratings', { setting: 'ratingColumn' });
  if (userColumn !== undefined && itemColumn !== undefined) {
    throw source.error('the rows of a wide table are users or items, so name only one column', {
      setting: 'itemColumn',
    });
  }
  if (userColumn !== undefined) return { id: givenColumn(userColumn, head, source, 'userColumn'), rows: 'user' };
  if (itemColumn !== undefined) return { id: givenColumn(itemColumn, head, source, 'itemColumn'), rows: 'item' };
  const id = findIdColumn(head, dropped);
  const corner = [head.header?.[id] ?? ''];
  return { id, rows: (['user', 'item'] as const).find((role) => candidates(corner, role).length > 0) };
}

/** An age or a time beside the ratings would be the best item of all. */
function warnOfNonRatings(head: TableHead, used: readonly number[], source: Source): void {
  const numbers = used.map((column) => cellsOf(head, column).filter(isNumber).map(roughValue));
  const tops = numbers.filter(({ length }) => length > 0).map((values) => Math.max(...values));
  // The lower median, so that one of two columns can stand out.
  const usualTop = -median(tops.map((top) => -top));
  const stray = used.find((column, i) => {
    const isOffScale = usualTop > 1 && numbers[i].length > 1 && numbers[i].every((value) => value > 2 * usualTop);
    return isOffScale || (head.header !== undefined && isIndexOrTime(head.header[column]));
  });
  if (stray === undefined) return;
  const name = head.header ? quote(head.header[stray]) : 'this column';
  source.warn(
    `took ${name} as ratings, though it is unlike the others; if it holds none, name it in ${flag('dropColumns')}`,
    { column: stray },
  );
}

/** Finds the ids and the ratings, leaves out margins, and refuses or warns of any other column. */
export function findWideColumns(head: TableHead, source: Source, settings: RatingsSettings): WideColumns {
  const { header, width } = head;
  const dropped = droppedColumns(head, source, settings.dropColumns);
  const { id, rows } = findRows(head, source, settings, dropped);
  const used = allColumns(width).filter((column) => {
    if (column === id || dropped.has(column)) return false;
    const name = header?.[column] ?? '';
    const isSummary = column === width - 1 ? isLastMargin(name) : isMargin(name);
    if (isSummary) warnOfMargin(name, source, { column });
    return !isSummary;
  });
  if (used.length === 0) {
    throw source.error('has no columns of ratings', { setting: dropped.size > 0 ? 'dropColumns' : 'delimiter' });
  }
  for (const column of used) checkNotText(head, column, source, 'ratings');
  warnOfNonRatings(head, used, source);
  return { id, rows, used };
}
