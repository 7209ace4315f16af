// The two ends of the pairs may be two sets, as customers and sites are, or one set of places.
import type { SparseMatrix } from '@drsub/core';
import { largestOf, noiseBeside } from '../dense/noise.ts';
import { eachEntry, hasEntry } from '../matrix/filled.ts';

/** Pairs over one list of ids, of which each may be served, a candidate or both. */
export interface Pairs {
  /** Square. A pair that is listed without a number is `Infinity`. */
  readonly matrix: SparseMatrix;
  readonly isServed: Uint8Array;
  readonly isCandidate: Uint8Array;
}

interface Overlap {
  /** How many ids stand at both ends. */
  readonly shared: number;
  /** Whether some id is paired with itself, and whether one is then above 0. */
  readonly hasSelf: boolean;
  readonly isFarFromSelf: boolean;
  /** How many pairs of two ids that stand at both ends are given one way only. */
  readonly oneWay: number;
  /** Whether each pair is given once, for both ways: `all` of them, or only `some`. */
  readonly once?: 'all' | 'some';
}

export const countOf = (marks: Uint8Array): number => marks.reduce((sum, mark) => sum + mark, 0);

export function overlapOf({ matrix, isServed, isCandidate }: Pairs): Overlap {
  const size = matrix.rows;
  const [rows, columns] = [countOf(isServed), countOf(isCandidate)];
  const shared = rows + columns - size;
  const noise = noiseBeside(largestOf(matrix.values));
  let [selves, far, bothWays, oneWay] = [0, 0, 0, 0];
  eachEntry(matrix, (row, column, value) => {
    if (row === column) {
      selves++;
      if (value > noise && value < Infinity) far++;
    } else if (!isServed[column] || !isCandidate[row]) return;
    else if (hasEntry(matrix, column, row)) bothWays++;
    else oneWay++;
  });
  const others = matrix.values.length - selves;
  const isFullRectangle = others === rows * columns - shared;
  const isWhole = others === (size * (size - 1)) / 2 && (size > 2 || rows === columns);
  const once = isWhole ? 'all' : !isFullRectangle && 2 * shared >= size ? 'some' : undefined;
  return {
    shared,
    oneWay,
    hasSelf: selves > 0,
    isFarFromSelf: far > 0,
    once: shared > 0 && bothWays === 0 && others > 0 ? once : undefined,
  };
}
