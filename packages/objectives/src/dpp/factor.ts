import type { Vector } from '@drsub/core';
import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { Cholesky } from '../cholesky.ts';

/**
 * Up to this order ml-matrix is quick enough. Small kernels of whole numbers can lie exactly on the edge of a
 * declaration, where the order of the sums decides, and a named method must keep its numbers.
 */
export const SMALL = 200;

/** What a Cholesky factor shows. It is worked out only as far as each answer needs. */
interface Factor {
  /** The first i whose pivot, det L_{0…i} / det L_{0…i−1}, fails a test that only positive ones pass; or −1. */
  firstFailing(passes: (pivot: number, i: number) => boolean): number;
  /** Whether L is positive definite, and no diagonal entry of its inverse is above the limit. */
  inverseIsAtMost(limit: number): boolean;
  /** The diagonal of the inverse, if L is positive definite. */
  inverse(): number[] | undefined;
}

/** For L with another diagonal. */
export function factorOf(L: Matrix, diagonal: Vector): Factor {
  const { pivots, inverseDiagonal } = L.rows <= SMALL ? whole(L, diagonal) : byPanels(L, diagonal);
  const seen: number[] = [];
  const firstFailing: Factor['firstFailing'] = (passes) => {
    for (let i = 0; i < L.rows; i++) if (!passes((seen[i] ??= pivots.next().value as number), i)) return i;
    return -1;
  };
  const isDefinite = (): boolean => firstFailing((pivot) => pivot > 0) < 0;
  return {
    firstFailing,
    inverseIsAtMost(limit) {
      if (!isDefinite()) return false;
      for (const entry of inverseDiagonal()) if (!(entry <= limit)) return false;
      return true;
    },
    inverse: () => (isDefinite() ? [...inverseDiagonal()] : undefined),
  };
}

interface Source {
  readonly pivots: Iterator<number>;
  readonly inverseDiagonal: () => Iterable<number>;
}

export function withDiagonal(L: Matrix, diagonal: Vector): Matrix {
  const copy = L.clone();
  diagonal.forEach((entry, i) => copy.set(i, i, entry));
  return copy;
}

function whole(L: Matrix, diagonal: Vector): Source {
  const cholesky = new CholeskyDecomposition(withDiagonal(L, diagonal));
  const roots = cholesky.lowerTriangularMatrix.diag();
  return {
    pivots: roots.map((root) => root * root).values(),
    inverseDiagonal: () => cholesky.solve(Matrix.eye(L.rows)).diag(),
  };
}

function byPanels(L: Matrix, diagonal: Vector): Source {
  const cholesky = new Cholesky(L.rows);
  const write = (row: number, out: Vector): void => {
    for (let column = 0; column < row; column++) out[column] = L.get(row, column);
    out[row] = diagonal[row];
  };
  return { pivots: cholesky.pivots(write), inverseDiagonal: () => cholesky.inverseDiagonal() };
}
