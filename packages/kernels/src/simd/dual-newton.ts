import type { DenseRows } from '../linear-map.ts';
import { allocate } from './memory.ts';

/** {Ax ≤ b, lower ≤ x ≤ upper}, with rows of length 1. A residual of precision·(unit + ‖x‖) counts as zero. */
interface Polytope extends DenseRows {
  readonly b: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly unit: number;
  readonly precision: number;
}

export interface DualNewton {
  /** The rows' multipliers: the start of a solve, and its result. */
  readonly duals: Float64Array;
  /** Writes the projection of y, and returns whether it meets the optimality conditions. */
  solve(y: Float64Array, out: Float64Array): boolean;
}

/** The kernel forms each Gram matrix afresh, never damps it, and keeps no heap, which suits only small systems. */
const MOST_ROWS = 16;
const MOST_COLUMNS = 128;
const WORKSPACE_DOUBLES = 16;

/**
 * Projection on a copy of a small polytope, all in one call to WebAssembly. Nothing, where the polytope is too large
 * or SIMD is missing: the plain twin serves every size, and lives with the polytope's other solvers.
 */
export function dualNewton(polytope: Polytope): DualNewton | undefined {
  const { rows, columns, values } = polytope;
  if (rows > MOST_ROWS || columns > MOST_COLUMNS) return undefined;
  const pitch = columns + (columns % 2);
  // In the order of the fields in assembly/projection/workspace.ts.
  const lengths = {
    matrix: rows * pitch,
    b: rows,
    lower: pitch,
    upper: pitch,
    shifted: pitch,
    x: pitch,
    duals: rows,
    residual: rows,
    direction: rows,
    drift: pitch,
    packed: (rows + 1) * pitch,
    factor: (rows + 1) ** 2,
    scaled: rows,
    gains: rows,
    gradient: rows,
    move: rows,
    breaks: 2 * pitch,
    bends: 2 * pitch,
    working: rows,
    free: pitch,
    crossing: pitch,
  };
  const allocation = allocate({ workspace: WORKSPACE_DOUBLES, ...lengths });
  if (!allocation) return undefined;
  const { workspace, ...arrays } = allocation.arrays;
  const { buffer, byteOffset } = workspace;
  workspace.set([polytope.unit, polytope.precision]);
  new Uint32Array(buffer, byteOffset + 16).set([
    ...Object.values(arrays).map((array) => array.byteOffset),
    rows,
    pitch,
  ]);
  for (let i = 0; i < rows; i++) arrays.matrix.set(values.subarray(i * columns, (i + 1) * columns), i * pitch);
  for (const name of ['b', 'lower', 'upper'] as const) arrays[name].set(polytope[name]);

  const { shifted, duals } = arrays;
  const x = arrays.x.subarray(0, columns);
  const run = allocation.kernels.dualNewton;
  return {
    duals,
    solve(y, out) {
      // A failed solve may have left NaN in the padding.
      shifted[pitch - 1] = 0;
      shifted.set(y);
      if (!run(byteOffset)) return false;
      out.set(x);
      return true;
    },
  };
}
