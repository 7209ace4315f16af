import { DrsubError, type DenseMatrix, type SparseMatrix } from '@drsub/core';
import { toSparse } from '@drsub/core/vector';
import { firstNegative, placeOf } from '../inputs.ts';
import { isBetterDense } from './columns.ts';
import { copiedTable } from './dense-table.ts';
import { entriesToRank } from './ranking.ts';
import { sparseTable } from './sparse-table.ts';
import { survey } from './survey.ts';
import type { Table } from './table.ts';

type Utility = DenseMatrix | SparseMatrix;

/** A copy of the utilities, in the form that suits them. */
export function fromUtility(utility: Utility, allowNegative: boolean): Table & { readonly negative: boolean } {
  const found = survey(utility.values);
  const { negative, whole } = found;
  if (negative && !allowNegative) refuseNegative(utility);
  if ('offsets' in utility) return { ...sparseTable(entriesToRank(utility), whole), negative };
  if (!negative && isBetterDense(utility, found.nonZeros)) return { ...copiedTable(utility, found), negative };
  return { ...sparseTable(negative ? entriesToRank(toSparse(utility)) : toSparse(utility), whole), negative };
}

function refuseNegative(utility: Utility): never {
  const k = firstNegative(utility.values);
  const place = 'offsets' in utility ? placeOf(utility, k) : [Math.floor(k / utility.columns), k % utility.columns];
  const message =
    `${utility.values[k]} is negative, so the function may not be submodular. ` +
    'Shift the utilities up, or set allowNonSubmodular to go on with no guarantee.';
  throw new DrsubError({ code: 'not-submodular', plugin: 'facility-location', path: ['utility', ...place], message });
}
