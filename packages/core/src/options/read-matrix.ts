import { describeValue } from '../errors.ts';
import { MAX_DENSE_ENTRIES, MAX_DIMENSION } from '../limits.ts';
import { toSparse, type DenseMatrix, type IndexedMatrix, type SparseMatrix } from '../matrix.ts';
import { areSurelyFinite, isList, readNumbers, refuse, refuseEntry } from './reader.ts';
import { isRecord } from './slot.ts';

export function checkDenseSize(rows: number, columns: number): void {
  if (rows * columns <= MAX_DENSE_ENTRIES) return;
  const gibibytes = ((8 * rows * columns) / 2 ** 30).toFixed(1);
  refuse([], `a dense ${rows} × ${columns} matrix takes ${gibibytes} GiB; the limit is 2 GiB`, 'too-large');
}

/** Which numbers a matrix may hold. */
type Allowed = (entry: unknown) => boolean;

/** Checks a matrix in any accepted form. One that is already dense or sparse, in double precision, is not copied. */
export function readMatrix(input: unknown, allowed: Allowed = Number.isFinite): DenseMatrix | SparseMatrix {
  if (Array.isArray(input)) return fromRows(input, allowed);
  if (isRecord(input) && isCount(input.rows) && isCount(input.columns)) {
    if (input.columns > MAX_DIMENSION) refuse([], `has more than ${MAX_DIMENSION} columns`, 'too-large');
    if (input.rows > MAX_DENSE_ENTRIES) refuse([], `has more than ${MAX_DENSE_ENTRIES} rows`, 'too-large');
    if (typeof input.get === 'function') return fromIndexed(input as unknown as IndexedMatrix, allowed);
    if (isTyped(input.values, 'Float32Array')) {
      const { rows, columns, offsets, indices } = input;
      if (offsets === undefined) checkDenseSize(rows, columns);
      const values = new Float64Array(input.values as Float32Array);
      return readMatrix({ rows, columns, values, ...(offsets !== undefined && { offsets, indices }) }, allowed);
    }
    if (!isTyped(input.values, 'Float64Array')) {
      refuse(['values'], `expected a Float64Array or a Float32Array, got ${describeValue(input.values)}`);
    }
    if (input.offsets === undefined) return checkDense(input as unknown as DenseMatrix, allowed);
    if (isTyped(input.offsets, 'Int32Array') && isTyped(input.indices, 'Int32Array')) {
      return checkSparse(input as unknown as SparseMatrix, allowed);
    }
    refuse([], 'the "offsets" and "indices" of a sparse matrix must each be an Int32Array');
  }
  if (isList(input)) refuse([], 'a flat array has no shape: give it as { rows, columns, values }');
  refuse([], `expected a matrix, as an array of rows, got ${describeValue(input)}`);
}

export function readSparse(input: unknown): SparseMatrix {
  const read = readMatrix(input);
  return 'offsets' in read ? read : toSparse(read);
}

const isCount = (value: unknown): value is number => Number.isInteger(value) && (value as number) >= 0;

const isTyped = (value: unknown, type: string): boolean => Object.prototype.toString.call(value) === `[object ${type}]`;

function fromRows(input: readonly unknown[], allowed: Allowed): DenseMatrix {
  const lists = Array.from(input, (list, row) =>
    isList(list) ? list : refuse([row], `expected a row of numbers, got ${describeValue(list)}`),
  );
  const columns = lists.at(0)?.length ?? 0;
  const ragged = lists.findIndex(({ length }) => length !== columns);
  if (ragged >= 0) {
    refuse([ragged], `row ${ragged} has ${lists[ragged].length} entries, but row 0 has ${columns}`, 'size-mismatch');
  }
  checkDenseSize(lists.length, columns);
  const values = new Float64Array(lists.length * columns);
  lists.forEach((list, row) => readNumbers(list, [row], values, row * columns, allowed));
  return { rows: lists.length, columns, values };
}

function fromIndexed(matrix: IndexedMatrix, allowed: Allowed): DenseMatrix {
  const { rows, columns } = matrix;
  checkDenseSize(rows, columns);
  const values = new Float64Array(rows * columns);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      // Checked before it is stored, which would turn null into 0 and "3" into 3.
      const entry = matrix.get(row, column);
      if (!allowed(entry)) refuseEntry([row, column], entry);
      values[row * columns + column] = entry;
    }
  }
  return { rows, columns, values };
}

function checkDense(matrix: DenseMatrix, allowed: Allowed): DenseMatrix {
  const { rows, columns, values } = matrix;
  if (values.length !== rows * columns) {
    refuse(['values'], `has ${values.length} entries, not ${rows} × ${columns}`, 'size-mismatch');
  }
  if (areSurelyFinite(values)) return matrix;
  for (let k = 0; k < values.length; k++) {
    if (!Number.isFinite(values[k]) && !allowed(values[k]))
      refuseEntry([Math.floor(k / columns), k % columns], values[k]);
  }
  return matrix;
}

function checkSparse(matrix: SparseMatrix, allowed: Allowed): SparseMatrix {
  const { rows, columns, offsets, indices, values } = matrix;
  const spansAll = offsets.length === rows + 1 && offsets[0] === 0 && offsets[rows] === values.length;
  if (!spansAll || indices.length !== values.length || offsets.some((end, i) => i > 0 && end < offsets[i - 1])) {
    refuse(['offsets'], `must be ${rows + 1} rising numbers from 0 to the number of entries`, 'size-mismatch');
  }
  const lastRowOf = new Int32Array(columns).fill(-1);
  for (let row = 0; row < rows; row++) {
    for (let k = offsets[row]; k < offsets[row + 1]; k++) {
      const column = indices[k];
      if (column < 0 || column >= columns) refuse(['indices', k], `${column} is not one of ${columns} columns`);
      if (lastRowOf[column] === row) refuse([row, column], 'this entry is given twice');
      if (!allowed(values[k])) refuseEntry([row, column], values[k]);
      lastRowOf[column] = row;
    }
  }
  return matrix;
}
