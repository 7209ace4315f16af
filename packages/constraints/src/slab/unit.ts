// The two operators of the slab {0 ≤ x ≤ 1, least ≤ Σx ≤ most}. `scratch` is at least as long as the input.
import type { Vector } from '@drsub/core';
import { selectLargest } from './select.ts';

const clampUnit = (value: number): number => (value <= 0 ? 0 : value >= 1 ? 1 : value);

/** The projection is clamp(y − τ), with τ = 0 if that meets the limits, and otherwise the τ that meets the nearer one. */
export function projectOntoSlab(y: Vector, least: number, most: number, scratch: Vector, out: Vector): void {
  let sum = 0;
  for (let i = 0; i < y.length; i++) sum += out[i] = clampUnit(y[i]);
  if (sum >= least && sum <= most) return;
  const total = sum > most ? most : least;
  if (total === 0 || total === y.length) {
    out.fill(total === 0 ? 0 : 1);
    return;
  }

  // τ lies within 1 below the ⌈total⌉-th largest entry. Measuring from there keeps every digit however large y is,
  // and settles all entries that are further than 1 away.
  scratch.set(y);
  const pivot = selectLargest(scratch, y.length, Math.ceil(total) - 1);
  let open = 0;
  let remaining = total;
  for (let i = 0; i < y.length; i++) {
    const offset = y[i] - pivot;
    if (offset >= 1) remaining--;
    else if (offset > -1) scratch[open++] = offset;
  }
  const lift = liftToSum(scratch, open, remaining);
  for (let i = 0; i < y.length; i++) out[i] = clampUnit(y[i] - pivot + lift);
}

/**
 * The t in [0, 1] with Σ clamp(offset + t) = total. The sum is piecewise linear, so a Newton step that stays on its
 * piece is exact. Bisection takes over where Newton strays or crawls, which bounds the passes by a constant.
 */
function liftToSum(offsets: Vector, count: number, total: number): number {
  let low = 0;
  let high = 1;
  let solvedOnes = -1;
  let solvedFree = -1;
  for (let lift = 0.5, pass = 1; ; pass++) {
    let ones = 0;
    let free = 0;
    let freeOffsets = 0;
    for (let i = 0; i < count; i++) {
      const lifted = offsets[i] + lift;
      if (lifted >= 1) ones++;
      else if (lifted > 0) {
        free++;
        freeOffsets += offsets[i];
      }
    }
    // Solving from the offsets, not from this lift, keeps the digits of a total far below 1.
    const owed = total - ones - freeOffsets;
    const shortfall = owed - free * lift;
    if (shortfall === 0 || high - low < Number.EPSILON) return lift;
    const newton = owed / free;
    if (newton === lift || (ones === solvedOnes && free === solvedFree)) return newton;
    if (shortfall > 0) low = lift;
    else high = lift;
    const trusted = newton >= low && newton <= high && (pass < 8 || pass % 2 === 0);
    lift = trusted ? newton : (low + high) / 2;
    solvedOnes = trusted ? ones : -1;
    solvedFree = free;
  }
}

/** Spends as much as pays, within the limits, on the largest entries. Ties go to the lowest index. */
export function maximizeOverSlab(direction: Vector, least: number, most: number, scratch: Vector, out: Vector): void {
  let positive = 0;
  for (let i = 0; i < direction.length; i++) if (direction[i] > 0) positive++;
  let remaining = Math.min(most, Math.max(least, positive));
  out.fill(0);
  if (remaining === 0) return;
  scratch.set(direction);
  const threshold = selectLargest(scratch, direction.length, Math.ceil(remaining) - 1);
  for (let i = 0; i < direction.length; i++) if (direction[i] > threshold) remaining -= out[i] = 1;
  for (let i = 0; remaining > 0 && i < direction.length; i++) {
    if (direction[i] === threshold) remaining -= out[i] = Math.min(1, remaining);
  }
}
