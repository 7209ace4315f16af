// Schemas for the options that many plugins share. Each accepts its own output, so a plugin can hand its parsed
// options to its plain factory.
import * as z from 'zod';
import { describeValue } from '../errors.ts';
import { MAX_DIMENSION } from '../limits.ts';
import { toDense, type DenseMatrix, type MatrixLike, type SparseMatrix } from '../matrix.ts';
import type { Vector } from '../vector.ts';
import { checkDenseSize, readMatrix, readSparse } from './read-matrix.ts';
import { isList, readVector, reader, refuse, refuseEntry } from './reader.ts';
import { firstRepeat } from './repeats.ts';

const LIST = { type: 'array', items: { type: 'number' } };
const ROWS = { type: 'array', items: LIST };

/** A number of coordinates or items. */
export const dimension = (): z.ZodInt => z.int().min(1).max(MAX_DIMENSION);

/** Finite numbers, copied into a vector. */
export const vector = (): z.ZodType<Vector, ArrayLike<number>> => reader(readVector, LIST);

/** One number for all, or one for each. */
export const numberOrVector = (): z.ZodType<number | Vector, number | ArrayLike<number>> =>
  reader(
    (input) =>
      isList(input) ? readVector(input) : Number.isFinite(input) ? (input as number) : refuseEntry([], input),
    { anyOf: [{ type: 'number' }, LIST] },
  );

/** A matrix in any accepted form, left dense or sparse as it came. */
export const matrix = (): z.ZodType<DenseMatrix | SparseMatrix, MatrixLike> =>
  reader((input) => readMatrix(input), ROWS);

/** A matrix in any accepted form, made dense. */
export const denseMatrix = (): z.ZodType<DenseMatrix, MatrixLike> =>
  reader((input) => {
    const read = readMatrix(input);
    checkDenseSize(read.rows, read.columns);
    return 'offsets' in read ? toDense(read) : read;
  }, ROWS);

/** A matrix in any accepted form, made sparse. */
export const sparseMatrix = (): z.ZodType<SparseMatrix, MatrixLike> => reader(readSparse, ROWS);

/** A distinct name for each item. */
export const labels = (): z.ZodType<readonly string[], readonly string[]> =>
  reader(
    (input) => {
      if (!Array.isArray(input)) refuse([], `expected an array of names, got ${describeValue(input)}`);
      const odd = input.findIndex((label) => typeof label !== 'string');
      if (odd >= 0) refuse([odd], `expected text, got ${describeValue(input[odd])}`);
      const repeat = firstRepeat(input as string[]);
      if (repeat >= 0) refuse([repeat], `${describeValue(input[repeat])} names two items`);
      return input as string[];
    },
    { type: 'array', items: { type: 'string' } },
  );

/** A function, which only a program can give. */
export const callback = <Signature extends (...args: never[]) => unknown>(): z.ZodType<Signature, Signature> =>
  reader(
    (input) =>
      typeof input === 'function'
        ? (input as Signature)
        : refuse([], `expected a function, got ${describeValue(input)}`),
    { description: 'A function: from the library only.' },
  );
