import type { Distances } from './distances.ts';

/** For each row, the nearest of `columns`, the first listed among ties, and its distance. With none, −1 and Infinity. */
export function nearestAmong(
  distances: Distances,
  columns: readonly number[],
): { indices: Int32Array; distances: Float64Array } {
  const indices = new Int32Array(distances.rows).fill(columns[0] ?? -1);
  const least = new Float64Array(distances.rows).fill(Infinity);
  for (let row = 0; row < distances.rows; row++) {
    for (const column of columns) {
      const distance = distances.between(row, column);
      if (distance < least[row]) {
        least[row] = distance;
        indices[row] = column;
      }
    }
  }
  return { indices, distances: least };
}
