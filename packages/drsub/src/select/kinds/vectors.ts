// Further rows in the space of the items: a query, or what is to be avoided.
import type { DenseMatrix } from '@drsub/core';
import { isList, readMatrix, readVector, refuse } from '@drsub/core/internal';
import type { Data } from '@drsub/data';
import { counted } from '@drsub/data/internal';
import type { Warn } from '../call.ts';
import { within } from '../errors.ts';
import { denseOf } from '../matrices.ts';
import { aligned, type Columns } from './columns.ts';
import { isRead, type Items } from './items.ts';

export type Table = Columns & Pick<Items, 'labels'> & Partial<Pick<Data<'features'>, 'weights'>>;

/** Features, as a matrix or as a reader of `drsub/data` gave them. */
export function featuresOf(given: unknown): Table {
  if (!isRead(given)) return { features: denseOf(readMatrix(given)) };
  if (given.kind !== 'features') refuse([], `this was read as ${given.kind ?? 'ratings'}`);
  return given as unknown as Table;
}

function tableOf(given: unknown, columns: number): Columns {
  if (isList(given) && given.length > 0 && !isList(given[0]))
    return { features: { rows: 1, columns: given.length, values: readVector(given) } };
  const table = featuresOf(given);
  // A file may hold one vector from top to bottom.
  const isColumn = isRead(given) && table.features.columns === 1 && table.features.rows === columns;
  return isColumn ? { features: { ...table.features, rows: 1, columns } } : table;
}

/** A vector, or a matrix of them, with the columns of the items' own table. */
export function rowsLike(items: Columns, name: string, given: unknown, warn: Warn): DenseMatrix {
  const { columns } = items.features;
  const table = within(name, () => tableOf(given, columns));
  const rows = aligned(table, items, warn, { name, others: 'the items' });
  if (rows.rows === 0 || rows.columns === columns) return rows;
  refuse([name], `has ${counted(rows.columns, 'feature')}, but the items have ${columns}`, 'size-mismatch');
}

export function stacked(top: DenseMatrix, bottom: DenseMatrix): DenseMatrix {
  const values = new Float64Array(top.values.length + bottom.values.length);
  values.set(top.values);
  values.set(bottom.values, top.values.length);
  return { rows: top.rows + bottom.rows, columns: top.columns, values };
}
