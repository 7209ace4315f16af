import type { Curve, Transform, Vector } from '@drsub/core';
import { plain, type Property } from '../property.ts';
import { show } from '../report.ts';
import { GRID, type Means } from './guarantee.ts';

const SIDE = GRID + 1;
const WIDTH = 1e-6;

/** For each own coordinate on the grid: a cross term for each other coordinate, and then the mass. */
export const CURVE_TERMS = SIDE * (SIDE + 1);

export function curveTerms(curve: Curve): (position: number, weight: number, out: Vector) => void {
  const values = new Float64Array(SIDE + 1).fill(1);
  return (position, weight, out) => {
    for (let other = 0; other < SIDE; other++) values[other] = curve.value((position * other) / GRID);
    for (let own = 0; own < SIDE; own++) {
      const factor = weight * curve.slope((position * own) / GRID);
      for (let other = 0; other <= SIDE; other++) out[own * (SIDE + 1) + other] += factor * values[other];
    }
  };
}

/** From the means of `curveTerms`. A down-closed set's rays all start at the origin. */
export function curveMeans(terms: Vector, error: number): Means {
  const rowOf = (own: number): number => Math.round(own * GRID) * (SIDE + 1);
  return {
    mass: (own) => terms[rowOf(own) + SIDE],
    cross: (own, other) => terms[rowOf(own) + Math.round(other * GRID)],
    error,
  };
}

export function curveProperties(curve: Curve, { guarantees }: Transform): Property[] {
  return [
    plain('curve in range', 300, (random, index) => {
      const s = index < 2 ? index : random.uniform();
      const [value, slope] = [curve.value(s), curve.slope(s)];
      if (value >= 0 && value <= s + 1e-12 && Number.isFinite(slope)) return 'holds';
      const found = `value ${show(value)} and slope ${show(slope)} at s = ${show(s)}`;
      return { expected: 'a value from 0 to s, and a finite slope', found };
    }),
    plain('slope of the curve', 300, (random) => {
      const s = WIDTH + (1 - 2 * WIDTH) * random.uniform();
      const difference = (curve.value(s + WIDTH) - curve.value(s - WIDTH)) / (2 * WIDTH);
      // Across a kink, the difference lies between the slopes on either side.
      const slopes = [s - WIDTH, s, s + WIDTH].map((at) => curve.slope(at));
      if (difference > Math.min(...slopes) - 1e-6 && difference < Math.max(...slopes) + 1e-6) return 'holds';
      return { expected: `a slope of ${show(difference)} at s = ${show(s)}, by differences`, found: show(slopes[1]) };
    }),
    plain('guarantees inside the curve', 1, () =>
      guarantees ? { expected: '"guarantees" in the curve only', found: 'some on the transform itself' } : 'holds',
    ),
  ];
}
