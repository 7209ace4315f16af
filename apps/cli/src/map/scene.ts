// What a map shows of a selection. It is a sample where there is much, so that no file is large or slow to draw.
import type { Data } from '@drsub/data';
import { Space, type Metric } from '@drsub/similarity';
import { createRandom, type DenseMatrix, type SelectInput } from 'drsub';
import { placesOf, servedOf } from 'drsub/internal';

/** The options of `select` that say where things are. */
export interface Geography extends Pick<SelectInput, 'metric' | 'radius' | 'weights'> {
  readonly features: Data<'features'>;
  readonly sites?: Data<'features'> | undefined;
}

const MOST = { rows: 5000, sites: 1000, chosen: 1000 };

/** Some rows of a matrix, by their indices and as points, out of so many. */
interface Layer {
  readonly indices: readonly number[];
  readonly points: readonly Float64Array[];
  readonly total: number;
}

export interface Scene {
  readonly metric: Metric;
  readonly rows: Layer;
  /** The candidates that are not chosen, where those are not the rows. */
  readonly sites: Layer;
  readonly chosen: Layer;
  readonly weights: Float64Array | undefined;
}

export function matrixOf(points: readonly ArrayLike<number>[]): DenseMatrix {
  const [rows, columns] = [points.length, points[0].length];
  const values = new Float64Array(rows * columns);
  points.forEach((point, row) => values.set(point, row * columns));
  return { rows, columns, values };
}

const rowOf = ({ values, columns }: DenseMatrix, row: number): Float64Array =>
  values.subarray(row * columns, (row + 1) * columns);

/** At most so many of the numbers below `total`, each as likely as any other, in order (Floyd's method). */
function sample(total: number, most: number): number[] {
  const random = createRandom(0);
  const taken = new Set<number>();
  for (let last = Math.max(0, total - most); last < total; last++) {
    const drawn = random.integer(last + 1);
    taken.add(taken.has(drawn) ? last : drawn);
  }
  return [...taken].sort((a, b) => a - b);
}

export function sceneOf(geography: Geography, chosen: readonly number[]): Scene {
  // `select` has given these warnings.
  const warn = (): void => undefined;
  const { features, sites, metric } = placesOf(geography.features, geography.sites, geography.metric, warn);
  const { labels, weights } = geography.features;
  const served = servedOf({ count: features.rows, noun: 'row', labels, weights }, { weights: geography.weights, warn });

  function layerOf(
    matrix: DenseMatrix,
    total: number,
    most: number,
    indexOf = (place: number): number => place,
  ): Layer {
    const indices = sample(total, most).map(indexOf);
    const points = indices.map((row) => rowOf(matrix, row));
    if (metric !== 'cosine' || total === 0) return { indices, points, total };
    // A cosine sees only the direction of a row.
    const directions = Space.of({ features: matrixOf(points), metric }).served;
    return { indices, points: points.map((_, row) => rowOf(directions, row)), total };
  }
  const taken = new Set(chosen);
  const spare = Array.from({ length: sites?.rows ?? 0 }, (_, site) => site).filter((site) => !taken.has(site));
  return {
    metric,
    rows: layerOf(features, features.rows, MOST.rows),
    sites: layerOf(sites ?? features, spare.length, MOST.sites, (place) => spare[place]),
    chosen: layerOf(sites ?? features, chosen.length, MOST.chosen, (place) => chosen[place]),
    weights: served.weights,
  };
}
