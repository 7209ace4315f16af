import { schemas, type Bounds, type LinearRows, type Path } from '@drsub/core';
import type { DenseMatrix, SparseMatrix, Vector } from '@drsub/core';
import { checkLength } from '@drsub/core/internal';
import { largestMagnitude, toSparse } from '@drsub/core/vector';
import * as z from 'zod';
import { dimensionOption, rangeOptions, readRange } from '../options.ts';
import type { Row } from '../rows.ts';
import { refuse } from './errors.ts';

export const options = z.strictObject({
  A: schemas.matrix().optional().describe('The inequalities Ax ≤ b, a row for each.'),
  b: schemas.vector().optional().describe('The limit of each row of A.'),
  Aeq: schemas.matrix().optional().describe('The equalities Aeq·x = beq, a row for each.'),
  beq: schemas.vector().optional().describe('The value of each row of Aeq.'),
  ...rangeOptions,
  dimension: dimensionOption,
});

/** The solvers are dense: they hold rows × columns numbers, and factor blocks as wide as the lesser of the two. */
const MAX_ENTRIES = 2 ** 24;
const MAX_RANK = 1000;
/** Sums of squares of coordinates must stay finite. */
const MAX_BOUND = 1e100;

/** One inequality, and where the user wrote it. */
export interface Inequality extends Omit<Row, 'equality'> {
  readonly path: Path;
}

/** Checks that the options fit one another and the size limit. */
export function readPolytope(given: z.output<typeof options>): { linear: LinearRows; box: Bounds } {
  const widths = [given.A, given.Aeq].map((matrix) => (matrix?.rows ? matrix.columns : undefined));
  const lengths = [given.lower, given.upper].map((side) => (typeof side === 'number' ? undefined : side.length));
  const dimension = [given.dimension, ...widths, ...lengths].find((size) => size !== undefined);
  if (!dimension) refuse('invalid-input', ['dimension'], 'this is required where no row or bound gives it');

  const rows = (given.A?.rows ?? 0) + 2 * (given.Aeq?.rows ?? 0);
  if (rows * dimension > MAX_ENTRIES || Math.min(rows, dimension) > MAX_RANK) {
    const limit = `at most ${MAX_ENTRIES} entries, and at most ${MAX_RANK} rows or at most ${MAX_RANK} columns`;
    const message = `${rows} rows (an equality counts twice) by ${dimension} columns is too large: a polytope has ${limit}`;
    refuse('too-large', [given.A ? 'A' : 'Aeq'], message);
  }
  const [A, b] = readRows(given.A, given.b, dimension, 'A', 'b');
  const [Aeq, beq] = readRows(given.Aeq, given.beq, dimension, 'Aeq', 'beq');
  const box = readRange(given, dimension, 'polytope');
  for (const name of ['lower', 'upper'] as const) {
    const huge = box[name].find((bound) => Math.abs(bound) > MAX_BOUND);
    if (huge !== undefined) refuse('invalid-input', [name], `must lie within ±${MAX_BOUND}, got ${huge}`);
  }
  return { linear: { A, b, Aeq, beq }, box };
}

function readRows(
  matrix: DenseMatrix | SparseMatrix | undefined,
  limits: Vector | undefined,
  columns: number,
  name: string,
  limitsName: string,
): [SparseMatrix, Vector] {
  if (!matrix && limits?.length) refuse('invalid-input', [name], `this is required where ${limitsName} is given`);
  if (matrix?.rows && !limits) refuse('invalid-input', [limitsName], `this is required where ${name} is given`);
  checkLength(limits?.length ?? 0, matrix?.rows ?? 0, `one for each row of ${name}`, 'polytope', [limitsName]);
  if (!matrix?.rows || !limits) return [toSparse({ rows: 0, columns, values: new Float64Array() }), new Float64Array()];
  checkLength(matrix.columns, columns, 'one for each coordinate', 'polytope', [name, 0]);
  if (!('offsets' in matrix)) return [toSparse(matrix), limits];
  const { rows, offsets, indices, values } = matrix;
  return [{ rows, columns, offsets: offsets.slice(), indices: indices.slice(), values: values.slice() }, limits];
}

/** Every row as an inequality, and each equality as two. Scaling by a power of two is exact and prevents overflow. */
export function inequalitiesOf({ A, b, Aeq, beq }: LinearRows): Inequality[] {
  const rowsOf = (matrix: SparseMatrix, limits: Vector, name: string, sign: number): Inequality[] =>
    Array.from(limits, (limit, i) => {
      const [from, to] = [matrix.offsets[i], matrix.offsets[i + 1]];
      const values = matrix.values.subarray(from, to);
      const largest = largestMagnitude(values);
      const extreme = largest > 1e100 || (largest > 0 && largest < 1e-100);
      const scale = sign * (extreme ? 2 ** Math.floor(Math.log2(largest) - 1e-9) || largest : 1);
      return {
        indices: matrix.indices.subarray(from, to),
        values: scale === 1 ? values : values.map((entry) => entry / scale),
        limit: limit / scale,
        path: [name, i],
      };
    });
  return [...rowsOf(A, b, 'A', 1), ...rowsOf(Aeq, beq, 'Aeq', 1), ...rowsOf(Aeq, beq, 'Aeq', -1)];
}
