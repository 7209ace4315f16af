import type { Objective } from '../contracts/objective.ts';
import { largestMagnitude, type Vector } from '../vector.ts';

/** Euclid's method on rounded numbers loses digits with the square of this ratio, so finer grains go unfound. */
const MOST_GRAINS = 2 ** 20;

function commonMeasure(a: number, b: number, negligible: number): number {
  while (b > negligible) [a, b] = [b, Math.abs(a - b * Math.round(a / b))];
  return a;
}

/** Exact, and over as soon as two of the numbers have no common factor. */
export function grainOfWhole(values: ArrayLike<number>): number | undefined {
  let factor = 0;
  for (let k = 0; k < values.length && factor !== 1; k++) factor = commonFactor(Math.abs(values[k]), factor);
  return factor || undefined;
}

const commonFactor = (a: number, b: number): number => (b === 0 ? a : commonFactor(b, a % b));

/**
 * The largest number of which all the values are whole multiples, to their last few bits: 0.5 for half stars, and 0.001
 * for the same data in other units. It is nothing where there is none.
 */
export function grainOf(values: Vector): number | undefined {
  if (values.every(Number.isSafeInteger)) return grainOfWhole(values);
  const largest = largestMagnitude(values);
  const slack = 8 * Number.EPSILON * largest;
  // An entry that is lost in the rounding of the largest still counts, since that one may be of an item that no set holds.
  const misses = (value: number, grain: number): boolean =>
    Math.abs(value - grain * Math.round(value / grain)) > Math.min(slack, Math.abs(value) / 2);
  let grain = largest;
  for (let k = 0; k < values.length; k++) {
    if (!misses(values[k], grain)) continue;
    const grains = Math.round(largest / commonMeasure(grain, Math.abs(values[k]), 1e-8 * largest));
    if (grains > MOST_GRAINS || largest / grains >= grain) return undefined;
    grain = largest / grains;
    // Earlier values must be multiples of the finer grain too. This happens at most 20 times.
    k = -1;
  }
  return grain;
}

/** Rounds a set's value or gain to the objective's grain, so that ties are exact in any units. */
export function snapperOf({ grain, unroundedGains }: Objective): (value: number) => number {
  return grain && !unroundedGains ? (value) => grain * Math.round(value / grain) : (value) => value;
}
