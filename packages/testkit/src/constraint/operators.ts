import type { Constraint, Vector } from '@drsub/core';
import { boundsOf } from '@drsub/core/derive';
import { distance, dot, norm } from '@drsub/core/vector';
import { written, type Writer } from '../calls.ts';
import { cycle, range, vectorOf } from '../draws.ts';
import { forAll, isFault, trial, type Properties, type Property } from '../property.ts';
import { show, showVector } from '../report.ts';
import { minus, moved, type SetSample } from './sample.ts';

function withinBounds(sample: SetSample): Property {
  const { lower, upper } = boundsOf(sample.constraint);
  const which = sample.constraint.bounds ? 'its bounds say' : 'it declares no bounds';
  return sample.around('feasible', (y) => {
    const [point, slack] = [sample.project(y), sample.slack(y)];
    const i = point.findIndex((entry, k) => !(entry >= lower[k] - slack && entry <= upper[k] + slack));
    if (i < 0) return 'holds';
    const expected = `project(y)[${i}] lies in [${show(lower[i])}, ${show(upper[i])}], as ${which}`;
    return { expected, found: show(point[i]) };
  });
}

/** p is the nearest point to y exactly when ⟨y − p, z − p⟩ ≤ 0 for every z in the set. */
function nearest(sample: SetSample, maximize: Writer | undefined): Property {
  return sample.around('projection is nearest', (y) => {
    const point = sample.project(y);
    const normal = minus(y, point);
    const [gap, slack] = [norm(normal), 4 * sample.slack(y)];
    if (gap <= slack) return sample.width > slack ? 'undecided' : 'holds';
    const onRay = [0.01, 0.1, 1].map((share) => sample.project(moved(point, normal, share * sample.width)));
    const rivals = [...onRay, ...sample.members, ...(maximize ? [written(maximize, normal)] : [])];
    return forAll(rivals, (rival) => {
      const apart = distance(rival, point);
      const along = dot(normal, minus(rival, point));
      if (along <= slack * (gap + apart) || isFault(sample.holds('', rival))) return 'holds';
      const better = moved(point, minus(rival, point), Math.min(apart, along / apart));
      return {
        expected: `no point of the set is nearer to y than project(y) = ${showVector(point)}, at ${show(gap)}`,
        found: `${showVector(better)} is at ${show(distance(better, y))}`,
      };
    });
  });
}

function maximal(sample: SetSample, maximize: Writer): Property {
  const { dimension } = sample.constraint;
  return {
    name: 'maximize against projection',
    draw(random, index) {
      const scale = index === 0 ? 0 : cycle([1, 1, 1, 1e-9, 1e9], index);
      const entry = (): number => scale * (index % 3 ? random.normal() + (index % 2) : random.integer(4) - 1);
      return trial({ direction: vectorOf(dimension, entry) }, ({ direction }) => {
        const best = written(maximize, direction);
        const feasible = sample.holds('maximize(direction)', best);
        if (isFault(feasible) || norm(direction) === 0) return feasible;
        const beyond = moved(best, direction, 3 * sample.width);
        const slack = 2 * sample.slack(beyond) * norm(direction);
        return forAll([sample.project(beyond), ...sample.members], (rival) => {
          if (dot(direction, minus(rival, best)) <= slack) return 'holds';
          return {
            expected: `an inner product of at least ${show(dot(direction, rival))}, as at ${showVector(rival)}`,
            found: `${show(dot(direction, best))} at ${showVector(best)}`,
          };
        });
      });
    },
  };
}

/** In a down-closed set, any member cut down to the ceiling is a rival. */
function maximalBelow(sample: SetSample, maximizeBelow: NonNullable<Constraint['maximizeBelow']>): Property {
  return sample.around('maximizeBelow', (direction, other) => {
    const ceiling = other.map(Math.abs);
    const best = written((input, out) => maximizeBelow(input, ceiling, out), direction);
    const slack = 2 * sample.slack(direction);
    const feasible = sample.holds('maximizeBelow(y, |other|)', best);
    if (isFault(feasible)) return feasible;
    if (best.some((entry, i) => entry > ceiling[i] + slack)) {
      return { expected: `a point below ${showVector(ceiling)}`, found: showVector(best) };
    }
    return forAll([sample.project(direction), ...sample.members], (member) => {
      const rival = member.map((entry, i) => (direction[i] > 0 ? Math.min(entry, ceiling[i]) : 0));
      if (dot(direction, minus(rival, best)) <= slack * norm(direction)) return 'holds';
      return { expected: `as much as at ${showVector(rival)}`, found: `less, at ${showVector(best)}` };
    });
  });
}

function warmAgrees(sample: SetSample, warmStart: () => Vector): Property {
  const { constraint } = sample;
  const maximize = constraint.maximize?.bind(constraint);
  return sample.around('warm against cold', (y, other) => {
    const [forProjection, forMaximum] = [warmStart(), warmStart()];
    const path = range(3).map((step) => y.map((entry, i) => entry + (other[i] - entry) * [1, 0.01, 0][step]));
    return forAll(path, (point) => {
      const slack = 2 * sample.slack(point);
      const cold = sample.project(point);
      const warm = written((input, out) => constraint.project(input, out, forProjection), point);
      if (!(distance(cold, warm) <= slack)) {
        return { expected: `on the way to y, project() gives ${showVector(cold)}`, found: showVector(warm) };
      }
      if (!maximize) return 'holds';
      const best = written((input, out) => maximize(input, out, forMaximum), point);
      const [expected, found] = [dot(point, written(maximize, point)), dot(point, best)];
      if (Math.abs(expected - found) <= slack * norm(point)) return sample.holds('a warm maximum', best);
      return { expected: `on the way to y, maximize() reaches ${show(expected)}`, found: show(found) };
    });
  });
}

export function operators(sample: SetSample): Properties {
  const { constraint } = sample;
  const maximize = constraint.maximize?.bind(constraint);
  const warmStart = constraint.warmStart?.bind(constraint);
  return [
    withinBounds(sample),
    sample.around('idempotent', (y) => sample.holds('project(y)', sample.project(y), sample.slack(y))),
    sample.around('convex', (y, other) => {
      const far = sample.project(other);
      const middle = sample.project(y).map((entry, i) => (entry + far[i]) / 2);
      return sample.holds(
        `halfway from project(y) to ${showVector(far)}`,
        middle,
        sample.slack(y) + sample.slack(other),
      );
    }),
    nearest(sample, maximize),
    maximize && maximal(sample, maximize),
    constraint.downClosed && constraint.maximizeBelow
      ? maximalBelow(sample, constraint.maximizeBelow.bind(constraint))
      : undefined,
    warmStart && warmAgrees(sample, warmStart),
  ];
}
