// Features with too many pairs to store as a matter of course.
import { DrsubError, type DenseMatrix, type Vector } from '@drsub/core';
import { MAX_DENSE_ENTRIES, Sums, once } from '@drsub/core/internal';
import { itemsOf } from '@drsub/core/vector';
import { largestIn, nearestAmong, spanOf, type Space } from '@drsub/similarity';
import { checkTotal, fromFeatures } from './build-table.ts';
import type { Table } from './table.ts';

interface UnstoredTable extends Table {
  /** D. */
  readonly largest: () => number;
}

export const canBeStored = (rows: number, items: number): boolean => rows * items <= MAX_DENSE_ENTRIES;

/** The value of a set needs no table. A method that reads one has it made on first use, if that can be done. */
export function unstoredTable(space: Space, weights: Vector | undefined): UnstoredTable {
  const [rows, columns] = [space.served.rows, space.sites.rows];
  const span = spanOf(space);
  checkTotal(span, weights, rows);
  const isWhole = once(() => hasWholeDistances(space) && span < 2 ** 40 && (weights?.every(Number.isInteger) ?? true));
  // Beyond that size, finding the largest distance would cost more than the selection.
  const largest = once(() => (canBeStored(rows, columns) ? largestIn(space) : isWhole() ? Math.ceil(span) : span));
  let table: Table | undefined;
  const stored = (): Table =>
    (table ??= canBeStored(rows, columns) ? fromFeatures(space, weights) : refuse(rows, columns));
  let last = { key: '', value: 0 };
  return {
    rows,
    columns,
    size: rows * columns,
    largest,
    grain: () => (table ? table.grain() : isWhole() ? 1 : undefined),
    ranked: () => stored().ranked(),
    byItem: () => stored().byItem(),
    valueOfSet(corner) {
      if (table) return table.valueOfSet(corner);
      const items = itemsOf(corner);
      const key = items.join();
      if (key === '') return 0;
      if (key === last.key) return last.value;
      const [total, top] = [new Sums(1), largest()];
      nearestAmong(space, items).distances.forEach((distance, row) =>
        total.add(0, (weights?.[row] ?? 1) * (top - distance)),
      );
      return (last = { key, value: total.get(0) }).value;
    },
  };
}

function hasWholeDistances({ served, sites, metric }: Space): boolean {
  const isWhole = ({ values }: DenseMatrix): boolean => values.every(Number.isInteger);
  return metric.scale === 1 && isWhole(served) && (sites === served || isWhole(sites));
}

function refuse(rows: number, columns: number): never {
  const message =
    `this needs a table of all ${rows} × ${columns} pairs, and one holds at most ${MAX_DENSE_ENTRIES}. The method "auto" ` +
    'needs none where it chooses a set for facility location with nothing added, neither a query nor items to avoid';
  throw new DrsubError({ code: 'too-large', plugin: 'facility-location', path: ['features'], message });
}
