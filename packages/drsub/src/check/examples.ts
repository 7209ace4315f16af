import type { Plugin } from '@drsub/core';
import { isRecord } from '@drsub/core/internal';

export type Options = Record<string, unknown>;

export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? (value as unknown[]) : []);
export const recordOf = (value: unknown): Options => (isRecord(value) ? value : {});

/** Read from the zod schema itself: its JSON Schema drops the examples of an option that is transformed. */
function examplesOf(schema: unknown): unknown[] {
  const { meta, def } = recordOf(schema);
  const own = typeof meta === 'function' ? listOf(recordOf(meta.call(schema)).examples) : [];
  return own.length > 0 || !isRecord(def) ? own : examplesOf(def.innerType ?? def.in);
}

/** Sets of options from the examples on the whole schema, or else from those on each option. */
export function examplesFor({ options }: Plugin): Options[] {
  const whole = examplesOf(options).filter(isRecord);
  if (whole.length > 0) return whole;
  const each = Object.entries(recordOf(recordOf(options).shape))
    .map(([key, schema]) => ({ key, values: examplesOf(schema) }))
    .filter(({ values }) => values.length > 0);
  return Array.from({ length: Math.max(0, ...each.map(({ values }) => values.length)) }, (_, i) =>
    Object.fromEntries(each.map(({ key, values }) => [key, values[i % values.length]])),
  );
}

/** The dimensions that the lists among some options point to, likeliest first. */
export function impliedDimensions(options: Options): number[] {
  if (typeof options.dimension === 'number') return [options.dimension];
  const lists = Object.values(options).flatMap((value) =>
    Array.isArray(value) || ArrayBuffer.isView(value) ? [Array.from(value as ArrayLike<unknown>)] : [],
  );
  const tables = lists.filter((list): list is unknown[][] => list.length > 0 && list.every(Array.isArray));
  const ofTables = tables.flatMap((rows) => {
    const cells = rows.flat();
    // Rows of distinct indices from 0 are groups of items. Any other table has a column for each item.
    const areIndices = cells.every(Number.isInteger) && cells.includes(0) && new Set(cells).size === cells.length;
    return [...(areIndices ? [Math.max(...(cells as number[])) + 1] : []), rows[0].length];
  });
  const lengths = lists.map(({ length }) => length).sort((a, b) => b - a);
  const nested = Object.values(options).filter(isRecord).flatMap(impliedDimensions);
  return [...new Set([...ofTables, ...lengths, ...nested])].filter((size) => size >= 1);
}
