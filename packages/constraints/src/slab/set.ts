// The geometry that cardinality, knapsack and each group of a partition share.
import type { Ball, Constraint, LinearRows, Vector } from '@drsub/core';
import { distance, dot, norm } from '@drsub/core/vector';
import { below } from '../below.ts';
import { bisect, capped, clamp, fullHeight, halfWidth, middleOf } from '../range.ts';
import { packRows, type Row } from '../rows.ts';
import { maximizeOverSlab, projectOntoSlab } from './unit.ts';
import { slabMaximizer, slabProjector, type Slab } from './weighted.ts';

/** The caller has seen that the limits leave a point, up to rounding. */
export function slabSet(given: Slab, plugin: string): Constraint {
  const { lower, upper, costs } = given;
  const dimension = costs.length;
  const [cheapest, dearest] = [dot(costs, lower), dot(costs, upper)];
  const least = clamp(given.least, cheapest, dearest);
  const most = clamp(given.most, cheapest, dearest);
  const slab = { lower, upper, costs, least, most };
  const unit = isUnit(slab);
  const operators = unit
    ? unitOperators(dimension, least, most)
    : { project: slabProjector(slab, plugin), maximize: slabMaximizer(slab) };
  return {
    dimension,
    ...operators,
    maximizeBelow: below(upper, (top) => slabMaximizer({ ...slab, upper: top })),
    bounds: { lower, upper },
    downClosed: least === 0 && (unit || lower.every((bound) => bound === 0)),
    diameter: Math.min(distance(lower, upper), spanUnder(slab, most - cheapest), spanUnder(slab, dearest - least)),
    lowestPoint: () => (unit ? new Float64Array(dimension).fill(least / dimension) : lowestOf(slab)),
    innerBall: () => chebyshevBall(slab, cheapest, dearest),
    rows: () => rowsOf(slab, least > cheapest, most < dearest),
  };
}

function isUnit({ lower, upper, costs }: Slab): boolean {
  for (let i = 0; i < costs.length; i++) if (costs[i] !== 1 || lower[i] !== 0 || upper[i] !== 1) return false;
  return true;
}

function unitOperators(dimension: number, least: number, most: number): Pick<Constraint, 'project' | 'maximize'> {
  const scratch = new Float64Array(dimension);
  return {
    project: (y, out) => projectOntoSlab(y, least, most, scratch, out),
    maximize: (direction, out) => maximizeOverSlab(direction, least, most, scratch, out),
  };
}

/**
 * Measured from a corner of the box, x, y ≥ 0 and so ‖x − y‖² ≤ ‖x‖² + ‖y‖². With `room` to spend, each xᵢ is at most
 * its reach rᵢ, so ‖x‖² ≤ Σ rᵢxᵢ ≤ room·max(rᵢ/costᵢ), plus rᵢ² for each item that is free.
 */
function spanUnder({ lower, upper, costs }: Slab, room: number): number {
  let free = 0;
  let steepest = 0;
  for (let i = 0; i < costs.length; i++) {
    const cost = costs[i];
    const width = upper[i] - lower[i];
    if (cost === 0) free = Math.hypot(free, width);
    else steepest = Math.max(steepest, Math.sqrt(Math.min(width, room / cost)) * Math.sqrt(room / cost));
  }
  return Math.hypot(free, Math.SQRT2 * steepest);
}

function lowestOf(slab: Slab): Vector {
  const { costs, least, most } = slab;
  const nearest = capped(slab, 0).upper;
  const spent = dot(costs, nearest);
  if (spent >= least && spent <= most) return nearest;
  const at = (height: number): Vector => capped(slab, height)[spent < least ? 'upper' : 'lower'];
  const meets = (x: Vector): boolean => (spent < least ? dot(costs, x) >= least : dot(costs, x) <= most);
  return at(bisect(fullHeight(slab), 0, (height) => meets(at(height))));
}

/** The centre lies in the box drawn in by r, and r·‖costs‖ inside each limit. Each condition bounds r in closed form. */
function chebyshevBall(slab: Slab, cheapest: number, dearest: number): Ball {
  const { lower, upper, costs, least, most } = slab;
  const length = norm(costs);
  if (length === 0) return { center: middleOf(slab), radius: halfWidth(slab) };
  const sum = costs.reduce((total, cost) => total + cost, 0);
  const room = Math.min(most - cheapest, dearest - least);
  const radius = Math.min(halfWidth(slab), room / (sum + length), (most - least) / (2 * length));
  const [from, to] = [cheapest + radius * sum, dearest - radius * sum];
  const share = to > from ? clamp((least + radius * length - from) / (to - from), 0, 1) : 0;
  return { center: lower.map((bound, i) => bound + radius + share * (upper[i] - bound - 2 * radius)), radius };
}

function rowsOf({ costs, least, most }: Slab, floored: boolean, limited: boolean): LinearRows {
  const indices = Int32Array.from(costs.keys()).filter((i) => costs[i] > 0);
  const values = costs.filter((cost) => cost > 0);
  const equality = floored && least === most;
  const rows: Row[] = [];
  if (limited || equality) rows.push({ indices, values, limit: most, equality });
  if (floored && !equality) rows.push({ indices, values: values.map((cost) => -cost), limit: -least });
  return packRows(costs.length, rows);
}
