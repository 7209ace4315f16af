import { DrsubError, type DenseMatrix, type Objective, type Path, type Vector } from '@drsub/core';
import { once } from '@drsub/core/internal';
import { Matrix } from 'ml-matrix';
import { factorOf } from './factor.ts';

/** The work is cubic. */
const MAX_ITEMS = 2000;

/** How far a computed kernel may stray from symmetric and semidefinite, as a share of its largest diagonal entry. */
const TOLERANCE = 1e-10;
/** How far an entry that was worked out in single precision may stray, as a share of its two diagonal entries. */
const SINGLE = 1e-6;

function refuse(plugin: string, path: Path, cause: string): never {
  const message = `${cause}, and a kernel must be symmetric and positive semidefinite`;
  throw new DrsubError({ code: 'not-submodular', plugin, path: ['kernel', ...path], message });
}

interface Kernel {
  /** kernel + ridge·I */
  readonly L: Matrix;
  /** A diagonal with which L is surely semidefinite, and no block's determinant is smaller in size than it was. */
  readonly raised: Vector;
  /** A diagonal, at least L's, with which L − I is surely semidefinite. */
  readonly aboveIdentity: Vector;
  readonly declared: Pick<Objective, 'monotone' | 'nonNegative' | 'gamma'>;
}

export function examine(plugin: string, kernel: DenseMatrix, ridge: number): Kernel {
  const { rows: n, columns, values } = kernel;
  if (n !== columns || n === 0) {
    const message = `must be square, with at least one row, but is ${n} × ${columns}`;
    throw new DrsubError({ code: 'size-mismatch', plugin, path: ['kernel'], message });
  }
  if (n > MAX_ITEMS) {
    throw new DrsubError({ code: 'too-large', plugin, path: ['kernel'], message: `has more than ${MAX_ITEMS} rows` });
  }
  const diagonal = new Float64Array(n).map((_, i) => values[i * n + i]);
  const floor = Math.max(1e-300, TOLERANCE * Math.max(...diagonal));
  const roots = diagonal.map((entry) => Math.sqrt(Math.max(0, entry)));
  const L = new Matrix(n, n);
  for (let i = 0; i < n; i++) {
    if (diagonal[i] < 0) refuse(plugin, [i, i], `${diagonal[i]} is negative`);
    for (let j = i; j < n; j++) {
      const entry = values[i * n + j];
      const mirrored = values[j * n + i];
      if (Math.abs(entry - mirrored) > floor + SINGLE * roots[i] * roots[j])
        refuse(plugin, [i, j], `${entry} differs from its mirror image, ${mirrored}`);
      L.set(i, j, entry).set(j, i, entry);
    }
    L.set(i, i, diagonal[i] + ridge);
  }
  // Independent errors in the entries move the eigenvalues by about √n of them.
  const slacks = diagonal.map((entry) => floor + SINGLE * Math.sqrt(n) * entry);
  const loosened = diagonal.map((entry, i) => entry + slacks[i]);
  const factor = once(() => factorOf(L, Float64Array.from(L.diag())));
  const isRegular = (): boolean => factor().firstFailing((pivot, i) => pivot > TOLERANCE * L.get(i, i)) < 0;
  // Each factorisation of 2,000 items takes most of a second, so none is made that the others have answered.
  if (!(ridge <= Math.min(...slacks) && isRegular())) {
    const failed = factorOf(L, loosened).firstFailing((pivot) => pivot > 0);
    if (failed >= 0) refuse(plugin, [failed], `rows 0 to ${failed} have a negative eigenvalue`);
  }
  const aboveIdentity = loosened.map((entry) => entry + Math.max(1, ridge));
  const least = ridge - Math.max(...slacks);
  // With a singular L, f is not finite on the whole box, so nothing holds there. Its values are of |det|.
  if (!(least > 2 * TOLERANCE * (Math.max(...diagonal) + ridge)) && !isRegular()) {
    const raised = loosened.map((entry, i) => entry + slacks[i] + ridge);
    return { L, raised, aboveIdentity, declared: { monotone: false, nonNegative: false } };
  }
  const raised = diagonal.map((entry) => (entry + ridge) * (1 + (n + 1) ** 2 * Number.EPSILON));
  // The gradient is least at x = 1, where it is the diagonal of I − L⁻¹. As L is least·I plus a semidefinite K,
  // (L⁻¹)ᵢᵢ ≤ (1 − Kᵢᵢ / trace L) / least.
  const trace = L.trace();
  const isSurelyMonotone = least > 0 && diagonal.every((entry) => 1 - entry / trace < least);
  // f is concave along each axis, so it is least at a set, and by submodularity a set is worth at least the sum of the
  // logarithms of its pivots.
  const nonNegative = isSurelyMonotone || factor().firstFailing((pivot) => pivot >= 1) < 0;
  const monotone = isSurelyMonotone || (nonNegative && factor().inverseIsAtMost(1));
  return { L, raised, aboveIdentity, declared: { gamma: 1, nonNegative, monotone } };
}
