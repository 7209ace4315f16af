import type { Guarantee, Random, Transform, Vector } from '@drsub/core';
import { dot, interpolate, largestMagnitude } from '@drsub/core/vector';
import { range, vectorOf } from '../draws.ts';
import { plain, type Property } from '../property.ts';
import { show, showVector } from '../report.ts';

/** The coordinates of the points tried are whole multiples of 1/GRID. */
export const GRID = 10;

/** Two means over a transform's draws fix a coordinate of ∇F for a multilinear f of two coordinates. */
export interface Means {
  /** The weight that the coordinate's slope gets in all, where it stands at `own`. */
  mass(own: number): number;
  /** The same, times the other coordinate of each query, whose ray runs from `anchor` to `other`. */
  cross(own: number, other: number, anchor: number): number;
  /** How far off `mass` may be. `cross` may be twice as far. */
  readonly error: number;
}

/** From the means of Σw and Σw·position. */
export const rayMeans = (mass: number, first: number, error: number): Means => ({
  mass: () => mass,
  cross: (_own, other, anchor) => (mass - first) * anchor + first * other,
  error,
});

const CASES = 4000;

/** f = a·x₀ + b·x₁ − c·x₀x₁ + d: on two coordinates, these are all the multilinear DR-submodular functions. */
function drawFunction(random: Random, monotone: boolean): [a: number, b: number, c: number, d: number] {
  const weight = (): number => random.integer(2) * (random.integer(21) / 10);
  const [first, second] = [weight(), weight()];
  // A sum of x₀, x₁ and the coverage x₀ + x₁ − x₀x₁.
  if (monotone) return [1 + first, 1 + second, 1, 0];
  // A sum of x₀, x₁, the directed cuts x₀(1 − x₁) and x₁(1 − x₀), and 1 − x₀.
  const [forward, backward, absent] = [weight(), weight(), random.integer(2) * weight()];
  return [forward + first - absent, backward + second, forward + backward, absent];
}

/** One instance of scale·`slope` ≥ `gap`. */
interface Case {
  readonly slope: number;
  readonly gap: number;
  readonly text: string;
}

function drawCase(transform: Transform, guarantee: Guarantee, means: Means, random: Random): Case | undefined {
  const assumes = new Set(guarantee.assumes);
  const [a, b, c, d] = drawFunction(random, assumes.has('monotone') || random.integer(3) === 0);
  const value = ([u, v]: Vector): number => a * u + b * v - c * u * v + d;
  const point = (): Vector =>
    vectorOf(2, () => (random.integer(4) ? random.integer(2) : random.integer(GRID + 1) / GRID));
  const { curve } = transform;
  const holdsOrigin = curve !== undefined || assumes.has('down-closed') || assumes.has('contains-origin');
  const raised = transform.anchor === 'lowest-point' && !holdsOrigin;
  const anchor = raised && random.integer(2) ? point() : new Float64Array(2);
  const lowest = largestMagnitude(anchor);
  const [x, y, reported] = [point(), point(), new Float64Array(2)];
  const ratio = guarantee.ratio({ gamma: 1, lowest });
  // The anchor is the lowest point of a set that holds x and y.
  if (ratio === null || Math.min(largestMagnitude(x), largestMagnitude(y)) < lowest) return undefined;
  interpolate(anchor, x, transform.reported ?? 1, reported);
  if (curve) reported.set(reported.map((share) => curve.value(share)));
  const way = y.map((entry, i) => entry - x[i]);
  const linear = Float64Array.of(a, b);
  const boosted = linear.map((own, i) => own * means.mass(x[i]) - c * means.cross(x[i], x[1 - i], anchor[1 - i]));
  const slope = dot(boosted, way);
  const doubt =
    means.error *
    dot(
      way.map(Math.abs),
      linear.map((own) => Math.abs(own) + 2 * c),
    );
  const gap = ratio * value(y) - value(reported);
  const f = `${show(a)}·x₀ + ${show(b)}·x₁ − ${show(c)}·x₀x₁ + ${show(d)}`;
  const where = `x = ${showVector(x)}, y = ${showVector(y)}, anchor ${showVector(anchor)}`;
  return { slope: slope + doubt, gap: gap - 1e-9, text: `${show(slope)}·s ≥ ${show(gap)} for f = ${f}, ${where}` };
}

/**
 * s·⟨∇F(x), y − x⟩ ≥ α·f(y) − f(reported point), for one s > 0 and all f, x and y. Scaling F moves none of its
 * stationary points, so s is free: each case bounds it from one side, and the bounds must not cross.
 */
export function meetsGuarantee(transform: Transform, guarantee: Guarantee, means: Means): Property {
  const expected = 'one s > 0 with s·⟨∇F(x), y − x⟩ ≥ α·f(y) − f(reported point) for every f, x and y';
  const property = plain(`guarantee ${guarantee.formula}`, 1, (random) => {
    const cases = range(CASES).flatMap(() => drawCase(transform, guarantee, means, random) ?? []);
    const hopeless = cases.find(({ slope, gap }) => slope <= 0 && gap > 0);
    if (hopeless) return { expected, found: `it needs ${hopeless.text}` };
    const bound = ({ slope, gap }: Case): number => gap / slope;
    const byBound = (p: Case, q: Case): number => bound(p) - bound(q);
    const least = cases
      .filter(({ gap }) => gap > 0)
      .sort(byBound)
      .at(-1);
    const most = cases
      .filter(({ slope }) => slope < 0)
      .sort(byBound)
      .at(0);
    if (!least) return 'undecided';
    if (!most || bound(least) <= bound(most)) return 'holds';
    return { expected, found: `it needs both ${least.text} and ${most.text}` };
  });
  return { ...property, undecided: 'it promises nothing for a DR-submodular objective' };
}
