import type * as z from 'zod';
import type { Path } from '../errors.ts';
import type { Kind } from '../contracts/parts.ts';
import { isRecord } from './slot.ts';

export interface Visitor {
  /** Returns what to put in the slot's place. */
  slot?(kind: Kind, description: unknown, path: Path): unknown;
  unknownKey(path: Path, known: readonly string[]): void;
}

/** The parts of zod's public definitions that lead to nested schemas. */
interface Definition {
  readonly type: string;
  readonly shape?: Record<string, z.ZodType>;
  readonly catchall?: z.ZodType;
  readonly element?: z.ZodType;
  readonly innerType?: z.ZodType;
  readonly in?: z.ZodType;
  readonly options?: readonly z.ZodType[];
}

/**
 * Walks a value beside its schema, and returns a copy with slots replaced and unknown keys left out. Walking before
 * parsing finds faults inside a nested part even when its siblings are wrong too, and finds the keys that a plain
 * `z.object` would drop without a word.
 */
export function walk(schema: z.ZodType, value: unknown, path: Path, visitor: Visitor): unknown {
  if (typeof value !== 'string' && (typeof value !== 'object' || value === null)) return value;
  const kind = schema.meta()?.slot as Kind | undefined;
  if (kind !== undefined) return visitor.slot && !Array.isArray(value) ? visitor.slot(kind, value, path) : value;

  const definition: Definition = schema.def;
  const { shape, element, options } = definition;
  if (shape && isRecord(value)) return walkObject(shape, definition.catchall, value, path, visitor);
  if (element && Array.isArray(value)) {
    return holdsKeys(element) ? value.map((entry, i) => walk(element, entry, [...path, i], visitor)) : value;
  }
  // Only a union with one branch that has keys says which schema a value was meant for.
  const branches = options?.filter(holdsKeys);
  const inner = definition.innerType ?? definition.in ?? (branches?.length === 1 ? branches[0] : undefined);
  return inner ? walk(inner, value, path, visitor) : value;
}

function walkObject(
  shape: Record<string, z.ZodType>,
  catchall: z.ZodType | undefined,
  value: Record<string, unknown>,
  path: Path,
  visitor: Visitor,
): Record<string, unknown> {
  const open = catchall !== undefined && catchall.def.type !== 'never';
  const entries: [string, unknown][] = [];
  for (const [key, entry] of Object.entries(value)) {
    if (Object.hasOwn(shape, key)) entries.push([key, walk(shape[key], entry, [...path, key], visitor)]);
    else if (open) entries.push([key, entry]);
    else if (entry !== undefined) visitor.unknownKey([...path, key], Object.keys(shape));
  }
  return Object.fromEntries(entries);
}

/** Whether walking could find anything, so that long lists of numbers are passed over. */
function holdsKeys(schema: z.ZodType): boolean {
  const { shape, element, innerType, in: input, options = [] }: Definition = schema.def;
  if (shape !== undefined || schema.meta()?.slot !== undefined) return true;
  return [element, innerType, input, ...options].some((inner) => inner !== undefined && holdsKeys(inner));
}
