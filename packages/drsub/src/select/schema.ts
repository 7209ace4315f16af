// The options of `select`, each checked on its own.
import { schemas, slot } from '@drsub/core';
import { describeValue, isList, isRecord, reader, refuse } from '@drsub/core/internal';
import { METRICS } from '@drsub/similarity';
import * as z from 'zod';
import { autoOptions } from '../auto/auto.ts';
import type { PerItem } from './input.ts';
import { KIND_NAMES, type KindName } from './kinds/kinds.ts';

/** A plain object or a Map: not a Set or a promise. */
const isByLabel = (input: unknown): input is Record<string, unknown> =>
  isRecord(input) && (Symbol.iterator in input ? typeof input.get === 'function' : typeof input.then !== 'function');

const perItem = reader<PerItem<unknown>, unknown>(
  (input) =>
    isList(input) || isByLabel(input)
      ? input
      : refuse([], `expected an entry for each item, as an array or by label, got ${describeValue(input)}`),
  {},
);

const someItems = reader<(string | number)[], unknown>((input) => {
  if (typeof input !== 'object' || input === null || !(Symbol.iterator in input)) {
    refuse([], `expected an array of labels or indices, got ${describeValue(input)}`);
  }
  return Array.from(input as Iterable<unknown>, (item, i) =>
    typeof item === 'string' || typeof item === 'number'
      ? item
      : refuse([i], `expected a label or an index, got ${describeValue(item)}`),
  );
}, {});

export const inputSchema = z.strictObject({
  // Each kind reads its own data.
  ...(Object.fromEntries(KIND_NAMES.map((name) => [name, z.unknown().optional()])) as Record<
    KindName,
    z.ZodOptional<z.ZodUnknown>
  >),
  metric: z.enum(METRICS).optional(),
  sites: z.unknown().optional(),
  weights: perItem.optional(),
  radius: z.number().min(0).optional(),
  reach: z.number().gt(0).max(1, 'expected a share of at most 1, such as 0.95 for 95%').optional(),
  assignments: z.boolean().optional(),
  cut: z.boolean().optional(),
  query: z.unknown().optional(),
  scores: perItem.optional(),
  diversity: z.number().min(0).max(1).optional(),
  avoid: z.unknown().optional(),
  objective: slot('objective').optional(),
  labels: schemas.labels().optional(),
  k: z.int().min(1).optional(),
  costs: perItem.optional(),
  budget: z.number().min(0).optional(),
  groups: perItem.optional(),
  perGroup: z.int().min(1).optional(),
  include: someItems.optional(),
  exclude: someItems.optional(),
  constraint: slot('constraint').optional(),
  ...autoOptions.shape,
  seed: z.int().default(0),
});

export type Request = z.output<typeof inputSchema> & { readonly kind?: KindName };
