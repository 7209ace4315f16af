import type { ConcaveRelaxation, RelaxationScope, Vector } from '@drsub/core';
import { concaveRelaxationOf } from '@drsub/core/internal';
import { compare } from '../calls.ts';
import { drawCorner, drawPoint } from '../draws.ts';
import { forAll, isFault, trial, type Property, type Verdict } from '../property.ts';
import { show, showVector } from '../report.ts';
import type { Probe } from './probe.ts';

/** Enough for a small objective to be tightened, while a large one keeps nobody waiting. */
const EFFORT = 0.01;
/** It is tightened before one trial in so many. */
const TRIALS_PER_ROUND = 10;

/** Bounds rest on one thing alone: each tangent plane lies above f, on the box [0, upper] or at the sets. */
export function relaxationsLieAbove(probe: Probe, upper: number): Property[] {
  const { objective } = probe;
  const lower = new Float64Array(objective.dimension);
  const onSets = { effort: EFFORT };
  const onPoints = { ...onSets, points: { lower, upper: lower.map(() => upper) } };
  const scopes: RelaxationScope[] = upper > 1 ? [onPoints] : objective.multilinear ? [onSets] : [onSets, onPoints];
  return scopes.flatMap((scope) => {
    const g = concaveRelaxationOf(objective, scope);
    return g ? [liesAbove(probe, g, scope.points ? upper : undefined)] : [];
  });
}

/** `upper` is left out for a relaxation on sets. */
function liesAbove(probe: Probe, g: ConcaveRelaxation, upper: number | undefined): Property {
  const { objective } = probe;
  const stretch = (x: Vector): Vector => x.map((entry) => (upper ?? 1) * entry);
  return {
    name: `concaveRelaxation on ${upper ? 'points' : 'sets'}`,
    undecided: 'its tangents are not finite',
    draw(random, index) {
      const point = drawPoint(objective.dimension, random, index);
      const other = upper ? probe.point(random, index + 1) : drawCorner(objective.dimension, random);
      if (index % TRIALS_PER_ROUND === TRIALS_PER_ROUND - 1) Array.from(g.tighten?.(stretch(point)) ?? []);
      return trial({ x: point, y: other }, (input) => {
        const [x, y] = [stretch(input.x), stretch(upper ? input.y : input.y.map(Math.round))];
        const same = g.relaxes && compare('relaxes(y)', objective.value(y), g.relaxes(y), probe.slack);
        if (same && isFault(same)) return same;
        // A wrong slope shows best near the point of contact.
        const near = y.map((entry, i) => entry + 0.05 * (x[i] - entry));
        return forAll([x, near, y], (at) => isAbove(probe, g, at, y));
      });
    },
  };
}

function isAbove({ objective, slack }: Probe, g: ConcaveRelaxation, at: Vector, y: Vector): Verdict {
  const slope = at.map(() => NaN);
  const height = g.tangent(at.slice(), slope);
  if (!Number.isFinite(height)) return 'undecided';
  if (slope.some(Number.isNaN)) return { expected: 'tangent() writes a number to all of slope', found: 'NaN' };
  const plane = slope.reduce((total, entry, i) => total + entry * (y[i] - at[i]), height);
  const value = objective.value(y);
  if (!Number.isFinite(plane)) return 'undecided';
  if (plane >= value - 100 * slack - 1e-11 * Math.abs(height)) return 'holds';
  return { expected: `the tangent at ${showVector(at)} is at least f(y) = ${show(value)} at y`, found: show(plane) };
}
