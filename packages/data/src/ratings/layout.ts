import type { RatingsSettings } from '../options.ts';
import type { Source } from '../source.ts';
import { cellsOf, droppedColumns, givenColumn, isText } from '../table/columns.ts';
import { isGap, isNumber, isTime, roughValue } from '../table/numbers.ts';
import type { Frame, Table } from '../table/table.ts';
import { flag, quote } from '../wording.ts';
import { candidates, countNamed, isAside } from './columns.ts';
import type { RatingsFrame } from './frame.ts';
import { findIdColumn } from './wide-columns.ts';

type Layout = NonNullable<RatingsSettings['layout']>;

/** No usual scale of ratings goes higher, while ids and times soon do. */
const TOP_OF_SCALE = 100;
const isOnScale = (cell: string): boolean => !isNumber(cell) || roughValue(cell) <= TOP_OF_SCALE;

/** The frame as it would be without some columns. */
function without({ header, body, width }: Frame, dropped: ReadonlySet<number>): Frame {
  const kept = (cells: readonly string[]): string[] => cells.filter((_, column) => !dropped.has(column));
  return {
    header: header && kept(header),
    body: body.map((row) => ({ ...row, cells: kept(row.cells) })),
    width: width - dropped.size,
  };
}

function tooNarrow({ source, dialect }: Table, { header, body, width }: Frame): Error {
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
export function findRatingsLayout(table: Table, full: RatingsFrame, settings: RatingsSettings): Layout {
  const { source, dialect } = table;
  if (settings.layout === 'wide' || full.isPivot) return 'wide';
  const dropped = droppedColumns(full, source, settings.dropColumns);
  const frame = without(full, dropped);
  const { header, width } = frame;
  if (width < 3) throw tooNarrow(table, frame);
  const { userColumn, itemColumn, ratingColumn } = settings;
  const isNamed = (itemColumn ?? ratingColumn) !== undefined || countNamed(header ?? [], settings) > 1;
  if (settings.layout === 'long' || isNamed || (!header && dialect.delimiter === '::')) return 'long';
  if (userColumn !== undefined) {
    const given = givenColumn(userColumn, full, source, 'userColumn');
    const idAt = given - [...dropped].filter((column) => column < given).length;
    return (header && width > 3 && !dropped.has(given) ? judgeWithHeader(frame, header, idAt) : undefined) ?? 'long';
  }

  const layout = header ? judgeWithHeader(frame, header, findIdColumn(frame)) : judgeWithoutHeader(frame, source);
  if (layout) return layout;
  throw source.error(
    'this may be a row for each rating (layout "long") or a row for each user (layout "wide"); ' +
      'name the layout, or give it a header such as user,item,rating',
    { setting: 'layout' },
  );
}

const repeats = (cells: readonly string[]): boolean => new Set(cells).size < cells.length;
const isFraction = (cell: string): boolean => isNumber(cell) && !Number.isInteger(roughValue(cell));

/** Whether every number outside the users' column could be a rating. */
const hasOneScale = ({ body }: Frame, userAt: number): boolean =>
  body.every(({ cells }) => cells.every((cell, column) => column === userAt || isOnScale(cell)));

/** `idAt` is the column that would hold the ids of a wide table, or −1. */
function judgeWithHeader(frame: Frame, header: readonly string[], idAt: number): Layout | undefined {
  const userAt = Math.max(0, idAt);
  // Where a long table would have its items, whose ids are never gaps or fractions.
  const items = cellsOf(frame, userAt === 0 ? 1 : 0);
  if (isText(items) || (candidates(header, 'rating').length > 0 && frame.width <= 4)) return 'long';

  const notIds = items.some((cell) => isGap(cell) || isFraction(cell));
  const others = header.toSpliced(userAt, 1);
  const allItems = !others.some(isAside) && countNamed(others, {}) === 0;
  const blankCorner = header[userAt] === '';
  if (repeats(cellsOf(frame, userAt))) {
    const hasIds = idAt >= 0 || !hasOneScale(frame, userAt);
    return hasIds && !blankCorner && !notIds && (frame.width === 3 || !allItems) ? 'long' : undefined;
  }
  const allRatings = notIds || (hasOneScale(frame, userAt) && (frame.width > 3 || blankCorner));
  return idAt >= 0 && allItems && allRatings ? 'wide' : undefined;
}

/** With no header a table is never known to be wide, so this only asks whether it is safe to read as long. */
function judgeWithoutHeader(frame: Frame, source: Source): Layout | undefined {
  const [users, items, third, fourth] = [0, 1, 2, 3].map((column) => cellsOf(frame, column));
  if (isText(items)) return 'long';
  if (items.some(isFraction) || (items.some(isGap) && !repeats(users))) return undefined;
  if (frame.width === 3) {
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
  return frame.width === 4 && repeats(users) && (isText(users) || !hasOneScale(frame, 0)) ? 'long' : undefined;
}
