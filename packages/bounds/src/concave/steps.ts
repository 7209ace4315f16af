// Two ways to raise g on a domain. Each proves its tangents as it goes, and yields the planes at points of the domain.
import type { Vector } from '@drsub/core';
import { addScaled, distance, dot, interpolate, norm } from '@drsub/core/vector';
import type { Domain, WorkCounter } from '../tree/domain.ts';
import type { Hull } from './hull.ts';
import type { Plane, Planes } from './planes.ts';

/** The steps of one projection. Between the two, it takes about as long as a tangent. */
const PROJECTION = { least: 3, most: 200 };
/** A step must pass the lowest of this many heights before it. */
const MEMORY = 4;
/** What one mixing of two planes may add to the rounding of their terms, as a share of them. */
const MIXING = 4 * Number.EPSILON;

/**
 * For a smooth g: projected ascent with the steps of Barzilai and Borwein (1988), and inexact projections that start where
 * the last one ended. `start` need not lie in the domain.
 */
export function* ascend(planes: Planes, hull: Hull, start: Plane, work: WorkCounter): Generator<Plane | undefined> {
  const target = new Float64Array(start.at.length);
  const heights = [-Infinity];
  let here = start;
  let size = 1 / norm(start.slope);
  while (size > 0 && size < Infinity) {
    addScaled(here.at, size, here.slope, target);
    hull.aimAt(target);
    const until = work.done + planes.cost;
    const far = distance(here.at, target);
    const isUnfinished = (steps: number): boolean =>
      steps < PROJECTION.least ||
      work.done < until ||
      (steps < 8 * PROJECTION.least && distance(hull.point, target) > far);
    for (let steps = 0; steps < PROJECTION.most && isUnfinished(steps) && hull.step();) steps++;
    const next = planes.prove(planes.tangent(hull.point));
    yield next;
    if (!next) {
      size /= 4;
      continue;
    }
    const spectral = spectralStep(here, next);
    if (next.height >= Math.min(...heights)) {
      if (heights[0] === -Infinity || heights.length === MEMORY) heights.shift();
      heights.push(next.height);
      [here, size] = [next, Math.min(spectral, 10 * size)];
    } else size = Math.min(spectral, size / 2);
  }
}

/** The inverse of g's mean curvature between two points. */
function spectralStep(from: Plane, to: Plane): number {
  let [squares, bend] = [0, 0];
  for (let i = 0; i < from.at.length; i++) {
    const move = to.at[i] - from.at[i];
    squares += move * move;
    bend += move * (from.slope[i] - to.slope[i]);
  }
  return bend > 0 ? squares / bend : Infinity;
}

/**
 * Where g has kinks, or is not finite at the vertices, no single tangent may come near its maximum. A mean of tangents
 * does: each is taken at the mean of the maximisers so far, as in fictitious play.
 */
export function* average(planes: Planes, domain: Domain, start: Plane, from: Vector): Generator<Plane | undefined> {
  const point = from.slice();
  let mean = start;
  planes.prove(mean);
  for (let step = 8; ; step++) {
    const share = 2 / step;
    interpolate(point, domain.vertex, share, point);
    const next = planes.tangent(point);
    if (next) {
      const slope = new Float64Array(point.length);
      interpolate(mean.slope, next.slope, share, slope);
      const rounding = MIXING * (Math.abs(mean.constant) + Math.abs(next.constant));
      const constant = mean.constant + share * (next.constant - mean.constant) + rounding;
      mean = { at: next.at, height: constant + dot(slope, next.at), slope, constant };
    }
    planes.prove(mean);
    yield next;
  }
}
