// Whether the rows of a matrix are its columns again, or others; and whether a row or column of numbers is ids.
import type { ReaderSettings } from '../options.ts';
import type { Source } from '../source.ts';
import { allColumns, isCounting } from '../table/columns.ts';
import { normalizeName } from '../table/head.ts';
import { flag } from '../wording.ts';
import type { Grid } from './grid.ts';
import { diagonalOf } from './symmetry.ts';

const exactly = (id: string): string => id.normalize();
const inAnyCase = (id: string): string => id.normalize().toLowerCase();
/** R heads its columns V1, V2, … or X1, X2, … beside rows 1, 2, …, and writes New.York for New York. */
const asRWrites = (id: string): string => normalizeName(id.replace(/^[VX](?=\d)/, ''));

/** For each row, the column of the same id, or −1: by the strictest spelling that matches the most. */
export function matchIds(down: readonly string[], across: readonly string[]): number[] {
  const count = (match: readonly number[]): number => match.filter((column) => column >= 0).length;
  let best = down.map(() => -1);
  for (const spell of down.length === across.length ? [exactly, inAnyCase, asRWrites] : [exactly, inAnyCase]) {
    const columns = new Map(across.map((id, column) => [spell(id), column]));
    const match = down.map((id) => columns.get(spell(id)) ?? -1);
    const isOneToOne = new Set(match.filter((column) => column >= 0)).size === count(match);
    if (isOneToOne && count(match) > count(best)) best = match;
  }
  return best;
}

/** Puts the columns in the order of their rows, in place. */
export function reorder(grid: Grid, match: readonly number[]): Grid {
  const { rows, values } = grid.matrix;
  if (match.every((column, row) => column === row)) return grid;
  for (let at = 0; at < values.length; at += rows) {
    const row = values.slice(at, at + rows);
    for (let k = 0; k < rows; k++) values[at + k] = row[match[k]];
  }
  return { ...grid, locate: (index) => grid.locate(index - (index % rows) + match[index % rows]) };
}

/** Takes a first row that counts the columns as a header, and refuses other numbers that seem to be ids. */
export function withoutNumberedSides(grid: Grid, source: Source, { header, idColumn }: ReaderSettings): Grid {
  const { matrix, down, across, weights } = grid;
  const { rows, columns, values } = matrix;
  const mayHaveHeader = !across && header === undefined && rows > 1 && columns > 1;
  const mayHaveIds = !down && idColumn === undefined && columns > 1;
  const countsColumns = mayHaveHeader && isCounting(values.subarray(0, columns));
  const first = mayHaveIds ? allColumns(rows).map((row) => values[row * columns]) : [];
  if (rows === columns && !(across && isCounting(first) && rows > 3 && values[columns + 1] !== 0)) {
    if (countsColumns && columns > 3 && isCounting(first)) {
      source.warn(
        `took the first row and column as data; if they are ids, set ${flag('header')} and ${flag('idColumn')}`,
      );
    }
    return grid;
  }
  if (countsColumns && !down && !weights && (rows === columns + 1 || (values[0] === 0 && columns > 2))) {
    source.warn(`took the first row as a header, since it counts the columns; if it is data, set ${flag('header')}`);
    return {
      matrix: { rows: rows - 1, columns, values: values.subarray(columns) },
      base: values[0],
      locate: (index) => grid.locate(index + columns),
    };
  }
  const isSquareFrom = (start: number, size: number): boolean =>
    size > 1 && diagonalOf(size, (i, j) => values[start + i * columns + j]) !== undefined;
  const shape = `has ${rows} rows of ${columns} numbers`;
  if (mayHaveHeader && rows === columns + 1 && isSquareFrom(columns, columns)) {
    throw source.error(`${shape}; say whether the first row is a header`, { setting: 'header' });
  }
  const rises = rows > 5 && first.every((id, i) => Number.isInteger(id) && (i === 0 || id > first[i - 1]));
  if (mayHaveIds && (rises || (rows > 3 && isCounting(first)) || (columns === rows + 1 && isSquareFrom(1, rows)))) {
    if (rows !== columns) {
      throw source.error(`${shape}; if the first column holds ids, name it, and if not, say "none"`, {
        setting: 'idColumn',
      });
    }
    source.warn(`took the first column as data, though it counts the rows; if it holds ids, set ${flag('idColumn')}`);
  }
  if (countsColumns) source.warn(`took the first row as data; if it is a header, set ${flag('header')}`);
  return grid;
}
