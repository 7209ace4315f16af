import type { Partition, SetBuilder, SetRules } from '../contracts/constraint.ts';

/** Whether the rules allow a set of distinct items. */
export function allows(rules: SetRules, items: readonly number[]): boolean {
  const builder = rules.build();
  for (const item of items) {
    if (!builder.fits(item)) return false;
    builder.add(item);
  }
  const chosen = new Set(items);
  const complete = items.length >= (rules.atLeast ?? 0) && (rules.required ?? []).every((item) => chosen.has(item));
  return complete && (rules.accepts?.(items) ?? true);
}

/** A builder at a set whose items are known to fit together. */
export function builderAt(rules: Pick<SetRules, 'build'>, items: Iterable<number>): SetBuilder {
  const builder = rules.build();
  for (const item of items) builder.add(item);
  return builder;
}

/** The builder for limits on disjoint groups. */
export function partitionBuilder({ groupOf, limits }: Partition): SetBuilder {
  const room = [...limits];
  const change = (item: number, by: number): void => {
    if (groupOf[item] >= 0) room[groupOf[item]] += by;
  };
  return {
    fits: (item) => groupOf[item] < 0 || room[groupOf[item]] >= 1,
    add: (item) => change(item, -1),
    remove: (item) => change(item, 1),
  };
}
