import type { Gradient, Objective, Vector } from '@drsub/core';
import { largestMagnitude } from '@drsub/core/vector';
import { written } from '../calls.ts';
import { drawCorner, shuffled, vectorOf } from '../draws.ts';
import { forAll, trial, type Property } from '../property.ts';
import { show } from '../report.ts';
import { hasMean } from '../statistics.ts';
import { rise, type Probe } from './probe.ts';

const FINEST = 1e-6;
const STEPS = [1e-2, 1e-4, FINEST];
const RELATIVE = 1e-5;

interface Slope {
  readonly value: number;
  readonly error: number;
}

/** The error covers both one-sided slopes, so at a kink anything between them is right. */
function slopeAt({ objective, noise }: Probe, x: Vector, i: number, h: number): Slope {
  const over = (step: number): number => rise(objective, x, i, x[i], x[i] + step) / step;
  const rounding = (4 * noise) / h;
  if (x[i] < h || x[i] + h > 1) {
    const inward = x[i] < h ? h : -h;
    const [near, far] = [over(inward / 2), over(inward)];
    return { value: 2 * near - far, error: 4 * Math.abs(near - far) + 3 * rounding };
  }
  const [ahead, behind] = [over(h), over(-h)];
  const value = (over(h / 2) + over(-h / 2)) / 2;
  return { value, error: Math.abs(ahead - behind) + 2 * Math.abs((ahead + behind) / 2 - value) + rounding };
}

/** The sharpest difference that no shorter one contradicts: a long step can pass over a bend unseen. */
function bestSlope(probe: Probe, x: Vector, i: number): Slope {
  if (probe.objective.multilinear) return { value: rise(probe.objective, x, i, 0, 1), error: probe.slack };
  const slopes = STEPS.map((h) => slopeAt(probe, x, i, h));
  const finest = slopes[slopes.length - 1];
  const bend = finest.error - (12 * probe.noise) / FINEST;
  // Where f bends sharply within even the shortest step, as ln(1 + 10⁹x) does at 0, differences say nothing.
  if (bend > 0.1 * Math.abs(finest.value) + 1e-3 * probe.spread) return { value: finest.value, error: Infinity };
  return slopes.reduceRight((shorter, longer) =>
    longer.error < shorter.error && Math.abs(longer.value - shorter.value) <= shorter.error
      ? { value: longer.value, error: longer.error + Math.abs(longer.value - shorter.value) }
      : shorter,
  );
}

export function matchesDifferences(probe: Probe, gradient: Gradient): Property {
  const { multilinear, smoothness } = probe.objective;
  const mayKink = !multilinear && smoothness === undefined;
  return {
    name: 'gradient against differences',
    trials: probe.trials,
    undecided: 'rounding in value() hides its differences',
    draw: (random, index) =>
      trial({ x: probe.point(random, index) }, ({ x }) => {
        const found = written(gradient, x);
        return forAll(probe.axes(index), (i) => {
          const { value, error } = bestSlope(probe, x, i);
          const excess = found[i] - value;
          // On a face, the slope beyond the box is unknown, and a concave kink makes it the larger at 0.
          const onFace = Math.min(x[i], 1 - x[i]) < FINEST;
          const likeKink = x[i] < 1 / 2 ? excess > 0 : excess <= 0;
          if (mayKink && onFace && likeKink) return 'undecided';
          if (!(Math.abs(excess) <= error + RELATIVE * Math.abs(value) + probe.slack)) {
            return { expected: `∂f/∂x[${i}] = ${show(value)}, from differences of value()`, found: show(found[i]) };
          }
          return error <= 1e-3 * Math.max(probe.spread, largestMagnitude(found)) ? 'holds' : 'undecided';
        });
      }),
  };
}

/** A multilinear function from its corners alone, which is quick where few coordinates are fractional. */
function fromCorners(objective: Objective, x: Vector): number {
  const i = x.findIndex((entry) => entry > 0 && entry < 1);
  if (i < 0) return objective.value(x);
  return x[i] * fromCorners(objective, x.with(i, 1)) + (1 - x[i]) * fromCorners(objective, x.with(i, 0));
}

/** For an `estimated` objective, at points where the exact gradient is within reach. */
export function drawsAreUnbiased({ objective, slack }: Probe, gradient: Gradient): Property {
  const { dimension } = objective;
  return {
    name: 'gradient draws are unbiased',
    trials: 3,
    undecided: 'an estimate that is not multilinear has no exact values to compare with',
    draw(random) {
      const x = drawCorner(dimension, random);
      for (const i of shuffled(dimension, random).slice(0, 3)) x[i] = (2 + random.integer(7)) / 10;
      return trial({}, () => {
        if (!objective.multilinear) return 'undecided';
        const slope = (i: number): number =>
          fromCorners(objective, x.with(i, 1)) - fromCorners(objective, x.with(i, 0));
        const label = (i: number): string => `∂f/∂x[${i}] at [${x.join(', ')}]`;
        return hasMean((out) => gradient(x, out), { target: vectorOf(dimension, slope), slack, label, draws: 625 });
      });
    },
  };
}
