// From what the user gave, features or utilities, to a table.
import { DrsubError, type DenseMatrix, type Vector } from '@drsub/core';
import { mapEntries } from '@drsub/core/internal';
import { toSparse } from '@drsub/core/vector';
import { MOST_NARROW, rowExcess } from '@drsub/kernels';
import { similaritiesIn, type Space } from '@drsub/similarity';
import { firstNegative, invalid, placeOf } from '../inputs.ts';
import type { Matrix } from '../similarities.ts';
import { isBetterDense } from './columns.ts';
import { entriesToRank } from './ranking.ts';
import { denseTable, sparseTable, type Table } from './table.ts';

const plugin = 'facility-location';

/** w·(D − d) for each pair, written straight into the table that a search reads. */
export function fromFeatures(space: Space, weights: Vector | undefined): Table {
  const shape = { rows: space.served.rows, columns: space.sites.rows };
  const { table, largest, whole } = similaritiesIn(space, weights);
  checkTotal(largest, weights, shape.rows);
  return denseTable(table, shape, whole && largest <= Number.MAX_SAFE_INTEGER);
}

export function checkTotal(largest: number, weights: Vector | undefined, rows: number): void {
  const total = weights?.reduce((sum, weight) => sum + weight) ?? rows;
  if (!(largest * total < Infinity)) invalid(plugin, ['features'], 'their distances overflow; scale them down');
}

/** A copy of the utilities, in the form that suits them. */
export function fromUtility(
  given: Matrix,
  weights: Vector | undefined,
  allowNegative: boolean,
): Table & { readonly negative: boolean } {
  const utility = weights ? mapEntries(given, (value, row) => weights[row] * value) : given;
  const found = statisticsOf(utility.values);
  const { negative, whole } = found;
  if (negative && !allowNegative) refuseNegative(given);
  if ('offsets' in utility) return { ...sparseTable(entriesToRank(utility), whole), negative };
  if (!negative && isBetterDense(utility, found.nonZeros)) return { ...copiedTable(utility, found), negative };
  return { ...sparseTable(negative ? entriesToRank(toSparse(utility)) : toSparse(utility), whole), negative };
}

function refuseNegative(utility: Matrix): never {
  const k = firstNegative(utility.values);
  const message =
    `${utility.values[k]} is negative, so the function may not be submodular. ` +
    'Shift the utilities up, or set allowNonSubmodular to go on with no guarantee.';
  throw new DrsubError({ code: 'not-submodular', plugin, path: ['utility', ...placeOf(utility, k)], message });
}

/** What one pass over the utilities shows. */
interface Statistics {
  readonly negative: boolean;
  readonly nonZeros: number;
  readonly largest: number;
  /** Whether all are whole numbers below 2³¹ in size. */
  readonly whole: boolean;
}

function statisticsOf(values: Vector): Statistics {
  let negative = false;
  let nonZeros = 0;
  let largest = 0;
  let whole = true;
  for (let k = 0; k < values.length; k++) {
    const value = values[k];
    if (value < 0) negative = true;
    if (value !== 0) nonZeros++;
    if (value > largest) largest = value;
    if (value !== (value | 0)) whole = false;
  }
  return { negative, nonZeros, largest, whole };
}

/** So many rows are read side by side, which keeps their cache lines at hand until they are used up. */
const BAND = 64;

/** A dense table with a copy of utilities that are not negative. */
function copiedTable(utility: DenseMatrix, { whole, largest, nonZeros }: Statistics): Table {
  const { rows, columns, values } = utility;
  const kernel = rowExcess({ rows: columns, columns: rows, narrow: whole && largest <= MOST_NARROW });
  const out = kernel.values;
  for (let first = 0; first < rows; first += BAND) {
    const last = Math.min(rows, first + BAND);
    for (let column = 0; column < columns; column++) {
      for (let row = first; row < last; row++) out[column * rows + row] = values[row * columns + column];
    }
  }
  return { ...denseTable(kernel, utility, whole), size: nonZeros };
}
