import { DrsubError, type DenseMatrix } from '@drsub/core';
import { MAX_DENSE_ENTRIES, describeValue } from '@drsub/core/internal';
import { largestMagnitude, norm } from '@drsub/core/vector';
import { closeness } from '@drsub/kernels';
import { invalid } from '../inputs.ts';
import { denseTable } from './dense-table.ts';
import type { Table } from './table.ts';

const plugin = 'facility-location';

const MOST_ITEMS = Math.sqrt(MAX_DENSE_ENTRIES);

/** D − d for each pair of items, written straight into the table that a search reads. Each item is a user too. */
export function fromFeatures(features: DenseMatrix, cosine: boolean, labels: readonly string[] | undefined): Table {
  const { rows } = features;
  if (rows > MOST_ITEMS) {
    const message =
      `has ${rows} items, and all pairs can be compared for at most ${MOST_ITEMS}. ` +
      "Take a sample, or give each item's nearest neighbours as a sparse utility.";
    throw new DrsubError({ code: 'too-large', plugin, path: ['features'], message });
  }
  // Between unit vectors, 1 − cos is half the squared distance.
  const { table, largest, whole } = cosine ? closeness(directionsOf(features, labels), 0.5) : closeness(features, 1);
  if (largest * rows === Infinity) invalid(plugin, ['features'], 'their squared distances overflow; scale them down');
  return denseTable(table, { rows, columns: rows }, whole && largest <= Number.MAX_SAFE_INTEGER);
}

function directionsOf(features: DenseMatrix, labels: readonly string[] | undefined): DenseMatrix {
  const { rows, columns } = features;
  const values = features.values.slice();
  for (let item = 0; item < rows; item++) {
    const row = values.subarray(item * columns, (item + 1) * columns);
    // Dividing by the largest entry first keeps the length itself from overflowing.
    const largest = largestMagnitude(row);
    if (largest === 0) {
      const name = describeValue(labels?.[item] ?? item);
      invalid(plugin, ['features', item], `item ${name} is all zeros, and so has no cosine with another`);
    }
    for (let k = 0; k < columns; k++) row[k] /= largest;
    const length = norm(row);
    for (let k = 0; k < columns; k++) row[k] /= length;
  }
  return { rows, columns, values };
}
