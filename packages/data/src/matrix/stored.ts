import type { DenseMatrix, SparseMatrix } from '@drsub/core';
import { checkDense } from '../dense/size.ts';
import { LIMITS } from '../limits.ts';
import type { Place, Source } from '../source.ts';
import { formatCount } from '../wording.ts';
import { Triples, inOrder } from './triples.ts';

export type VisitEntry = (row: number, column: number, value: number, line?: number) => void;

/** A matrix in a format that states its shape first. */
export interface Stored {
  readonly source: Source;
  readonly rows: number;
  readonly columns: number;
  /** Whether entries may be left out. */
  readonly sparse: boolean;
  /** Whether the entries have no values, and so count as 1. */
  readonly pattern: boolean;
  /** The label of the first row: 1 where the file writes the numbers of its rows, and else 0. */
  readonly base: number;
  /** Visits every entry, and in a symmetric file its mirror image too. Values are as stored, so NaN is possible. */
  scan(visit: VisitEntry): Promise<void>;
  /** In place of `scan`: writes all entries, row by row, where the format can do so without a call for each. */
  readonly fill?: (values: Float64Array) => Promise<void>;
  /** The first entries in the file's order, where the format can give them without a scan. */
  readonly sample?: () => ArrayLike<number>;
}

export function checkShape(rows: number, columns: number, source: Source, line?: number): void {
  if (rows === 0 || columns === 0) throw source.error(`is empty: its shape is ${rows} × ${columns}`, { line });
  if (Math.max(rows, columns) <= LIMITS.ids) return;
  const message = `is ${formatCount(rows)} × ${formatCount(columns)}, over the limit of ${formatCount(LIMITS.ids)} rows or columns`;
  throw source.error(message, { line, code: 'too-large' });
}

export const negative = (noun: string, value: number, source: Source, place: Place, at = ''): Error =>
  source.error(`${at}the ${noun} ${value} is negative, and must be 0 or more`, place);

/** The error for an entry that is not finite, or else is negative. */
export function badEntry(
  { source }: Stored,
  noun: string,
  ...[row, column, value, line]: Parameters<VisitEntry>
): Error {
  const at = `row ${row + 1}, column ${column + 1}: `;
  if (Number.isFinite(value)) return negative(noun, value, source, { line }, at);
  return source.error(`${at}expected a finite number, got ${value}`, { line });
}

/** Visits the entries, which must be finite and 0 or more. */
export function scanNonNegative(stored: Stored, noun: string, visit: VisitEntry): Promise<void> {
  return stored.scan((row, column, value, line) => {
    if (!(value >= 0 && value < Infinity)) throw badEntry(stored, noun, row, column, value, line);
    visit(row, column, value, line);
  });
}

export const givenTwice = ({ source }: Stored, row: number, column: number, line?: number): Error =>
  source.error(`row ${row + 1}, column ${column + 1} is given twice`, { line });

export async function readSparse(stored: Stored, noun: string): Promise<SparseMatrix> {
  const triples = new Triples(stored.source, 'entries');
  await scanNonNegative(stored, noun, (row, column, value, line) => {
    if (value > 0) triples.add(row, column, value, line);
  });
  const { matrix, first } = triples.finish(inOrder(stored.rows), inOrder(stored.columns));
  if (first) throw givenTwice(stored, first.row, first.column);
  return matrix;
}

function visitAll({ rows, columns, values }: DenseMatrix, visit: VisitEntry): void {
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) visit(row, column, values[at++]);
  }
}

/** An entry that a sparse file leaves out is NaN. `check` throws at an entry that is not acceptable. */
export async function readDense(stored: Stored, check: VisitEntry): Promise<DenseMatrix> {
  const { source, rows, columns, sparse } = stored;
  checkDense(rows, columns, source);
  const values = new Float64Array(rows * columns);
  if (stored.fill) {
    await stored.fill(values);
    visitAll({ rows, columns, values }, check);
    return { rows, columns, values };
  }
  if (sparse) values.fill(NaN);
  await stored.scan((row, column, value, line) => {
    check(row, column, value, line);
    if (sparse && !Number.isNaN(values[row * columns + column])) throw givenTwice(stored, row, column, line);
    values[row * columns + column] = value;
  });
  return { rows, columns, values };
}
