// The box lower ≤ x ≤ upper that most constraints are cut from.
import type { Bounds, Vector } from '@drsub/core';

export const clamp = (value: number, low: number, high: number): number =>
  value <= low ? low : value >= high ? high : value;

/** The size of each coordinate: the furthest that it gets from 0. */
export const reachesOf = ({ lower, upper }: Bounds): Vector => upper.map((most, j) => Math.max(most, -lower[j]));

export const middleOf = ({ lower, upper }: Bounds): Vector => lower.map((least, i) => (least + upper[i]) / 2);

/** The radius of the largest ball in a box. */
export const halfWidth = ({ lower, upper }: Bounds): number =>
  lower.reduce((radius, least, i) => Math.min(radius, (upper[i] - least) / 2), Infinity);

/** The points of a box whose height (‖x‖∞ as `lowestPoint` reads it) is at most `height`, or else its lowest. */
export function capped({ lower, upper }: Bounds, height: number): Bounds {
  const side = (sign: number): Vector =>
    upper.map((most, i) => clamp(sign * height * Math.max(1, most), lower[i], most));
  return { lower: side(-1), upper: side(1) };
}

/** A height at which `capped` cuts nothing off. */
export const fullHeight = ({ lower, upper }: Bounds): number =>
  lower.reduce((height, least, i) => Math.max(height, -least / Math.max(1, upper[i])), 1);

/** The last value on the way from `good` to `bad` for which a test holds. */
export function bisect(good: number, bad: number, holds: (value: number) => boolean, rounds = 64): number {
  if (holds(bad)) return bad;
  for (let round = 0; round < rounds; round++) {
    const middle = (good + bad) / 2;
    if (holds(middle)) good = middle;
    else bad = middle;
  }
  return good;
}
