// A symmetric matrix that is saved without its diagonal and its other half.
import type { Source } from '../source.ts';
import { flag, formatCount } from '../wording.ts';
import type { Grid } from './grid.ts';
import { checkDense } from './size.ts';
import { vacantSide } from './triangles.ts';

/** Whether a grid is a bare list of numbers, which as a matrix would leave nothing to choose or no one to serve. */
export const isVector = ({ matrix: { rows, columns }, down, across, weights }: Grid): boolean =>
  !down && !weights && Math.min(rows, columns) === 1 && rows !== columns && (columns === 1 || !across);

/** The square matrix of a vector in the order of SciPy's `pdist` and R's `dist`: (0, 1), (0, 2), …, (1, 2), … */
export function fromCondensed(grid: Grid, source: Source): Grid {
  const { values: pairs, rows } = grid.matrix;
  const size = (1 + Math.sqrt(1 + 8 * pairs.length)) / 2;
  if (!Number.isInteger(size)) {
    if (rows === 1) return grid;
    const has = `has one column of ${formatCount(pairs.length)} numbers, but n places have n(n − 1)/2 pairs`;
    throw source.error(`${has}; if it is the distances to a single candidate, set the layout to "wide"`, {
      setting: 'layout',
    });
  }
  if (rows === 1 || grid.across) {
    source.warn(
      `took these numbers as each pair of ${size} places once; if they are a matrix, set ${flag('layout')} to "wide"`,
    );
  }
  checkDense(size, size, source);
  const values = new Float64Array(size * size);
  for (let i = 0, k = 0; i < size; i++) {
    for (let j = i + 1; j < size; j++) values[i * size + j] = values[j * size + i] = pairs[k++];
  }
  return {
    matrix: { rows: size, columns: size, values },
    base: grid.base,
    locate(index) {
      const [i, j] = [Math.floor(index / size), index % size].sort((a, b) => a - b);
      return grid.locate(i * size - (i * (i + 1)) / 2 + j - i - 1);
    },
  };
}

/**
 * R prints the distances among A, B, C and D in rows B to D and columns A to C; others the other way round. This gives
 * such a triangle its missing row and column, and leaves any other grid alone.
 */
export function withDiagonal(grid: Grid): Grid {
  const { matrix, down, across, weights } = grid;
  const { rows, columns, values } = matrix;
  if (!down || !across || weights || rows !== columns || rows < 2) return grid;
  const side = vacantSide(matrix, Number.isNaN);
  const [early, late] = side === 'above' ? [across, down] : [down, across];
  const ids = [early[0], ...late];
  if (!side || late.includes(ids[0]) || early.some((id, i) => id !== ids[i])) return grid;
  const size = rows + 1;
  const [top, left] = side === 'above' ? [1, 0] : [0, 1];
  const whole = new Float64Array(size * size).fill(NaN);
  for (let i = 0; i < rows; i++) whole.set(values.subarray(i * rows, (i + 1) * rows), (i + top) * size + left);
  return {
    ...grid,
    down: ids,
    across: ids,
    matrix: { rows: size, columns: size, values: whole },
    locate(index) {
      const [i, j] = [Math.floor(index / size), index % size].sort((a, b) => (left ? a - b : b - a));
      return grid.locate((i - top) * rows + j - left);
    },
  };
}
