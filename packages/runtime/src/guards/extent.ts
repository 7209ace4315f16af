import type { Bounds, Vector } from '@drsub/core';
import { distance } from '@drsub/core/vector';
import { placed, type Source } from '../parts/blame.ts';
import type { Writer } from './checks.ts';

/** Room for a projection that is found by iteration. */
const SLACK = 1e-6;
/** Projecting from this far along an axis finds the set's extent along it, short by at most diameter²/FAR. */
const FAR = 1e6;
/** The axes that are probed while the set still seems to lie in the unit box. The run itself watches the rest. */
const FIRST_AXES = 32;

/** The first coordinate that is clearly out of bounds or not finite, or −1. */
export function firstOutside(x: Vector, { lower, upper }: Bounds): number {
  for (let i = 0; i < x.length; i++) {
    if (x[i] >= lower[i] && x[i] <= upper[i]) continue;
    if (!(Math.max(lower[i] - x[i], x[i] - upper[i]) / Math.max(1, Math.abs(x[i])) <= SLACK)) return i;
  }
  return -1;
}

/** A box for a constraint that declares none: the unit box, widened as far as projections from afar leave it. */
export function boundsByProbing(project: Writer, dimension: number, source: Source): Bounds {
  const vector = (): Vector => new Float64Array(dimension);
  const unit = { lower: vector(), upper: vector().fill(1) };
  const [lower, upper, far, found] = [unit.lower.slice(), unit.upper.slice(), vector(), vector()];
  const probe = (): boolean => {
    project(far, found);
    far.fill(0);
    for (let i = 0; i < dimension; i++) {
      if (Math.abs(found[i]) > FAR / 2) {
        const message = `the set must be bounded, but a projection left coordinate ${i} at ${found[i]}`;
        throw placed({ code: 'invalid-plugin', ...source, message });
      }
      if (found[i] < -SLACK) lower[i] = Math.min(lower[i], found[i]);
      if (found[i] > 1 + SLACK) upper[i] = Math.max(upper[i], found[i]);
    }
    return firstOutside(found, unit) >= 0;
  };
  let wider = false;
  for (const reach of [FAR, -FAR]) {
    far.fill(reach);
    wider = probe() || wider;
  }
  for (let axis = 0; axis < dimension && (wider || axis < FIRST_AXES); axis++) {
    for (const reach of [FAR, -FAR]) {
      far[axis] = reach;
      wider = probe() || wider;
    }
  }
  const shortfall = distance(lower, upper) ** 2 / FAR;
  return {
    lower: lower.map((least) => (least < 0 ? least - shortfall : 0)),
    upper: upper.map((most) => (most > 1 ? most + shortfall : 1)),
  };
}
