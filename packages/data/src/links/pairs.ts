// What sets, graphs and item values share: a table in which two columns matter.
import type { Column } from '../options.ts';
import type { Source } from '../source.ts';
import { allColumns, cellsOf, columnNamed, givenColumn, isText } from '../table/columns.ts';
import type { Row } from '../table/dialect.ts';
import { findFrame, simplify } from '../table/frame.ts';
import { isNumber, isValue } from '../table/numbers.ts';
import { sampleRows, type Frame, type Table } from '../table/table.ts';
import { flag, quote, quoteSome } from '../wording.ts';

export interface Role {
  /** The setting that names its column, and the value of that setting. */
  readonly setting: string;
  readonly given: Column | undefined;
  /** Its usual names, simplified. */
  readonly names: RegExp;
}

export type Roles = readonly [Role, Role];

/** The columns that a row names for the two roles, or −1. They are never the same. */
function namedColumns(cells: readonly string[] | undefined, roles: Roles): number[] {
  const find = ({ given, names }: Role, taken: number): number => {
    const others = cells?.map((name, column) => (column === taken ? '' : name));
    if (typeof given !== 'string' || isNumber(given)) return columnNamed(others, names);
    return others?.findIndex((name) => simplify(name) === simplify(given)) ?? -1;
  };
  const first = find(roles[0], -1);
  return [first, find(roles[1], first)];
}

export const namesBoth = (cells: readonly string[], roles: Roles): boolean => !namedColumns(cells, roles).includes(-1);

/** Refuses a JSON object whose keys are not ids, but the names of columns or of a graph's parts. */
export function checkKeysAreIds({ json, sample, source }: Table, roles: Roles): void {
  if (json?.form !== 'keyed') return;
  const keys = cellsOf({ body: sample }, 0);
  if (!namesBoth(keys, roles) && !(keys.includes('nodes') && keys.some((key) => /^(?:edges|links)$/.test(key)))) return;
  throw source.error(`the keys ${quoteSome(keys, 4)} name fields, not ids; save it as an array of records`);
}

/** Whether a word heads a column of numbers, and no cell of the row is a number. */
function headsNumbers(cells: readonly string[], body: readonly Row[]): boolean {
  const isHead = (cell: string, column: number): boolean =>
    !isValue(cell) && !isText(cellsOf({ body }, column)) && body.every((row) => row.cells[column] !== cell);
  return body.length > 0 && !cells.some(isNumber) && cells.some(isHead);
}

/** The word that two cells such as `protein_a` and `protein_b`, or `node1` and `node2`, share. */
const stemOf = (cells: readonly string[]): string | undefined =>
  /^(\p{L}{2,})(?:1\n\1[2]|([ _.-])a\n\1\2b)$/iu.exec(cells.slice(0, 2).join('\n'))?.[1];

/** Such a pair names the columns, unless the ids below it go on in the same way. */
function isNumberedPair(cells: readonly string[], rows: readonly Row[]): boolean | undefined {
  const stem = stemOf(cells);
  if (stem === undefined) return undefined;
  const others = rows.filter((row) => stemOf(row.cells) !== stem);
  return others.length > 0 && !others.some((row) => row.cells.some((cell) => cell.startsWith(stem)));
}

/** A first row of words that come nowhere else is as likely to name the columns as to be data. */
export function warnOfHeader([first, ...others]: readonly Row[], source: Source): void {
  const words = new Set(first.cells.filter((cell) => cell !== ''));
  if (others.length === 0 || first.cells.some(isNumber)) return;
  if (others.some(({ cells }) => cells.some((cell) => words.has(cell)))) return;
  source.warn(`took ${quote(first.cells.join(', '))} as data; if it names the columns, set ${flag('header')}`, first);
}

export function findPairFrame(table: Table, roles: Roles, given: boolean | undefined): Frame {
  checkKeysAreIds(table, roles);
  const header = table.json?.form === 'keyed' ? false : given;
  const frame = findFrame(table, {
    header,
    isNamed: (cells) => namesBoth(cells, roles) && isNumberedPair(cells, sampleRows(table)) !== false,
    isHeader: (cells, body) => headsNumbers(cells, body) || isNumberedPair(cells, body) === true,
  });
  if (!frame.header && header === undefined) warnOfHeader(frame.body, table.source);
  return frame;
}

/** The columns of the two roles: as the settings say, then by name, then by position if at most `spare` are left. */
export function findPair({ source }: Table, frame: Frame, roles: Roles, spare: number): number[] {
  const { header, width } = frame;
  if (width < 2) throw source.error('needs two columns, but has one', { setting: 'delimiter' });
  const named = namedColumns(header, roles);
  const given = roles.map(({ given, setting }) =>
    given === undefined ? -1 : givenColumn(given, frame, source, setting),
  );
  if (given[0] >= 0 && given[0] === given[1])
    throw source.error('names one column twice', { setting: roles[1].setting });
  const found = given.map((column, i) => (column >= 0 || given.includes(named[i]) ? column : named[i]));
  // An empty name heads the row numbers that pandas and R add.
  const free = allColumns(width).filter(
    (column) => !found.includes(column) && (width === 2 || header?.[column] !== ''),
  );
  const open = roles.filter((_, i) => found[i] < 0);
  if (open.length > 0 && (free.length < open.length || free.length > open.length + spare)) {
    throw source.error(`has ${width} columns; name the ones to use, or the layout`, {
      setting: open[open.length - 1].setting,
    });
  }
  return found.map((column) => (column >= 0 ? column : free.splice(0, 1)[0]));
}
