/** A running root mean square that gives the share `weight` to `value`. It squares nothing, so no scale underflows. */
export const updatedSpread = (spread: number, value: number, weight: number): number =>
  Math.hypot(Math.sqrt(1 - weight) * spread, Math.sqrt(weight) * value);
