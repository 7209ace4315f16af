// Ids, codes and classes that are numbers pass for features, and then decide which items are near.
import type { DenseMatrix } from '@drsub/core';
import type { DataSettings } from '../options.ts';
import type { Source } from '../source.ts';
import { fullMatch } from '../table/columns.ts';
import { normalizeName } from '../table/head.ts';
import type { TableHead } from '../table/table.ts';
import { flag, quote } from '../wording.ts';
import { ENDS_IN_ID } from './feature-columns.ts';
import { ID_NAME } from './labelled-matrix.ts';

const NO_FEATURE = fullMatch('labels?|class|target|category|cluster|timestamp|zip|(zip|post|postal)code');
const ENDS_IN_NUMBER = /[\s_.-](?:no|nr|code)\.?$/i;
/** The share of the squared ranges from which one column leaves the others no say. */
const NEARLY_ALL = 0.99;

const columnOf = ({ rows, columns, values }: DenseMatrix, k: number): number[] =>
  Array.from({ length: rows }, (_, row) => values[row * columns + k]);

const isSuspectName = (name: string): boolean =>
  NO_FEATURE.test(normalizeName(name)) ||
  ID_NAME.test(normalizeName(name)) ||
  ENDS_IN_ID.test(name) ||
  ENDS_IN_NUMBER.test(name);

/** Ids and row numbers are whole and rise all the way, which measurements seldom do. A few may rise by chance. */
function countsUpwards(values: readonly number[]): boolean {
  const longestStep = values.length < 10 ? 1 : Infinity;
  const rises = (value: number, i: number): boolean =>
    i === 0 || (value > values[i - 1] && value <= values[i - 1] + longestStep);
  return values.length >= 4 && values.every(Number.isInteger) && values.every(rises);
}

/** The feature of large whole numbers that makes up nearly all of the distances, or −1. */
function findDominant(matrix: DenseMatrix): number {
  const { rows, columns, values } = matrix;
  const [lows, highs] = [values.slice(0, columns), values.slice(0, columns)];
  for (let at = 0; at < rows * columns; at += columns) {
    for (let k = 0; k < columns; k++) {
      const value = values[at + k];
      if (value < lows[k]) lows[k] = value;
      else if (value > highs[k]) highs[k] = value;
    }
  }
  const squares = highs.map((high, k) => (high - lows[k]) ** 2);
  const total = squares.reduce((sum, square) => sum + square);
  const k = squares.findIndex((square) => square >= 100 ** 2 && square >= NEARLY_ALL * total && square < total);
  return k >= 0 && columnOf(matrix, k).every(Number.isInteger) ? k : -1;
}

/** Warns of each feature that may be none. `used` gives their columns in the table. */
export function warnOfSuspectFeatures(
  matrix: DenseMatrix,
  head: TableHead,
  used: readonly number[],
  source: Source,
  { idColumn }: DataSettings,
): void {
  const dominant = findDominant(matrix);
  const mayHoldIds = (k: number): boolean =>
    idColumn === undefined && used.length > 1 && (k === 0 || k === used.length - 1);
  const isPadded = (column: number): boolean => head.body.some(({ cells }) => /^0\d{3,}$/.test(cells.at(column) ?? ''));
  const padded = used.filter(isPadded);
  function doubtOf(column: number, k: number): string | undefined {
    if (head.header?.[column] && isSuspectName(head.header[column])) return 'in spite of its name';
    // Where every column has them, the zeros only pad the numbers to one width.
    if (padded.length < used.length && padded.includes(column)) return 'though it has leading zeros, as codes do';
    if (mayHoldIds(k) && countsUpwards(columnOf(matrix, k))) return 'though it counts upwards';
    return k === dominant ? 'and it makes up nearly all of the distances, since columns are not rescaled' : undefined;
  }
  used.forEach((column, k) => {
    const doubt = doubtOf(column, k);
    if (doubt === undefined) return;
    const name = head.header?.[column] ? quote(head.header[column]) : 'this column';
    const advice = `if it is none, name it in ${flag('dropColumns')} or ${flag('idColumn')}`;
    source.warn(`took ${name} as a feature, ${doubt}; ${advice}`, { column });
  });
}
