// The set rules of a combination, from those of its members.
import type { Constraint, Partition, SetRules } from '@drsub/core';
import { isFeasibleSet } from '@drsub/core/derive';
import { completeRulesOf } from '@drsub/core/internal';
import type { Block } from './blocks.ts';

export function commonRules(members: readonly Constraint[]): SetRules {
  const rules = members.map(completeRulesOf);
  const accepts = (items: readonly number[]): boolean => rules.every((own) => own.accepts?.(items) ?? true);
  return {
    build() {
      const builders = rules.map((own) => own.build());
      return {
        fits(item) {
          for (let k = 0; k < builders.length; k++) if (!builders[k].fits(item)) return false;
          return true;
        },
        add(item) {
          for (let k = 0; k < builders.length; k++) builders[k].add(item);
        },
        remove(item) {
          for (let k = 0; k < builders.length; k++) builders[k].remove(item);
        },
      };
    },
    required: [...new Set(rules.flatMap(({ required = [] }) => required))],
    atLeast: rules.reduce((most, { atLeast = 0 }) => Math.max(most, atLeast), 0),
    ...(rules.some((own) => own.accepts !== undefined) && { accepts }),
  };
}

export function productRules(blocks: readonly Block[], dimension: number): SetRules {
  const rules = blocks.map(({ set }) => completeRulesOf(set));
  const blockOf = new Int32Array(dimension);
  blocks.forEach(({ items }, k) => blockOf.fill(k, items[0], items[0] + items.length));
  const local = (item: number): number => item - blocks[blockOf[item]].items[0];
  const accepts = (items: readonly number[]): boolean => {
    const parts = blocks.map((): number[] => []);
    for (const item of items) parts[blockOf[item]].push(local(item));
    return blocks.every(({ set }, k) => isFeasibleSet(set, parts[k]));
  };
  return {
    build() {
      const builders = rules.map((own) => own.build());
      return {
        fits: (item) => builders[blockOf[item]].fits(local(item)),
        add: (item) => builders[blockOf[item]].add(local(item)),
        remove: (item) => builders[blockOf[item]].remove(local(item)),
      };
    },
    required: rules.flatMap(({ required = [] }, k) => required.map((item) => blocks[k].items[item])),
    atLeast: rules.reduce((total, { atLeast = 0 }) => total + atLeast, 0),
    ...(rules.some((own) => own.accepts !== undefined || own.atLeast) && { accepts }),
    matroid: rules.every((own) => own.matroid),
    partition: joinPartitions(rules, dimension),
  };
}

function joinPartitions(rules: readonly SetRules[], dimension: number): Partition | undefined {
  const groupOf = new Int32Array(dimension);
  const limits: number[] = [];
  let next = 0;
  for (const { partition } of rules) {
    if (!partition) return undefined;
    for (const group of partition.groupOf) groupOf[next++] = group < 0 ? -1 : limits.length + group;
    for (const limit of partition.limits) limits.push(limit);
  }
  return { groupOf, limits };
}
