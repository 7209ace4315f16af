import * as z from 'zod';
import { DrsubError, describeValue, type Path } from '../errors.ts';
import type { Description, Kind, Parts } from '../contracts/parts.ts';

/**
 * The schema of an option that holds another part. The runtime checks its description with the rest of the problem,
 * and the plugin makes the part with `context.resolve`.
 */
export function slot<K extends Kind>(kind: K): z.ZodType<Description<K>, Description<K>> {
  const written = (value: unknown): boolean => typeof value === 'string' || isRecord(value);
  return z
    .custom<Description<K>>(written, {
      error: ({ input }) =>
        input === undefined ? 'this is required' : `expected a name or { "type": … }, got ${describeValue(input)}`,
    })
    .meta({ slot: kind, anyOf: [{ type: 'string' }, { type: 'object', required: ['type'] }] });
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);
}

/** Whether a value names a plugin, as against being a part itself. */
export function namesPlugin(value: unknown): value is string | { readonly type: string } {
  return typeof value === 'string' || (isRecord(value) && typeof value.type === 'string');
}

/** For a plain factory, which has no registry to look a name up in. */
export function readyMade<K extends Kind>(description: Description<K>, plugin: string, path: Path): Parts[K] {
  if (!namesPlugin(description)) return description;
  const message = 'a plain factory takes a ready-made part here, not the name of a plugin';
  throw new DrsubError({ code: 'invalid-input', plugin, path, message });
}
