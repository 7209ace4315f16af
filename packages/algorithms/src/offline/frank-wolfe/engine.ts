import type { Need, RunParts, Search, Vector } from '@drsub/core';
import { boundsOf, domainOf, lowestPointOf } from '@drsub/core/derive';
import { addScaled, dot, interpolate } from '@drsub/core/vector';
import { outputRule } from '../output.ts';
import type { Estimate } from './estimates.ts';
import { maximizer, requireFinite } from './maximizer.ts';

/** What the loop uses, whatever the method. */
export const LINEAR: readonly Need[] = ['gradients', 'linear-maximization'];

/** With v the linear maximum and w = 1 − x/u, each of T steps from 0 adds v/T, w ⊙ v/T, or v/T for a v ≤ u − x. */
export type Growth = 'additive' | 'measured' | 'shrunken';

/** x ← x + η·(v − x), from a feasible point. */
export interface Mixing {
  readonly from: Vector;
  /** η for step t, where the gap is ⟨d, v − x⟩. */
  size(t: number, gap: number): number;
  readonly output: 'last' | 'best' | 'least-gap';
  /** Keeps v at or below this, which is read at each step. */
  readonly ceiling?: Vector;
}

interface Loop {
  readonly iterations: number;
  readonly estimate: Estimate;
  readonly move: Growth | Mixing;
}

/** The one loop of the Frank-Wolfe family: estimate a direction, maximise along it, and move towards that point. */
export function frankWolfe(name: string, parts: RunParts, { iterations, estimate, move }: Loop): Search {
  const { x, advance, answer } =
    typeof move === 'string' ? grow(name, parts, move, iterations) : mix(name, parts, move);
  const d = new Float64Array(x.length);
  let t = 0;
  return {
    steps: iterations,
    step() {
      estimate(x, d, ++t);
      // A linear maximum along NaN would be a feasible point that means nothing.
      requireFinite(d, 'the direction', name);
      advance(d, t);
      return false;
    },
    current: () => x,
    answer: () => ({ x: answer(t) }),
  };
}

interface Walk {
  readonly x: Vector;
  readonly advance: (d: Vector, t: number) => void;
  /** A feasible point, after t steps. */
  readonly answer: (t: number) => Vector;
}

function grow(name: string, { constraint }: RunParts, growth: Growth, iterations: number): Walk {
  const u = domainOf(constraint);
  const { upper } = boundsOf(constraint);
  const [x, v, room, weighted] = Array.from({ length: 4 }, () => new Float64Array(u.length));
  const maximize = maximizer(name, constraint, growth === 'shrunken' ? room : undefined);
  const measured = growth === 'measured';
  let lowest: Vector | undefined;
  return {
    x,
    advance(d) {
      if (growth === 'shrunken') addScaled(u, -1, x, room);
      if (measured) for (let i = 0; i < x.length; i++) weighted[i] = (1 - x[i] / u[i]) * d[i];
      maximize(measured ? weighted : d, v);
      // T rounded shares of a bound can add up to more than the bound.
      for (let i = 0; i < x.length; i++) {
        x[i] = Math.min(upper[i], x[i] + ((measured ? 1 - x[i] / u[i] : 1) * v[i]) / iterations);
      }
    },
    answer(t) {
      if (t >= iterations || constraint.downClosed) return x;
      // Giving the steps not taken to x̲ makes a mean of T points of the set.
      const least = (lowest ??= lowestPointOf(constraint));
      return x.map((grown, i) => grown + (1 - t / iterations) * least[i]);
    },
  };
}

function mix(name: string, { objective, constraint, random }: RunParts, mixing: Mixing): Walk {
  const x = mixing.from.slice();
  const v = new Float64Array(x.length);
  const maximize = maximizer(name, constraint, mixing.ceiling);
  const byGap = mixing.output === 'least-gap';
  const outputs = outputRule(mixing.output === 'best' ? 'best' : 'last', objective, random);
  outputs.see(x);
  let leastGap = Infinity;
  return {
    x,
    advance(d, t) {
      maximize(d, v);
      const gap = dot(d, v) - dot(d, x);
      if (byGap && gap <= leastGap) {
        leastGap = gap;
        outputs.see(x);
      }
      interpolate(x, v, mixing.size(t, gap), x);
      if (!byGap) outputs.see(x);
    },
    answer: () => outputs.kept,
  };
}
