import type { MaximaLessCosts, SparseMatrix } from '@drsub/core';
import { maximaOf } from '@drsub/core/internal';
import { addScaled } from '@drsub/core/vector';
import type { Part } from './part.ts';

interface Table {
  readonly utility: SparseMatrix;
  readonly divisor: number;
}

/** A weighted sum as one sum of maxima less costs, if each part is one. Only a part with no rows may count negatively. */
export function summedMaxima(parts: readonly Part[], dimension: number): MaximaLessCosts | undefined {
  const costs = new Float64Array(dimension);
  const tables: Table[] = [];
  let constant = 0;
  for (const { objective, weight } of parts) {
    const own = maximaOf(objective);
    if (!own || (own.utility.rows > 0 && weight < 0)) return undefined;
    if (own.utility.rows > 0) tables.push({ utility: own.utility, divisor: own.divisor / weight });
    addScaled(costs, weight, own.costs, costs);
    constant += weight * own.constant;
  }
  return { ...(tables.length === 1 ? tables[0] : stacked(tables, dimension)), costs, constant };
}

/** The rows of all the tables, one table after another, each over its divisor. */
export function stacked(tables: readonly Table[], columns: number): Table {
  const rows = tables.reduce((count, { utility }) => count + utility.rows, 0);
  const size = tables.reduce((count, { utility }) => count + utility.values.length, 0);
  const [offsets, indices, values] = [new Int32Array(rows + 1), new Int32Array(size), new Float64Array(size)];
  let row = 0;
  for (const { utility, divisor } of tables) {
    const start = offsets[row];
    indices.set(utility.indices, start);
    for (let k = 0; k < utility.values.length; k++) values[start + k] = utility.values[k] / divisor;
    for (let own = 1; own <= utility.rows; own++) offsets[++row] = start + utility.offsets[own];
  }
  return { utility: { rows, columns, offsets, indices, values }, divisor: 1 };
}
