// The order in which greedy would take a set's items, where the pairs are not stored.
import type { DenseMatrix, Vector } from '@drsub/core';
import { finished, greedyOrder, type Pricing } from '@drsub/core/internal';
import { rowExcess } from '@drsub/kernels';
import { Space } from '@drsub/similarity';
import { fromFeatures } from './build-table.ts';
import { objectiveOf } from './objective.ts';
import { denseTable, type Table } from './table.ts';

/** Greedy ranks a set on all the rows up to so many pairs. Beyond, each item stands for its rows, if the items are so few. */
const RANKED = { pairs: 2 ** 23, cells: 4096 };

/** `radii` are the reduced distances within which the rows have any utility. The largest sets go by contribution. */
export function greedyRanking(chosen: readonly number[], pricing: Pricing, space: Space, radii: Vector): number[] {
  if (chosen.length < 2) return [...chosen];
  const places = [...chosen.keys()];
  const isTooLarge = pricing.rows * chosen.length > RANKED.pairs;
  if (isTooLarge && chosen.length > RANKED.cells) {
    const losses = pricing.contributions(chosen);
    return places.sort((a, b) => losses[b] - losses[a]).map((place) => chosen[place]);
  }
  const table = isTooLarge ? cellsOf(chosen, pricing, space) : tableOf(chosen, pricing, space, radii);
  return greedyOrder(objectiveOf(table, 1), places).map((place) => chosen[place]);
}

/** The utilities of some items alone. */
function tableOf(chosen: readonly number[], pricing: Pricing, { index, metric }: Space, radii: Vector): Table {
  const { rows, weights, dearest } = pricing;
  const kernel = rowExcess({ rows: chosen.length, columns: rows });
  const { values } = kernel;
  const { places, distances } = index;
  const steps = index.within(Int32Array.from(chosen), radii, (listed, count) => {
    for (let k = 0; k < count; k++) {
      const row = places[k];
      values[listed * rows + row] = Math.max(0, dearest[row] - weights[row] * metric.fromReduced(distances[k]));
    }
  });
  finished(steps);
  return denseTable(kernel, { rows, columns: chosen.length }, false);
}

/** The same, as if every row lay at its nearest item. */
function cellsOf(chosen: readonly number[], { weights }: Pricing, { sites, metric, index }: Space): Table {
  const cells = new Map(chosen.map((item) => [item, 0]));
  finished(index.nearest(chosen, 1)).items.forEach((item, row) =>
    cells.set(item, (cells.get(item) ?? 0) + weights[row]),
  );
  return fromFeatures(new Space(metric, rowsAt(sites, chosen)), Float64Array.from(cells.values()));
}

function rowsAt({ columns, values }: DenseMatrix, rows: readonly number[]): DenseMatrix {
  const taken = new Float64Array(rows.length * columns);
  rows.forEach((row, place) => taken.set(values.subarray(row * columns, (row + 1) * columns), place * columns));
  return { rows: rows.length, columns, values: taken };
}
