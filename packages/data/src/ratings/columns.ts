import type { RatingsSettings } from '../options.ts';
import type { Source } from '../source.ts';
import { allColumns, droppedColumns, givenColumn, fullMatch } from '../table/columns.ts';
import { normalizeName } from '../table/head.ts';
import { isTime } from '../table/numbers.ts';
import type { TableHead } from '../table/table.ts';
import { flag, quote, quoteSome } from '../wording.ts';

export const ROLES = ['user', 'item', 'rating'] as const;
type Role = (typeof ROLES)[number];
/** The column of each role, from 0. */
type Columns = Record<Role, number>;

const USER = 'user|customer|reviewer|rater|viewer|member|person|reader|listener|respondent|critic';
const ITEM = 'item|movie|film|product|book|song|track|artist|album|anime|game|business|article|joke|recipe|show';

/** The usual names for each role. An earlier pattern wins, as `movieId` does over `title`. */
const NAMES: Record<Role, readonly RegExp[]> = {
  user: [`(${USER}|u)id|id(${USER})`, `(${USER})s?`, `(${USER})(name|no|number)`].map(fullMatch),
  item: [`(${ITEM}|i)id|id(${ITEM})|asin|isbn|sku`, `(${ITEM})s?`, `(${ITEM})(name|title|no|number)|title`].map(
    fullMatch,
  ),
  rating: [`(${ITEM}|user)?ratings?`, 'score|stars?|starrating|overall|rate|grade', 'value|weight|utility'].map(
    fullMatch,
  ),
};
const INDEX_OR_TIME = fullMatch('|unnamed\\d*|index|timestamp|time|date|datetime|ts');

/** The columns whose names say best that they play a role. */
export function candidates(header: readonly string[], role: Role): number[] {
  const names = header.map(normalizeName);
  const pattern = NAMES[role].find((usual) => names.some((name) => usual.test(name)));
  return names.flatMap((name, column) => (pattern?.test(name) ? [column] : []));
}

/** Whether a name is that of a row number or a time, which sit beside ratings but are none. */
export const isIndexOrTime = (name: string): boolean => INDEX_OR_TIME.test(normalizeName(name));

/** How many roles a row names, by their usual names or those of the settings. */
export function countNamed(cells: readonly string[], settings: RatingsSettings): number {
  return ROLES.filter((role) => {
    const given = settings[`${role}Column`];
    return typeof given === 'string' && !/^\d+$/.test(given)
      ? cells.some((cell) => normalizeName(cell) === normalizeName(given))
      : candidates(cells, role).length > 0;
  }).length;
}

/** The columns of a table with a row for each rating: as the settings say, then by name, then by position. */
export function findColumns(head: TableHead, source: Source, settings: RatingsSettings): Columns {
  const { header, width } = head;
  const found = new Map<Role, number>();
  const dropped = droppedColumns(head, source, settings.dropColumns);
  const isFree = (column: number): boolean => !dropped.has(column) && ![...found.values()].includes(column);
  const missing = (): Role[] => ROLES.filter((role) => !found.has(role));
  const unsettled = (role: Role, why: string): Error => source.error(why, { setting: `${role}Column` });
  const list = (columns: number[]): string => quoteSome(columns.map((column) => header?.[column] ?? ''));

  for (const role of ROLES) {
    const given = settings[`${role}Column`];
    if (given === undefined) continue;
    const column = givenColumn(given, head, source, `${role}Column`);
    if (!isFree(column)) throw unsettled(role, `column ${column + 1} cannot hold the ${role}s as well`);
    found.set(role, column);
  }
  for (const role of missing()) {
    const named = candidates(header?.map((name, column) => (dropped.has(column) ? '' : name)) ?? [], role).filter(
      isFree,
    );
    if (named.length > 1) throw unsettled(role, `each of ${list(named)} could hold the ${role}s; name one`);
    if (named.length === 1) found.set(role, named[0]);
  }

  const open = missing();
  const all = allColumns(width);
  const free = all.filter((column) => isFree(column) && !(header && isIndexOrTime(header[column])));
  if (header ? free.length !== open.length && open.length > 0 : free.length < open.length) {
    const role = open[free.length < open.length ? open.length - 1 : 0];
    const mayBeWide = settings.layout === undefined && open.includes('rating') && free.length > open.length;
    const advice = mayBeWide ? `; if each item has its own column, set ${flag('layout')} to "wide"` : '';
    throw unsettled(role, `cannot tell which column holds the ${role}s, among ${list(all)}${advice}`);
  }
  open.forEach((role, i) => found.set(role, free[i]));
  const last = free[open.length - 1];
  if (open.includes('rating') && head.body.every(({ cells }) => isTime(cells[last]))) {
    throw unsettled('rating', `column ${last + 1} seems to hold times, not ratings; name the column of the ratings`);
  }
  if (header && open.length > 0) {
    const taken = open.map((role, i) => `${quote(header[free[i]])} as the ${role}`).join(', ');
    source.warn(`took the column ${taken}; if that is wrong, name the columns`);
  }
  return Object.fromEntries(found) as Columns;
}
