import type { Ball, LinearRows, SparseMatrix, Vector } from '@drsub/core';
import { boundsOf, domainOf, lowestPointOf } from '@drsub/core/derive';
import { heightOf } from '@drsub/core/internal';
import { distance, norm } from '@drsub/core/vector';
import { range } from '../draws.ts';
import { forAll, isFault, plain, type Properties, type Property } from '../property.ts';
import { show, showVector } from '../report.ts';
import { minus, moved, type SetSample } from './sample.ts';

function downClosed(sample: SetSample): Property {
  return sample.around('down-closed', (y, other) => {
    const point = sample.project(y);
    const thinned = point.map((entry, i) => (other[i] > y[i] ? entry : 0));
    const below = [point.map(() => 0), thinned, ...range(Math.min(12, y.length)).map((i) => point.with(i, 0))];
    return forAll(below, (lower) => sample.holds('a point below project(y)', lower, sample.slack(y)));
  });
}

function spansAtMost(sample: SetSample, diameter: number): Property {
  return sample.around('diameter', (y, other) => {
    const reach = 10 * sample.width;
    const way = norm(minus(y, other)) > 0 ? minus(y, other) : y.map(() => 1);
    let [near, far] = [-reach, reach].map((length) => sample.project(moved(sample.members[0], way, length)));
    // Pushing two points apart, and projecting them back, climbs to a locally longest chord.
    for (let turn = 0; turn < 4 && distance(near, far) > 0; turn++) {
      [near, far] = [sample.project(moved(far, minus(far, near), reach)), near];
    }
    if (distance(near, far) <= diameter + 4 * sample.slack(moved(far, way, reach))) return 'holds';
    const found = `${showVector(near)} and ${showVector(far)} are ${show(distance(near, far))} apart`;
    return { expected: `no two points are more than ${show(diameter)} apart`, found };
  });
}

function isLowest(sample: SetSample, point: Vector): Property {
  const { constraint } = sample;
  const { dimension, bounds } = constraint;
  const domain = domainOf(constraint);
  return plain('lowest point', 1, () => {
    const feasible = sample.holds('lowestPoint()', point);
    if (isFault(feasible)) return feasible;
    const searched = lowestPointOf({ dimension, bounds, project: (y, out) => constraint.project(y, out) });
    const height = heightOf(point, domain);
    return forAll([searched, ...sample.members], (rival) => {
      if (height <= heightOf(rival, domain) + 2 * sample.slack(rival)) return 'holds';
      return { expected: `a point as low as ${showVector(rival)}`, found: showVector(point) };
    });
  });
}

/** A ball leaves a convex set first along one of the set's normals, and y − project(y) is one. */
function holdsBall(sample: SetSample, { center, radius }: Ball): Property {
  return sample.around('inner ball', (y) => {
    if (!(radius >= 0)) return { expected: 'a radius of at least 0', found: String(radius) };
    const normal = minus(y, sample.project(y));
    const axes = range(Math.min(12, y.length)).map((i) => y.map((_, k) => (k === i ? normal[i] : 0)));
    const rim = [normal, ...axes].filter((way) => norm(way) > 0).map((way) => moved(center, way, radius));
    return forAll([center, ...rim], (point) => sample.holds('a point of innerBall()', point));
  });
}

/** The signed distance from `x` to the hyperplane of each row. */
function excesses({ rows, offsets, indices, values }: SparseMatrix, limits: Vector, x: Vector): number[] {
  return range(rows).map((row) => {
    const entries = values.subarray(offsets[row], offsets[row + 1]);
    const excess = entries.reduce((total, entry, k) => total + entry * x[indices[offsets[row] + k]], -limits[row]);
    return excess === 0 ? 0 : excess / norm(entries);
  });
}

function cutByRows(sample: SetSample, { A, b, Aeq, beq }: LinearRows): Property {
  const { lower, upper } = boundsOf(sample.constraint);
  const violation = (x: Vector): number =>
    [...excesses(A, b, x), ...excesses(Aeq, beq, x).map(Math.abs)].reduce((a, c) => Math.max(a, c), 0);
  return sample.around('rows', (y) => {
    const [point, slack] = [sample.project(y), sample.slack(y)];
    if (!(violation(point) <= slack)) {
      return { expected: 'project(y) satisfies rows()', found: `it misses one by ${show(violation(point))}` };
    }
    return forAll([1, 0.1, 0.001], (share) => {
      const beyond = y.map((entry, i) => Math.min(upper[i], Math.max(lower[i], point[i] + share * (entry - point[i]))));
      return violation(beyond) > 0 ? 'holds' : sample.holds('a point within rows() and the bounds', beyond, slack);
    });
  });
}

export function declarations(sample: SetSample): Properties {
  const { constraint } = sample;
  return [
    constraint.downClosed && downClosed(sample),
    constraint.diameter !== undefined && spansAtMost(sample, constraint.diameter),
    constraint.lowestPoint && isLowest(sample, constraint.lowestPoint()),
    constraint.innerBall && holdsBall(sample, constraint.innerBall()),
    constraint.rows && cutByRows(sample, constraint.rows()),
  ];
}
