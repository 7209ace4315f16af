import type { Constraint, Vector } from '@drsub/core';
import { boundsOf } from '@drsub/core/derive';
import { distance, dot, norm } from '@drsub/core/vector';
import { written, type Writer } from '../calls.ts';
import { cycle, range, vectorOf } from '../draws.ts';
import { forAll, isFault, trial, type Properties, type Property } from '../property.ts';
import { show, showVector } from '../report.ts';
import { minus, moved, type Survey } from './survey.ts';

function withinBounds(survey: Survey): Property {
  const { lower, upper } = boundsOf(survey.constraint);
  const which = survey.constraint.bounds ? 'its bounds say' : 'it declares no bounds';
  return survey.around('feasible', (y) => {
    const [point, slack] = [survey.project(y), survey.slack(y)];
    const i = point.findIndex((entry, k) => !(entry >= lower[k] - slack && entry <= upper[k] + slack));
    if (i < 0) return 'holds';
    const expected = `project(y)[${i}] lies in [${show(lower[i])}, ${show(upper[i])}], as ${which}`;
    return { expected, found: show(point[i]) };
  });
}

/** p is the nearest point to y exactly when ⟨y − p, z − p⟩ ≤ 0 for every z in the set. */
function nearest(survey: Survey, maximize: Writer | undefined): Property {
  return survey.around('projection is nearest', (y) => {
    const point = survey.project(y);
    const normal = minus(y, point);
    const [gap, slack] = [norm(normal), 4 * survey.slack(y)];
    if (gap <= slack) return survey.width > slack ? 'undecided' : 'holds';
    const onRay = [0.01, 0.1, 1].map((share) => survey.project(moved(point, normal, share * survey.width)));
    const rivals = [...onRay, ...survey.members, ...(maximize ? [written(maximize, normal)] : [])];
    return forAll(rivals, (rival) => {
      const apart = distance(rival, point);
      const along = dot(normal, minus(rival, point));
      if (along <= slack * (gap + apart) || isFault(survey.holds('', rival))) return 'holds';
      const better = moved(point, minus(rival, point), Math.min(apart, along / apart));
      return {
        expected: `no point of the set is nearer to y than project(y) = ${showVector(point)}, at ${show(gap)}`,
        found: `${showVector(better)} is at ${show(distance(better, y))}`,
      };
    });
  });
}

function maximal(survey: Survey, maximize: Writer): Property {
  const { dimension } = survey.constraint;
  return {
    name: 'maximize against projection',
    draw(random, index) {
      const scale = index === 0 ? 0 : cycle([1, 1, 1, 1e-9, 1e9], index);
      const entry = (): number => scale * (index % 3 ? random.normal() + (index % 2) : random.integer(4) - 1);
      return trial({ direction: vectorOf(dimension, entry) }, ({ direction }) => {
        const best = written(maximize, direction);
        const feasible = survey.holds('maximize(direction)', best);
        if (isFault(feasible) || norm(direction) === 0) return feasible;
        const beyond = moved(best, direction, 3 * survey.width);
        const slack = 2 * survey.slack(beyond) * norm(direction);
        return forAll([survey.project(beyond), ...survey.members], (rival) => {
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
function maximalBelow(survey: Survey, maximizeBelow: NonNullable<Constraint['maximizeBelow']>): Property {
  return survey.around('maximizeBelow', (direction, other) => {
    const ceiling = other.map(Math.abs);
    const best = written((input, out) => maximizeBelow(input, ceiling, out), direction);
    const slack = 2 * survey.slack(direction);
    const feasible = survey.holds('maximizeBelow(y, |other|)', best);
    if (isFault(feasible)) return feasible;
    if (best.some((entry, i) => entry > ceiling[i] + slack)) {
      return { expected: `a point below ${showVector(ceiling)}`, found: showVector(best) };
    }
    return forAll([survey.project(direction), ...survey.members], (member) => {
      const rival = member.map((entry, i) => (direction[i] > 0 ? Math.min(entry, ceiling[i]) : 0));
      if (dot(direction, minus(rival, best)) <= slack * norm(direction)) return 'holds';
      return { expected: `as much as at ${showVector(rival)}`, found: `less, at ${showVector(best)}` };
    });
  });
}

function warmAgrees(survey: Survey, warmStart: () => Vector): Property {
  const { constraint } = survey;
  const maximize = constraint.maximize?.bind(constraint);
  return survey.around('warm against cold', (y, other) => {
    const [forProjection, forMaximum] = [warmStart(), warmStart()];
    const path = range(3).map((step) => y.map((entry, i) => entry + (other[i] - entry) * [1, 0.01, 0][step]));
    return forAll(path, (point) => {
      const slack = 2 * survey.slack(point);
      const cold = survey.project(point);
      const warm = written((input, out) => constraint.project(input, out, forProjection), point);
      if (!(distance(cold, warm) <= slack)) {
        return { expected: `on the way to y, project() gives ${showVector(cold)}`, found: showVector(warm) };
      }
      if (!maximize) return 'holds';
      const best = written((input, out) => maximize(input, out, forMaximum), point);
      const [expected, found] = [dot(point, written(maximize, point)), dot(point, best)];
      if (Math.abs(expected - found) <= slack * norm(point)) return survey.holds('a warm maximum', best);
      return { expected: `on the way to y, maximize() reaches ${show(expected)}`, found: show(found) };
    });
  });
}

export function operators(survey: Survey): Properties {
  const { constraint } = survey;
  const maximize = constraint.maximize?.bind(constraint);
  const warmStart = constraint.warmStart?.bind(constraint);
  return [
    withinBounds(survey),
    survey.around('idempotent', (y) => survey.holds('project(y)', survey.project(y), survey.slack(y))),
    survey.around('convex', (y, other) => {
      const far = survey.project(other);
      const middle = survey.project(y).map((entry, i) => (entry + far[i]) / 2);
      return survey.holds(
        `halfway from project(y) to ${showVector(far)}`,
        middle,
        survey.slack(y) + survey.slack(other),
      );
    }),
    nearest(survey, maximize),
    maximize && maximal(survey, maximize),
    constraint.downClosed && constraint.maximizeBelow
      ? maximalBelow(survey, constraint.maximizeBelow.bind(constraint))
      : undefined,
    warmStart && warmAgrees(survey, warmStart),
  ];
}
