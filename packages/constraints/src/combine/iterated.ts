import { DrsubError, type Ball, type Bounds, type Constraint, type Vector } from '@drsub/core';
import { diameterOf, innerBallOf, projected } from '@drsub/core/derive';
import { heightOf } from '@drsub/core/internal';
import { distance, largestMagnitude, norm } from '@drsub/core/vector';
import { boxOf } from '../box.ts';
import { refuseEmpty } from '../options.ts';
import { bisect, capped, middleOf } from '../range.ts';
import { Consensus } from './consensus.ts';
import { shrink } from './shrunk.ts';

const ROUNDS = 200_000;
/** A search for a low point or a large ball can take "undecided" for "no", so it gives up sooner. */
const TRIAL_ROUNDS = 2000;

/** The intersection of sets within `bounds`, from their projections alone. */
export function iterated(sets: readonly Constraint[], bounds: Bounds, tolerance: number): Constraint {
  const dimension = bounds.lower.length;
  const diameter = sets.reduce((least, set) => Math.min(least, diameterOf(set)), distance(bounds.lower, bounds.upper));
  const consensus = new Consensus(sets, bounds);
  const solve = (target: Vector, curvature: number, allowed: number, out: Vector, warm?: Vector): void => {
    const outcome = consensus.solve(target, curvature, allowed, ROUNDS, out, warm);
    if (outcome === 'empty') refuseEmpty('intersection', ['constraints'], 'the sets have no point in common');
    if (outcome === 'solved') return;
    const message = `the sets did not agree on a point in ${ROUNDS} rounds: they may barely touch, the target be too far away, or the coordinates be in very different units`;
    throw new DrsubError({ code: 'no-convergence', plugin: 'intersection', message });
  };
  const inside = new Float64Array(dimension);
  solve(middleOf(bounds), 1, Infinity, inside);
  const heading = new Float64Array(dimension);
  const set: Constraint = {
    dimension,
    // Half the tolerance is left for the disagreement between the members' points.
    project: (y, out, warm) => solve(y, 1, Math.max((tolerance * diameter) / 2, consensus.agreement), out, warm),
    maximize(direction, out, warm) {
      const unit = largestMagnitude(direction);
      if (unit === 0) {
        out.set(inside);
        return;
      }
      for (let i = 0; i < dimension; i++) heading[i] = direction[i] / unit;
      solve(heading, 0, (tolerance * norm(heading)) / 2, out, warm);
    },
    warmStart: () => consensus.shelf.warmStart(),
    tolerance: sets.reduce(
      (total, member) => total + ((member.tolerance ?? 0) * diameterOf(member)) / (diameter || 1),
      tolerance,
    ),
    bounds,
    downClosed: sets.every((member) => member.downClosed),
    diameter,
    lowestPoint: () =>
      set.downClosed
        ? new Float64Array(dimension)
        : lowestOf(sets, bounds, projected(set, new Float64Array(dimension))),
    innerBall: () => commonBall(sets, bounds, consensus.agreement) ?? { center: inside.slice(), radius: 0 },
  };
  return set;
}

function commonPoint(sets: readonly Constraint[], bounds: Bounds): Vector | undefined {
  const point = new Float64Array(bounds.lower.length);
  const outcome = new Consensus(sets, bounds).solve(middleOf(bounds), 1, Infinity, TRIAL_ROUNDS, point);
  return outcome === 'solved' ? point : undefined;
}

function lowestOf(sets: readonly Constraint[], bounds: Bounds, known: Vector): Vector {
  const domain = bounds.upper.map((most) => Math.max(1, most));
  let lowest = known;
  const reachable = (height: number): boolean => {
    const point = commonPoint([...sets, boxOf(capped(bounds, height))], bounds);
    if (point && heightOf(point, domain) < heightOf(lowest, domain)) lowest = point;
    return point !== undefined;
  };
  bisect(heightOf(known, domain), 0, reachable, 20);
  return lowest;
}

/** A point common to all the members shrunk by δ has a ball of radius δ about it in each. */
function commonBall(sets: readonly Constraint[], bounds: Bounds, agreement: number): Ball | undefined {
  const balls = sets.map(innerBallOf);
  const widest = balls.reduce((least, { radius }) => Math.min(least, radius), Infinity);
  let found: Ball | undefined;
  const fits = (delta: number): boolean => {
    const members = sets.map((set, k) => shrink(set, balls[k], delta));
    const center = commonPoint(members, bounds);
    if (center) found = { center, radius: delta - 2 * agreement };
    return center !== undefined;
  };
  for (let delta = widest / 2; delta > 1e4 * agreement; delta /= 2) {
    if (!fits(delta)) continue;
    bisect(delta, 1.95 * delta, fits, 3);
    break;
  }
  return found;
}
