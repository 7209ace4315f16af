// Similarities between rows and items: given, or worked out from features.
import { DrsubError, schemas, type Context, type DenseMatrix, type Objective, type SparseMatrix } from '@drsub/core';
import { forEachEntry } from '@drsub/core/internal';
import { METRICS, Space, cautionOf, similaritiesIn, type Metric } from '@drsub/similarity';
import * as z from 'zod';
import { checkItems, firstNegative, invalid, placeOf } from './inputs.ts';

export type Matrix = DenseMatrix | SparseMatrix;

/** The objectives that add similarities up hold up to 40 bytes for each. */
const MOST_PAIRS = 2 ** 26;

export const metricOption = z
  .enum(METRICS)
  .optional()
  .describe('d, between features: sqeuclidean by default. Their similarity is D − d, where D is the largest d.');

export const featuresOption = schemas
  .denseMatrix()
  .optional()
  .describe('In place of "similarity": a row of numbers for each item.');

interface Given {
  readonly similarity?: Matrix | undefined;
  readonly features?: DenseMatrix | undefined;
  readonly sites?: DenseMatrix | undefined;
  readonly metric?: Metric | undefined;
  readonly labels?: readonly string[] | undefined;
}

/** A plugin's `create`, which warns of a metric that is not what its name suggests. */
export const cautioning =
  <Options extends Pick<Given, 'metric'>>(create: (given: Options) => Objective) =>
  (given: Options, context: Context): Objective => {
    const caution = cautionOf(given.metric);
    if (caution) context.warn(caution);
    return create(given);
  };

export function checkNoFeatureSettings(plugin: string, { sites, metric }: Given): void {
  if (sites ?? metric) invalid(plugin, [sites ? 'sites' : 'metric'], 'this applies to features only');
}

/** A row for each that is served and a column for each item. It may be the caller's own matrix. */
export function similaritiesOf(plugin: string, given: Given): Matrix {
  const { similarity, features, sites, metric = 'sqeuclidean', labels } = given;
  if (!features) {
    checkNoFeatureSettings(plugin, given);
    checkItems(plugin, 'similarity', Math.min(similarity?.rows ?? 0, 1) * (similarity?.columns ?? 0));
    return similarity as Matrix;
  }
  const [rows, columns] = [features.rows, (sites ?? features).rows];
  checkItems(plugin, 'features', rows);
  checkItems(plugin, 'sites', columns);
  if (features.columns === 0) invalid(plugin, ['features'], 'needs at least one feature');
  if (rows * columns > MOST_PAIRS) {
    const message = `has ${rows} × ${columns} pairs, and at most ${MOST_PAIRS} can be compared; a sparse similarity may be larger`;
    throw new DrsubError({ code: 'too-large', plugin, path: ['features'], message });
  }
  const { table, largest } = similaritiesIn(Space.of({ features, sites, metric }, { plugin, labels }));
  if (!(largest * rows * columns < Infinity))
    invalid(plugin, ['features'], 'their distances overflow; scale them down');
  // The table has a row for each site, which makes no difference where it is symmetric.
  if (!sites) return { rows, columns, values: Float64Array.from(table.values) };
  const values = new Float64Array(rows * columns);
  for (let row = 0, k = 0; row < rows; row++) {
    for (let site = 0; site < columns; site++) values[k++] = table.values[site * rows + row];
  }
  return { rows, columns, values };
}

/** The first negative entry, with its path. */
export function negativeIn(similarity: Matrix): { value: number; path: [string, number, number] } | undefined {
  const k = firstNegative(similarity.values);
  return k < 0 ? undefined : { value: similarity.values[k], path: ['similarity', ...placeOf(similarity, k)] };
}

/** A sparse copy, for a concave function of each row's total. */
export function loadsOf(plugin: string, similarity: Matrix): SparseMatrix {
  const negative = negativeIn(similarity);
  if (negative) invalid(plugin, negative.path, `must be at least 0, got ${negative.value}`);
  const { rows, columns } = similarity;
  const size = similarity.values.reduce((count, value) => count + (value > 0 ? 1 : 0), 0);
  const [offsets, indices, values] = [new Int32Array(rows + 1), new Int32Array(size), new Float64Array(size)];
  let count = 0;
  forEachEntry(similarity, (value, row, column) => {
    if (value === 0) return;
    offsets[row + 1]++;
    indices[count] = column;
    values[count++] = value;
  });
  for (let row = 0; row < rows; row++) offsets[row + 1] += offsets[row];
  return { rows, columns, offsets, indices, values };
}
