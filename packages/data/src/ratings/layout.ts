import type { RatingsSettings } from '../options.ts';
import type { Source } from '../source.ts';
import { cellsOf, droppedColumns, givenColumn, isDistinct, isText } from '../table/columns.ts';
import { isGap, isNumber, isTime, roughValue } from '../table/numbers.ts';
import type { TableHead, Table } from '../table/table.ts';
import { flag, quote } from '../wording.ts';
import { candidates, countNamed, isIndexOrTime } from './columns.ts';
import type { RatingsHead } from './head.ts';
import { findIdColumn } from './wide-columns.ts';

type Layout = NonNullable<RatingsSettings['layout']>;

/** No usual scale of ratings goes higher, while ids and times soon do. */
const TOP_OF_SCALE = 100;
const isOnScale = (cell: string): boolean => !isNumber(cell) || roughValue(cell) <= TOP_OF_SCALE;

/** The head as it would be without some columns. */
function without({ header, body, width }: TableHead, dropped: ReadonlySet<number>): TableHead {
  const kept = (cells: readonly string[]): string[] => cells.filter((_, column) => !dropped.has(column));
  return {
    header: header && kept(header),
    body: body.map((row) => ({ ...row, cells: kept(row.cells) })),
    width: width - dropped.size,
  };
}

function tooNarrow({ source, dialect }: Table, { header, body, width }: TableHead): Error {
  const found = `found ${width} in ${quote((header ?? body[0].cells).join(dialect.delimiter))}`;
  const message = `ratings need three columns (user, item, rating), but ${found}`;
  return width === 2
    ? source.error(`${message}; read pairs that have no ratings as sets`)
    : source.error(message, { setting: 'delimiter' });
}

/**
 * Tells a row for each rating from a row for each user. Where both would give an answer and the first rows do not
 * show which was meant, it refuses.
 */
export function findRatingsLayout(table: Table, full: RatingsHead, settings: RatingsSettings): Layout {
  const { source, dialect } = table;
  if (settings.layout === 'wide' || full.isPivot) return 'wide';
  const dropped = droppedColumns(full, source, settings.dropColumns);
  const head = without(full, dropped);
  const { header, width } = head;
  if (width < 3) throw tooNarrow(table, head);
  const { userColumn, itemColumn, ratingColumn } = settings;
  const isNamed = (itemColumn ?? ratingColumn) !== undefined || countNamed(header ?? [], settings) > 1;
  if (settings.layout === 'long' || isNamed || (!header && dialect.delimiter === '::')) return 'long';
  if (userColumn !== undefined) {
    const given = givenColumn(userColumn, full, source, 'userColumn');
    const idAt = given - [...dropped].filter((column) => column < given).length;
    return (header && width > 3 && !dropped.has(given) ? judgeWithHeader(head, header, idAt) : undefined) ?? 'long';
  }

  const layout = header ? judgeWithHeader(head, header, findIdColumn(head)) : judgeWithoutHeader(head, source);
  if (layout) return layout;
  throw source.error(
    'this may be a row for each rating (layout "long") or a row for each user (layout "wide"); ' +
      'name the layout, or give it a header such as user,item,rating',
    { setting: 'layout' },
  );
}

const repeats = (cells: readonly string[]): boolean => !isDistinct(cells);
const isFraction = (cell: string): boolean => isNumber(cell) && !Number.isInteger(roughValue(cell));

/** Whether every number outside the users' column could be a rating. */
const hasOneScale = ({ body }: TableHead, userAt: number): boolean =>
  body.every(({ cells }) => cells.every((cell, column) => column === userAt || isOnScale(cell)));

/** `idAt` is the column that would hold the ids of a wide table, or −1. */
function judgeWithHeader(head: TableHead, header: readonly string[], idAt: number): Layout | undefined {
  const userAt = Math.max(0, idAt);
  // Where a long table would have its items, whose ids are never gaps or fractions.
  const items = cellsOf(head, userAt === 0 ? 1 : 0);
  if (isText(items) || (candidates(header, 'rating').length > 0 && head.width <= 4)) return 'long';

  const notIds = items.some((cell) => isGap(cell) || isFraction(cell));
  const others = header.toSpliced(userAt, 1);
  const allItems = !others.some(isIndexOrTime) && countNamed(others, {}) === 0;
  const blankCorner = header[userAt] === '';
  if (repeats(cellsOf(head, userAt))) {
    const hasIds = idAt >= 0 || !hasOneScale(head, userAt);
    return hasIds && !blankCorner && !notIds && (head.width === 3 || !allItems) ? 'long' : undefined;
  }
  const allRatings = notIds || (hasOneScale(head, userAt) && (head.width > 3 || blankCorner));
  return idAt >= 0 && allItems && allRatings ? 'wide' : undefined;
}

/** With no header a table is never known to be wide, so this only asks whether it is safe to read as long. */
function judgeWithoutHeader(head: TableHead, source: Source): Layout | undefined {
  const [users, items, third, fourth] = [0, 1, 2, 3].map((column) => cellsOf(head, column));
  if (isText(items)) return 'long';
  if (items.some(isFraction) || (items.some(isGap) && !repeats(users))) return undefined;
  if (head.width === 3) {
    // The first row is left aside, since it may be a wide table's header of numbers.
    if (repeats(users) || users.length < 3 || !items.slice(1).every(isOnScale)) return 'long';
    const highest = (cells: string[]): number => Math.max(...cells.slice(1).filter(isNumber).map(roughValue));
    if (highest(items) <= 2 * highest(third)) return undefined;
    source.warn(
      `read as user, item, rating, though no user has two rows; if it is a wide table, set ${flag('layout')} to "wide"`,
    );
    return 'long';
  }
  if (third.every(isTime) || fourth.every(isTime) || isText(fourth)) return 'long';
  return head.width === 4 && repeats(users) && (isText(users) || !hasOneScale(head, 0)) ? 'long' : undefined;
}
