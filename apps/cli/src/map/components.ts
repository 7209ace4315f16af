// The two leading principal components, by power iteration, which needs no table of columns by columns.
import { createRandom } from 'drsub';
import { addScaled, dot, largestMagnitude, norm } from 'drsub/vector';
import type { Point } from './view.ts';

/** The components are fitted to about this many numbers. */
const MOST_ENTRIES = 1e6;
const ROUNDS = 40;

interface Components {
  readonly along: (row: Float64Array) => Point;
  /** The share of the variance that the two hold. */
  readonly share: number;
}

/** Makes a vector a unit one at right angles to some others, or 0 if only rounding is left of it. */
function orthonormalize(vector: Float64Array, others: readonly Float64Array[]): Float64Array {
  const before = norm(vector);
  for (const other of others) addScaled(vector, -dot(vector, other), other, vector);
  const length = norm(vector);
  return vector.map((entry) => (length > 1e-10 * before ? entry / length : 0));
}

export function componentsOf(rows: readonly Float64Array[]): Components {
  const columns = rows[0].length;
  const random = createRandom(0);
  const mean = new Float64Array(columns);
  for (const row of rows) addScaled(mean, 1 / rows.length, row, mean);
  const centred = (row: Float64Array): Float64Array => row.map((entry, column) => entry - mean[column]);

  const shuffled = [...rows];
  random.shuffle(shuffled);
  const fitted = shuffled.slice(0, Math.max(50, Math.ceil(MOST_ENTRIES / columns))).map(centred);
  // In this unit no square overflows or vanishes.
  const unit = fitted.reduce((most, row) => Math.max(most, largestMagnitude(row)), 0) || 1;
  const axes: Float64Array[] = [];
  while (axes.length < 2) {
    let axis: Float64Array = new Float64Array(columns);
    random.direction(axis);
    for (let round = 0; round < ROUNDS; round++) {
      const next = new Float64Array(columns);
      for (const row of fitted) addScaled(next, dot(row, axis) / unit, row, next);
      axis = orthonormalize(next, axes);
    }
    axes.push(axis);
  }

  const onAxes = (row: Float64Array): Point => [dot(row, axes[0]), dot(row, axes[1])];
  let [held, whole] = [0, 0];
  for (const row of rows) {
    const offset = centred(row);
    held += (Math.hypot(...onAxes(offset)) / unit) ** 2;
    whole += (norm(offset) / unit) ** 2;
  }
  return { along: (row) => onAxes(centred(row)), share: whole > 0 ? held / whole : 1 };
}
