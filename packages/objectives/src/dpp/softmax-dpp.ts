import { definePlugin, parseOptions, schemas, type ConcaveRelaxation, type Vector } from '@drsub/core';
import { once } from '@drsub/core/internal';
import { addScaled, dot } from '@drsub/core/vector';
import { block, type Block } from '@drsub/kernels';
import { LuDecomposition, type Matrix } from 'ml-matrix';
import * as z from 'zod';
import { checked, type Differentiable } from '../formula.ts';
import { invalid, labelled, labelsOption } from '../inputs.ts';
import { SMALL, factorOf, withDiagonal } from './factor.ts';
import { factorizationRelaxation } from './factorization.ts';
import { storedGram } from './gram.ts';
import { examine } from './kernel.ts';
import { solveRows } from './solve.ts';
import { plugin, refuseSingular, trackDeterminant } from './tracker.ts';

const options = z.strictObject({
  kernel: schemas.denseMatrix().describe('A symmetric positive semidefinite matrix, with a row for each item.'),
  ridge: z.number().min(0).default(0).describe("Added to the kernel's diagonal, so that every set has a finite value."),
  labels: labelsOption,
});

/** The options of `softmaxDpp`. */
export type SoftmaxDppOptions = z.input<typeof options>;

/** log det(diag(x)(L − I) + I): the logarithm of the multilinear extension of det L_S. */
export function softmaxDpp(input: SoftmaxDppOptions): Differentiable {
  const { kernel, ridge, labels } = parseOptions(options, input, plugin);
  const names = labelled(plugin, labels, kernel.rows);
  const { L, raised, aboveIdentity, declared } = examine(plugin, kernel, ridge);
  const room = once(() => block({ rows: L.rows, columns: L.rows }));
  const objective: Differentiable = {
    ...checked(plugin, {
      dimension: L.rows,
      value: (x) => valueAt(L, x),
      gradient: (x, out) => gradientAt(L, room, x, out),
    }),
    ...names,
    ...declared,
    multilinear: false,
    // A factorisation and an inverse, at a point that holds some of every item.
    size: 4 * L.rows ** 3,
    concaveRelaxation: ({ points }) =>
      points
        ? withLargerRidge(L, aboveIdentity, room)
        : factorizationRelaxation(storedGram(L, raised), (x) => valueAt(L, x)),
    track: () => trackDeterminant(L),
    widen: (upper) =>
      upper.every((bound) => bound <= 1)
        ? objective
        : invalid(plugin, [], 'it lives on the unit box, but the constraint lets a coordinate go above 1'),
  };
  return objective;
}

/**
 * f rises with L's diagonal, and where L − I = BBᵀ it is log det(I + Bᵀdiag(x)B), which is concave. With many items a
 * gradient would be too long a step.
 */
function withLargerRidge(L: Matrix, diagonal: Vector, room: () => Block): ConcaveRelaxation | undefined {
  if (L.rows > SMALL) return undefined;
  const larger = withDiagonal(L, diagonal);
  // Its trace bounds the condition number.
  const rounding = 4 * L.rows * Number.EPSILON * larger.trace();
  return {
    work: 4 * L.rows ** 3 + 200 * L.rows ** 2,
    relaxes: (x) => valueAt(L, x),
    tangent(x, slope) {
      gradientAt(larger, room, x, slope);
      // An error e in a slope moves the plane at y by at most e·(y + x).
      const errors = slope.map((entry) => rounding * Math.abs(entry));
      addScaled(slope, 1, errors, slope);
      return valueAt(larger, x) + rounding + 2 * dot(errors, x);
    },
  };
}

/** Where x_i = 0, row i of M = diag(x)(L − I) + I is that of I, so only the block of the other items is factored. */
function factorAt(L: Matrix, x: Vector): { support: number[]; lu?: LuDecomposition } {
  const support = [...x.keys()].filter((i) => x[i] !== 0);
  if (support.length === 0) return { support };
  const entries = support.map((i) => support.map((j) => x[i] * L.get(i, j) + (i === j ? 1 - x[i] : 0)));
  const lu = new LuDecomposition(entries);
  return lu.isSingular() ? refuseSingular() : { support, lu };
}

function valueAt(L: Matrix, x: Vector): number {
  // The determinant itself would overflow. It is never negative, so the pivots' signs cancel.
  const pivots = factorAt(L, x).lu?.upperTriangularMatrix.diag() ?? [];
  return pivots.reduce((total, pivot) => total + Math.log(Math.abs(pivot)), 0);
}

/** The diagonal of (L − I)M⁻¹. */
function gradientAt(L: Matrix, room: () => Block, x: Vector, out: Vector): void {
  // Sums and bounds ask for the far corner. There M is L, which is symmetric and so far quicker to invert.
  const inverted =
    L.rows > SMALL && x.every((share) => share === 1) && factorOf(L, Float64Array.from(L.diag())).inverse();
  for (let i = 0; i < out.length; i++) out[i] = inverted ? 1 - inverted[i] : L.get(i, i) - 1;
  if (inverted) return;
  const { support, lu } = factorAt(L, x);
  if (!lu) return;
  // One solve gives the support's rows of M⁻¹: the block's inverse inside it, and −block⁻¹·diag(x)·L outside.
  const inverse = solveRows(lu, room(), (row, side) => {
    const j = support[row];
    for (let i = 0; i < side.length; i++) side[i] = x[i] === 0 ? -x[j] * L.get(j, i) : Number(i === j);
  });
  for (const i of support) out[i] = 0;
  support.forEach((j, row) => {
    for (let i = 0; i < out.length; i++) out[i] += (L.get(j, i) - Number(i === j)) * inverse[row][i];
  });
}

/** How far the cosine of a vector with itself may be above 1, in single precision. */
const ABOUT_ONE = 1 + 1e-6;

/** By Hadamard's inequality, a determinant is at most the product of its diagonal. */
const NOTHING_GAINS =
  'No diagonal entry of the kernel is above 1, so no set has a determinant above 1, and by "softmax-dpp" alone the empty ' +
  'set is best. For exactly k diverse items, use "log-determinant" in select, or set "atLeast" in a cardinality constraint.';

export const softmaxDppPlugin = definePlugin({
  kind: 'objective',
  name: plugin,
  description: 'The softmax extension of a determinantal point process: log det of the kernel on the chosen items.',
  options,
  create(given, context) {
    const objective = softmaxDpp(given);
    const { kernel, ridge } = given;
    const diagonal = Array.from({ length: kernel.rows }, (_, i) => kernel.values[i * (kernel.rows + 1)] + ridge);
    if (diagonal.every((entry) => entry <= ABOUT_ONE)) context.warn(NOTHING_GAINS);
    return objective;
  },
});
