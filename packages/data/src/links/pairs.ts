// What sets, graphs and item values share: a table in which two columns matter.
import type { Column } from '../options.ts';
import { allColumns, columnNamed, givenColumn } from '../table/columns.ts';
import { normalizeName } from '../table/head.ts';
import { isNumber } from '../table/numbers.ts';
import type { TableHead, Table } from '../table/table.ts';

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
    return others?.findIndex((name) => normalizeName(name) === normalizeName(given)) ?? -1;
  };
  const first = find(roles[0], -1);
  return [first, find(roles[1], first)];
}

export const namesBoth = (cells: readonly string[], roles: Roles): boolean => !namedColumns(cells, roles).includes(-1);

/** The columns of the two roles: as the settings say, then by name, then by position if at most `spare` are left. */
export function findPair({ source }: Table, head: TableHead, roles: Roles, spare: number): number[] {
  const { header, width } = head;
  if (width < 2) throw source.error('needs two columns, but has one', { setting: 'delimiter' });
  const named = namedColumns(header, roles);
  const given = roles.map(({ given, setting }) =>
    given === undefined ? -1 : givenColumn(given, head, source, setting),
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
