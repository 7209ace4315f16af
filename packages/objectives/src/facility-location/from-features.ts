import { DrsubError, type DenseMatrix } from '@drsub/core';
import { MAX_DENSE_ENTRIES } from '@drsub/core/internal';
import { similaritiesBetween, type Metric } from '@drsub/similarity';
import { invalid } from '../inputs.ts';
import { denseTable } from './dense-table.ts';
import type { Table } from './table.ts';

const plugin = 'facility-location';

const MOST_ITEMS = Math.sqrt(MAX_DENSE_ENTRIES);

/** D − d for each pair of items, written straight into the table that a search reads. Each item is a user too. */
export function fromFeatures(features: DenseMatrix, metric: Metric, labels: readonly string[] | undefined): Table {
  const { rows } = features;
  if (rows > MOST_ITEMS) {
    const message =
      `has ${rows} items, and all pairs can be compared for at most ${MOST_ITEMS}. ` +
      "Take a sample, or give each item's nearest neighbours as a sparse utility.";
    throw new DrsubError({ code: 'too-large', plugin, path: ['features'], message });
  }
  const { table, largest, whole } = similaritiesBetween(features, metric, { plugin, labels });
  if (largest * rows === Infinity) invalid(plugin, ['features'], 'their squared distances overflow; scale them down');
  return denseTable(table, { rows, columns: rows }, whole && largest <= Number.MAX_SAFE_INTEGER);
}
