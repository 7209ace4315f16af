import * as z from 'zod';
import { DrsubError, describeValue, isDrsubError, type ErrorCode, type Path } from '../errors.ts';

/**
 * A schema made from a function that reads a value or throws at its first fault. Bulk numbers are read this way: it
 * is many times faster than a schema for each entry, and a million bad entries give one message.
 */
export function reader<Output, Input>(read: (input: unknown) => Output, json: object): z.ZodType<Output, Input> {
  return z
    .custom<Input>()
    .meta({ ...json })
    .transform((input, context) => {
      try {
        if (input === undefined) refuse([], 'this is required');
        return read(input);
      } catch (error) {
        if (!isDrsubError(error)) throw error;
        const [{ code, path = [], message }] = error.issues;
        context.addIssue({ code: 'custom', path: [...path], message, params: { code } });
        return z.NEVER;
      }
    });
}

/** Unlike `schemas.callback`, it also tells someone who left the function out why a file cannot give it. */
export const code = <Signature>(): z.ZodType<Signature, Signature> =>
  z.custom<Signature>((input) => typeof input === 'function', {
    error: ({ input }) =>
      `expected a function, got ${describeValue(input)}. JSON cannot hold one: use the library, or write a plugin.`,
  });

export function refuse(path: Path, message: string, code: ErrorCode = 'invalid-input'): never {
  throw new DrsubError({ code, path, message });
}

export function refuseEntry(path: Path, entry: unknown): never {
  refuse(path, `expected a finite number, got ${describeValue(entry)}`);
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

/** A quick test, which numbers near overflow may fail too. Zero times a sum is zero only if that is finite. */
export function areSurelyFinite(values: Float64Array, from = 0, to = values.length): boolean {
  let total = 0;
  let i = from;
  for (; i + 4 <= to; i += 4) total += 0 * (values[i] + values[i + 1] + (values[i + 2] + values[i + 3]));
  for (; i < to; i++) total += 0 * values[i];
  return total === 0;
}

/** Copies a list into `out` from `offset` on. */
export function readNumbers(
  list: ArrayLike<unknown>,
  path: Path,
  out: Float64Array,
  offset = 0,
  allowed: (entry: unknown) => boolean = Number.isFinite,
): void {
  if (ArrayBuffer.isView(list) && typeof list[0] === 'number') {
    out.set(list as ArrayLike<number>, offset);
    if (areSurelyFinite(out, offset, offset + list.length)) return;
  }
  for (let i = 0; i < list.length; i++) {
    const entry = list[i];
    if (!Number.isFinite(entry) && !allowed(entry)) refuseEntry([...path, i], entry);
    out[offset + i] = entry as number;
  }
}

/** Finite numbers, in a new vector. */
export function readVector(input: unknown): Float64Array {
  if (!isList(input)) refuse([], `expected an array of numbers, got ${describeValue(input)}`);
  const out = new Float64Array(input.length);
  readNumbers(input, [], out);
  return out;
}
