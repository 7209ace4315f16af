// In a problem, a constraint may name items by the objective's labels.
import { schemas, type Context, type Path, type Vector } from '@drsub/core';
import { LabelIndex, describeValue, isRecord, refuse } from '@drsub/core/internal';
import * as z from 'zod';

type Items = (number | string)[];

/** The record goes first, so that a fault in one is told as such. */
export const costsOption: z.ZodType<Vector | Record<string, number>, ArrayLike<number> | Record<string, number>> =
  z.union([z.record(z.string(), z.number()), schemas.vector()]);

/** A list of numbers is read the quick way. */
export const groupOption: z.ZodType<Vector | Items, ArrayLike<number> | Items> = z.union([
  schemas.vector(),
  z.array(z.union([z.number(), z.string()])),
]);

function labelsIn({ objective, dimension }: Context, path: Path): LabelIndex {
  if (objective.dimension !== dimension) refuse(path, 'labels cannot name the items of one block of a product');
  return new LabelIndex(Array.from({ length: dimension }, (_, item) => String(objective.labels?.[item] ?? item)));
}

export function costsIn(context: Context, costs: Vector | Record<string, number>): Vector {
  if (!isRecord(costs)) return costs;
  const index = labelsIn(context, ['costs']);
  const listed = new Float64Array(context.dimension).fill(NaN);
  for (const [label, cost] of Object.entries(costs)) listed[index.indexOf(label, ['costs', label])] = cost;
  const missing = listed.findIndex(Number.isNaN);
  if (missing >= 0) refuse(['costs'], `has no cost for the item ${describeValue(index.labels[missing])}`);
  return listed;
}

export function groupsIn(context: Context, groups: readonly (Vector | Items)[]): ArrayLike<number>[] {
  let index: LabelIndex | undefined;
  return groups.map((group, g) =>
    Array.isArray(group)
      ? group.map((item, k) => (index ??= labelsIn(context, ['groups'])).indexOf(item, ['groups', g, k]))
      : group,
  );
}
