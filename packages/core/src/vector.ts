/** A point, a gradient or any other list of numbers. */
export type Vector = Float64Array;

/** ⟨a, b⟩. */
export function dot(a: Vector, b: Vector): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** ‖x‖∞. */
export function largestMagnitude(x: Vector): number {
  let largest = 0;
  for (let i = 0; i < x.length; i++) largest = Math.max(largest, Math.abs(x[i]));
  return largest;
}

/** Whether a sum of squares has neither overflowed nor lost digits to underflow. */
const isSafe = (squared: number): boolean => squared > 1e-280 && squared < 1e280;

/** The Euclidean norm, right even where the squares would overflow or vanish. */
export function norm(x: Vector): number {
  const squared = dot(x, x);
  if (isSafe(squared)) return Math.sqrt(squared);
  const scale = largestMagnitude(x);
  if (scale === 0 || scale === Infinity) return scale;
  let total = 0;
  for (let i = 0; i < x.length; i++) total += (x[i] / scale) ** 2;
  return scale * Math.sqrt(total);
}

/** ‖a − b‖, with the same care as `norm`. */
export function distance(a: Vector, b: Vector): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += (a[i] - b[i]) ** 2;
  if (isSafe(total)) return Math.sqrt(total);
  let scale = 0;
  for (let i = 0; i < a.length; i++) scale = Math.max(scale, Math.abs(a[i] - b[i]));
  if (scale === 0 || scale === Infinity) return scale;
  total = 0;
  for (let i = 0; i < a.length; i++) total += ((a[i] - b[i]) / scale) ** 2;
  return scale * Math.sqrt(total);
}

/** out = x + scale·direction. `out` may be either input. */
export function addScaled(x: Vector, scale: number, direction: Vector, out: Vector): void {
  for (let i = 0; i < out.length; i++) out[i] = x[i] + scale * direction[i];
}

/** out = from + fraction·(to − from), and exactly `to` at 1. `out` may be either input. */
export function interpolate(from: Vector, to: Vector, fraction: number, out: Vector): void {
  if (fraction === 1) out.set(to);
  else for (let i = 0; i < out.length; i++) out[i] = from[i] + fraction * (to[i] - from[i]);
}

/** The index of the first NaN or infinity, or −1. */
export function firstNonFinite(x: Vector): number {
  for (let i = 0; i < x.length; i++) if (!Number.isFinite(x[i])) return i;
  return -1;
}

/** The corner of the unit box that stands for a set. */
export function indicator(items: Iterable<number>, dimension: number): Vector {
  const x = new Float64Array(dimension);
  for (const item of items) x[item] = 1;
  return x;
}

/** The items of the set that a corner stands for, in rising order. */
export function itemsOf(corner: Vector): number[] {
  const items: number[] = [];
  for (let item = 0; item < corner.length; item++) if (corner[item] === 1) items.push(item);
  return items;
}

/** Whether x stands for a set. */
export function isCorner(x: Vector): boolean {
  for (let i = 0; i < x.length; i++) if (x[i] !== 0 && x[i] !== 1) return false;
  return true;
}
