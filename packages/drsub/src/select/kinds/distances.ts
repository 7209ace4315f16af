// Tables of distances, in which a pair may be unreachable: `Infinity`, or left out of a sparse matrix.
import type { SparseMatrix, Vector } from '@drsub/core';
import { forEachEntry, mapEntries, refuse } from '@drsub/core/internal';
import { indicator, transpose } from '@drsub/core/vector';
import type { Data } from '@drsub/data';
import type { Nearest } from '@drsub/similarity';
import type { Matrix } from '../matrices.ts';
import { denseDistances, distancesOf, withoutNoise, type Table } from './distance-forms.ts';
import type { Aim, Items, Reader, Served, Settings } from './items.ts';
import { aboutPlaces, leastTotal, type Places } from './places.ts';
import { nameRows, rowsWhere, servedOf, totalWeightOf, weightOf, weightedTotal } from './served.ts';

function nearestIn(table: Matrix, chosen: readonly number[]): Nearest & { runnersUp: Vector } {
  const corner = indicator(chosen, table.columns);
  const indices = new Int32Array(table.rows).fill(-1);
  const distances = new Float64Array(table.rows).fill(Infinity);
  const runnersUp = distances.slice();
  forEachEntry(table, (distance, row, item) => {
    if (corner[item] === 0) return;
    runnersUp[row] = Math.min(runnersUp[row], Math.max(distance, distances[row]));
    if (distance < distances[row] || (distance === distances[row] && item < indices[row]))
      [distances[row], indices[row]] = [distance, item];
  });
  return { indices, distances, runnersUp };
}

function pairsIn(table: Matrix, radius: number, most: number): SparseMatrix | undefined {
  const count = table.values.reduce((total, distance) => total + (distance <= radius ? 1 : 0), 0);
  if (count > most) return undefined;
  const { rows, columns } = table;
  const [offsets, indices] = [new Int32Array(rows + 1), new Int32Array(count)];
  let next = 0;
  forEachEntry(table, (distance, row, item) => {
    if (distance > radius) return;
    indices[next++] = item;
    offsets[row + 1]++;
  });
  for (let row = 0; row < rows; row++) offsets[row + 1] += offsets[row];
  return transpose({ rows, columns, offsets, indices, values: new Float64Array(count).fill(1) });
}

/** Each row's longest distance that can be travelled, and whether all can. */
function extentOf(table: Matrix, served: Served): { farthest: Vector; isComplete: boolean } {
  const farthest = new Float64Array(table.rows).fill(-1);
  let pairs = 0;
  forEachEntry(table, (distance, row) => {
    if (distance === Infinity) return;
    pairs++;
    if (distance > farthest[row]) farthest[row] = distance;
  });
  const lost = rowsWhere(served, (row) => farthest[row] < 0);
  if (lost.length > 0) {
    const advice = 'leave such rows out, give them the weight 0, or set a `radius`';
    refuse([lost[0]], `no item reaches ${nameRows(served, lost)}, so no total distance exists: ${advice}`);
  }
  return { farthest, isComplete: pairs === table.rows * table.columns };
}

/** Missing a row first costs this many times the largest distance. */
const MILD = 4;
/** Weights that differ by less than this share of their mean are as one, in choosing which rows to miss. */
const FINEST = 1e-6;

/**
 * A row that is reached is worth a prize less its weight × distance. A mild prize keeps the digits of the distances, and
 * if the best set under it reaches every row, that set is the best of all that do. A strict one outweighs any total.
 * If rows are missed even then, a last one goes by their weight, and keeps the fewest digits.
 */
function medianOf(table: Matrix, places: Places): Aim {
  const { served } = places;
  const { farthest, isComplete } = extentOf(table, served);
  const largest = farthest.reduce((most, distance) => Math.max(most, distance), 0);
  const mean = totalWeightOf(served) / served.count;

  const aimWith = (prizeFor: (weight: number) => number, strictly?: () => Aim): Aim => {
    const prizes = farthest.map((_, row) => (weightOf(served, row) > 0 ? prizeFor(weightOf(served, row)) : 0));
    const whole = prizes.reduce((total, prize) => total + prize, 0);
    if (whole === Infinity) refuse([], 'their total overflows; for an unreachable pair, write Infinity');
    const utility = mapEntries(table, (distance, row) =>
      distance === Infinity ? 0 : Math.max(0, prizes[row] - weightOf(served, row) * distance),
    );
    const runnersUp = (chosen: readonly number[]): Vector => nearestIn(table, chosen).runnersUp;
    const penalised = isComplete ? undefined : { largest, runnersUp, strictly };
    return leastTotal(
      places,
      { type: 'facility-location', utility, aggregate: 'sum' },
      { whole: () => whole, penalised },
    );
  };
  if (isComplete) return aimWith((weight) => weight * largest);

  // Whole weights and distances give whole prizes, and with them a grain to prove by.
  const areWhole = served.weights?.every(Number.isInteger) ?? true;
  const usual = areWhole ? Math.ceil(mean) : mean;
  const strict = weightedTotal(served, farthest) + usual * largest || 1;
  const step = areWhole ? Math.ceil(FINEST * mean) : FINEST * mean;
  const byWeight = served.weights && ((): Aim => aimWith((weight) => strict * (weight / step)));
  return aimWith(
    (weight) => MILD * (largest || 1) * Math.max(weight, usual),
    () => aimWith(() => strict, byWeight),
  );
}

function fromTable({ distances, labels, rowLabels, weights, distanceName }: Table, settings: Settings): Items {
  const table = withoutNoise(distances);
  const served = servedOf({ count: table.rows, noun: 'row', labels: rowLabels, weights }, settings);
  const places: Places = {
    served,
    unit: distanceName,
    nearest: (chosen) => nearestIn(table, chosen),
    within: (radius, most) => pairsIn(table, radius, most),
  };
  return {
    count: table.columns,
    labels,
    ...aboutPlaces(places, settings, () => medianOf(table, places)),
    offers: { distances: () => denseDistances(table) },
  };
}

export const distances: Reader<Data<'distances'>> = {
  fromArrays: (input, settings) => fromTable(distancesOf(input, settings), settings),
  // A reading is not spread, which would work out its `utility`.
  fromFile: ({ distances, labels, rowLabels, weights, distanceName }, settings) =>
    fromTable(
      {
        distances,
        weights,
        distanceName,
        labels,
        rowLabels: rowLabels ?? (distances.rows === distances.columns ? (settings.labels ?? labels) : undefined),
      },
      settings,
    ),
};
