// Projection on a small polytope by Newton's method on the duals. Its plain twin, which explains the method and the
// constants, is polytope/projection/newton.ts in @drsub/constraints.
import { addProduct } from '../lanes';
import { multiply, multiplyTransposed } from '../linear-map';
import { stepLength } from './line-search';
import { chooseRows, findDirection } from './step';
import { appendLanes, Doubles, larger, total, Workspace } from './workspace';

const LARGEST_START: f64 = 100;
const LARGEST_DUAL: f64 = 1e4;
const LEAST_DAMPING: f64 = 1e-14;

/** From y in `shifted` and a guess in `duals`. Returns whether `x` and `duals` meet the optimality conditions. */
export function dualNewton(work: Workspace): bool {
  const duals = work.duals;
  const direction = work.direction;
  const rows = work.rows;
  const size = sizeOf(work);
  for (let i = 0; i < rows; i++) if (!(duals[i] >= 0 && duals[i] < LARGEST_START * size)) duals[i] = 0;
  setDrift(work, duals);
  let length: f64 = 1;
  for (let left = 40 + 4 * rows; left > 0; left--) {
    shift(work, length);
    if (isOptimal(work)) return true;
    findDirection(work, chooseRows(work), LEAST_DAMPING);
    let slope: f64 = 0;
    for (let i = 0; i < rows; i++) slope += direction[i] * work.residual[i];
    if (!(slope > 0 && slope < Infinity)) return false;
    setDrift(work, direction);
    length = stepLength(work, slope);
    for (let i = 0; i < rows; i++) {
      duals[i] = larger(duals[i] + length * direction[i], 0);
      if (!(duals[i] <= LARGEST_DUAL * size)) return false;
    }
  }
  return false;
}

function sizeOf(work: Workspace): f64 {
  const y = work.shifted;
  let squares = f64x2.splat(0);
  for (let j = 0; j < work.columns; j += 2) squares = addProduct(squares, y.pair(j), y.pair(j));
  let depth: f64 = 0;
  for (let i = 0; i < work.rows; i++) depth = larger(depth, -work.b[i]);
  return work.unit + min(1e150, sqrt(total(squares))) + depth;
}

function setDrift(work: Workspace, weights: Doubles): void {
  const matrix = changetype<usize>(work.matrix);
  multiplyTransposed(matrix, work.rows, work.columns, changetype<usize>(weights), changetype<usize>(work.drift));
}

/** Moves y − Aᵀλ along the drift, and clips it to give x and the free columns. */
function shift(work: Workspace, length: f64): void {
  const shifted = work.shifted;
  const drift = work.drift;
  const lower = work.lower;
  const upper = work.upper;
  const free = work.free;
  const x = work.x;
  const back = f64x2.splat(-length);
  let squares = f64x2.splat(0);
  let count = 0;
  for (let j = 0, columns = work.columns; j < columns; j += 2) {
    const value = addProduct(shifted.pair(j), back, drift.pair(j));
    const least = lower.pair(j);
    const most = upper.pair(j);
    const clipped = f64x2.pmin(f64x2.pmax(value, least), most);
    shifted.setPair(j, value);
    x.setPair(j, clipped);
    squares = addProduct(squares, clipped, clipped);
    count = appendLanes(free, count, j, v128.and(f64x2.lt(least, value), f64x2.lt(value, most)));
  }
  work.freeCount = count;
  work.tolerance = work.precision * (work.unit + sqrt(total(squares)));
}

/** Writes the residual. x must be feasible, and every row with λ > 0 tight. */
function isOptimal(work: Workspace): bool {
  const residual = work.residual;
  const tolerance = work.tolerance;
  const matrix = changetype<usize>(work.matrix);
  multiply(matrix, work.rows, work.columns, changetype<usize>(work.x), changetype<usize>(residual));
  let met = 1;
  for (let i = 0; i < work.rows; i++) {
    const excess = residual[i] - work.b[i];
    residual[i] = excess;
    met &= i32(excess <= tolerance) & (i32(excess >= -tolerance) | i32(work.duals[i] === 0));
  }
  return met === 1;
}
