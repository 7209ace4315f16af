// Ids, codes and classes that are numbers pass for features, and then decide which items are near.
import type { DenseMatrix } from '@drsub/core';
import type { DataSettings } from '../options.ts';
import type { Source } from '../source.ts';
import { fullMatch } from '../table/columns.ts';
import { normalizeName } from '../table/head.ts';
import { endsInId, isCostName, isIdName, isNumberingName, isWeightName } from '../table/names.ts';
import type { TableHead } from '../table/table.ts';
import { flag, quote } from '../wording.ts';

const NO_FEATURE = fullMatch('labels?|class|target|category|cluster|timestamp|zip|(zip|post|postal)code');
/** Axes and the entries of an embedding share one unit, whatever their ranges. */
const AXIS = /^(?:[xyz]|lat|latitude|long?|lng|longitude)$|\[\d+\]$/i;
/** The share of the squared ranges from which one column leaves the others no say. */
const NEARLY_ALL = 0.99;

const columnOf = ({ rows, columns, values }: DenseMatrix, k: number): number[] =>
  Array.from({ length: rows }, (_, row) => values[row * columns + k]);

const isSuspectName = (name: string): boolean =>
  NO_FEATURE.test(normalizeName(name)) || isIdName(name) || endsInId(name) || isNumberingName(name);

/** Ids and row numbers are whole and rise all the way, which measurements seldom do. A few may rise by chance. */
function countsUpwards(values: readonly number[]): boolean {
  const longestStep = values.length < 10 ? 1 : Infinity;
  const rises = (value: number, i: number): boolean =>
    i === 0 || (value > values[i - 1] && value <= values[i - 1] + longestStep);
  return values.length >= 4 && values.every(Number.isInteger) && values.every(rises);
}

/** The feature that makes up nearly all of the distances, or −1. */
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
  return squares.findIndex((square) => square >= NEARLY_ALL * total && square < total);
}

/** Warns of each feature that may be none. `used` gives their columns in the table. */
export function warnOfSuspectFeatures(
  matrix: DenseMatrix,
  head: TableHead,
  used: readonly number[],
  source: Source,
  { idColumn, weightColumn }: DataSettings,
): void {
  const dominant = findDominant(matrix);
  const mayHoldIds = (k: number): boolean =>
    idColumn === undefined && used.length > 1 && (k === 0 || k === used.length - 1);
  const isPadded = (column: number): boolean => head.body.some(({ cells }) => /^0\d{3,}$/.test(cells.at(column) ?? ''));
  const padded = used.filter(isPadded);
  function reasonToDoubt(column: number, k: number): string | undefined {
    if (head.header?.[column] && isSuspectName(head.header[column])) return 'in spite of its name';
    // Where every column has them, the zeros only pad the numbers to one width.
    if (padded.length < used.length && padded.includes(column)) return 'though it has leading zeros, as codes do';
    if (mayHoldIds(k) && countsUpwards(columnOf(matrix, k))) return 'though it counts upwards';
    return k === dominant && !AXIS.test(head.header?.[column] ?? '')
      ? 'and it makes up nearly all of the distances, unless you rescale it'
      : undefined;
  }
  used.forEach((column, k) => {
    const own = head.header?.[column] ?? '';
    const name = own ? quote(own) : 'this column';
    const drop = flag('dropColumns');
    const warn = (message: string): void => source.warn(`took ${name} as a feature${message}`, { column });
    if (used.length > 1 && isWeightName(own) && weightColumn === undefined) {
      warn(`; if it says how much each row counts, name it in ${flag('weightColumn')}, or else in ${drop}`);
      return;
    }
    if (used.length > 1 && isCostName(own)) {
      warn(`; if it is what an item costs, give this file as ${flag('costs')} too, or name it in ${drop}`);
      return;
    }
    const doubt = reasonToDoubt(column, k);
    const mayWeigh = k === dominant && weightColumn === undefined ? `, ${flag('weightColumn')}` : '';
    if (doubt !== undefined) warn(`, ${doubt}; if it is none, name it in ${drop}${mayWeigh} or ${flag('idColumn')}`);
  });
}
