import { shrunk } from '@drsub/constraints';
import { createRandom } from '@drsub/core';
import { domainOf, isFeasibleSet } from '@drsub/core/derive';
import { heightOf } from '@drsub/core/internal';
import { cornerOf, inner, largestGap, randomPoint, subsets, written } from '@drsub/test-support';
import { describe, expect, it } from 'vitest';
import { catalogue, depth, referenceProjection } from './catalogue.js';

describe.each(Object.keys(catalogue))('%s', (kind) => {
  const random = createRandom(11).split(kind);
  const cases = Array.from({ length: 40 }, () => catalogue[kind](random, 1 + random.integer(6)));
  const target = ({ dimension }) => {
    const grid = random.uniform() < 0.5 ? 2 : 2 ** 40;
    return randomPoint(random, dimension, -2, 3).map((v) => Math.round(v * grid) / grid);
  };
  const allowed = (set) => 1e-8 + (set.tolerance ?? 0) * set.diameter;

  it('projects as quadprog does, cold and warm, and remembers nothing', () => {
    for (const known of cases) {
      const { set } = known;
      const warm = set.warmStart?.();
      for (const y of [target(set), target(set), target(set)]) {
        const [cold, expected] = [written(set, 'project', y), referenceProjection(known, y)];
        expect(largestGap(cold, expected)).toBeLessThan(allowed(set));
        expect(largestGap(written(set, 'project', y, warm), expected)).toBeLessThan(allowed(set));
        expect(written(set, 'project', y)).toEqual(cold);
        expect(largestGap(written(set, 'project', cold), cold)).toBeLessThan(1e-9);
      }
    }
  });

  it('maximises at a point whose normal cone holds the direction', () => {
    for (const known of cases) {
      const direction = target(known.set);
      const x = written(known.set, 'maximize', direction);
      const further = referenceProjection(
        known,
        x.map((v, i) => v + 10 * direction[i]),
      );
      expect(depth(known, x)).toBeGreaterThan(-1e-10);
      expect(inner(direction, further) - inner(direction, x)).toBeLessThan(5 * allowed(known.set));
    }
  });

  it('projects a target 1e6 away along the normal to the same point', () => {
    for (const known of cases) {
      const y = target(known.set);
      const x = written(known.set, 'project', y);
      const far = written(
        known.set,
        'project',
        y.map((v) => 1e6 * v),
      );
      const best = written(known.set, 'maximize', y);
      expect(depth(known, far)).toBeGreaterThan(-1e-9);
      expect(inner(y, best) - inner(y, far)).toBeLessThan(1e-4);
      if (known.set.tolerance) continue;
      expect(
        largestGap(
          written(
            known.set,
            'project',
            y.map((v, i) => x[i] + 1e6 * (v - x[i])),
          ),
          x,
        ),
      ).toBeLessThan(1e-7);
    }
  });

  it('tells the truth about its geometry', () => {
    for (const known of cases) {
      const { set } = known;
      const [lowest, ball, domain] = [set.lowestPoint(), set.innerBall(), domainOf(set)];
      expect(depth(known, lowest)).toBeGreaterThan(-1e-10);
      expect(depth(known, ball.center)).toBeGreaterThan(ball.radius - 1e-10);
      for (let trial = 0; trial < 4; trial++) {
        const direction = target(set);
        const [a, b] = [direction, direction.map((v) => -v)].map((d) => written(set, 'maximize', d));
        expect(Math.hypot(...a.map((v, i) => v - b[i]))).toBeLessThan(set.diameter + 1e-9);
        expect(heightOf(lowest, domain)).toBeLessThan(
          heightOf(
            a.map((v, i) => (v + b[i]) / 2),
            domain,
          ) + 1e-5,
        );
        expect(a.every((v, i) => v > set.bounds.lower[i] - 1e-12 && v < set.bounds.upper[i] + 1e-12)).toBe(true);
        if (set.downClosed)
          expect(
            depth(
              known,
              a.map((v) => v * random.integer(2)),
            ),
          ).toBeGreaterThan(-1e-10);
      }
    }
  });

  it('admits exactly the corners that lie inside', () => {
    for (const known of cases) {
      const corners = subsets(known.set.dimension);
      const inside = corners.filter((items) => depth(known, cornerOf(items, known.set.dimension)) > -1e-12);
      expect(corners.filter((items) => isFeasibleSet(known.set, items))).toEqual(inside);
    }
  });

  it.each(['whole', 'bare'])('keeps a ball of radius δ about each point when shrunk %s', (form) => {
    const roomy = cases.filter(({ set }) => set.innerBall().radius > 1e-6).slice(0, 8);
    expect(roomy.length).toBeGreaterThan(3);
    for (const known of roomy) {
      const { dimension, project, bounds } = known.set;
      const delta = known.set.innerBall().radius * (form === 'bare' ? 0.02 : 0.7);
      const set = shrunk({ constraint: form === 'bare' ? { dimension, project, bounds } : known.set, delta });
      const points = Array.from({ length: 10 }, () => written(set, 'project', target(set)));
      if (form === 'whole') points.push(set.lowestPoint(), written(set, 'maximize', target(set)));
      for (const x of points) expect(depth(known, x)).toBeGreaterThan(delta - 1e-9);
    }
  });
});
