import type { Vector } from '@drsub/core';
import { firstNonFinite } from '@drsub/core/internal';
import type { Verdict } from './property.ts';
import { show, showVector } from './report.ts';

export type Writer = (input: Vector, out: Vector) => void;

export const sameBits = (a: ArrayLike<number>, b: ArrayLike<number>): boolean =>
  a.length === b.length && Array.from(a).every((entry, i) => entry === b[i]);

export const isSize = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 1;

export const compare = (what: string, expected: number, found: number, slack: number): Verdict =>
  Math.abs(found - expected) <= slack ? 'holds' : { expected: `${what} = ${show(expected)}`, found: show(found) };

/** What `write` puts in a new vector that held `stale` everywhere. */
export function written(write: Writer, input: Vector, stale = 0): Vector {
  const out = new Float64Array(input.length).fill(stale);
  write(input, out);
  return out;
}

export function unchanged(method: string, before: Vector, after: Vector): Verdict {
  if (sameBits(before, after)) return 'holds';
  return { expected: `${method} leaves its input as it is`, found: `it became ${showVector(after)}` };
}

export function repeated(what: string, first: ArrayLike<number>, second: ArrayLike<number>): Verdict {
  if (sameBits(first, second)) return 'holds';
  return { expected: `${what}: ${showVector(first)}, bit for bit`, found: showVector(second) };
}

/** Whether a method keeps its input, and overwrites all of `out` with finite numbers. */
export function writesCleanly(method: string, write: Writer, input: Vector): Verdict {
  const given = input.slice();
  const [fresh, dirty] = [written(write, given), written(write, given, NaN)];
  const [bad, stale] = [firstNonFinite(fresh), firstNonFinite(dirty)];
  if (bad >= 0) return { expected: `${method} writes finite numbers`, found: `out[${bad}] = ${fresh[bad]}` };
  if (stale < 0) return unchanged(method, input, given);
  return { expected: `${method} overwrites all of out`, found: `out[${stale}] depends on what it held before` };
}
