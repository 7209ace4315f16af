// The limits of a request, checked against the items.
import type { Vector } from '@drsub/core';
import { LabelIndex, describeValue, refuse } from '@drsub/core/internal';
import { entriesFor, isBlank, some } from './by-label.ts';
import type { Warn } from './call.ts';
import type { PerItem } from './input.ts';
import type { Request } from './schema.ts';

/** What a selection must obey, by item index. */
export interface Limits {
  readonly included: ReadonlySet<number>;
  readonly excluded: ReadonlySet<number>;
  readonly k?: number;
  readonly spending?: { readonly costs: Vector; readonly budget: number };
  /** Each group lists its items that are not excluded. */
  readonly quota?: { readonly groups: ReadonlyMap<string, readonly number[]>; readonly most: number };
}

interface Setting extends Pick<Limits, 'included' | 'excluded'> {
  readonly index: LabelIndex;
  readonly warn: Warn;
}

/** An entry for each item, and the labels of those that are not excluded and have none. */
function entriesOf(name: string, given: PerItem<unknown>, setting: Setting): { entries: unknown[]; missing: string[] } {
  const { excluded, index, warn } = setting;
  const entries = entriesFor(name, given, index, warn);
  return { entries, missing: index.labels.filter((_, item) => isBlank(entries[item]) && !excluded.has(item)) };
}

function spendingOf(given: PerItem<unknown>, budget: number, setting: Setting): Limits['spending'] {
  const { included, excluded, index } = setting;
  const { entries, missing } = entriesOf('costs', given, setting);
  if (missing.length > 0) refuse(['costs'], `has no cost for ${some(missing, 'item')}: give one, or use \`exclude\``);
  const costs = Float64Array.from(entries, (cost, item) => {
    if (excluded.has(item)) return 0;
    if (Number.isFinite(cost) && (cost as number) >= 0) return cost as number;
    const rule = Number.isFinite(cost) ? 'a cost is 0 or more' : 'a cost is a finite number';
    refuse(['costs'], `${describeValue(index.labels[item])} costs ${describeValue(cost)}, but ${rule}`);
  });
  if (costs.reduce((sum, cost) => sum + cost) === Infinity)
    refuse(['costs'], 'has a sum that overflows: use a larger unit');
  const spent = [...included].reduce((sum, item) => sum + costs[item], 0);
  // As in the knapsack itself, 0.1 + 0.2 fits in 0.3.
  const slack = Number.isInteger(budget) && costs.every(Number.isSafeInteger) ? 0 : included.size * Number.EPSILON;
  if (spent > budget * (1 + slack)) {
    refuse(['include'], `these items cost ${Number(spent.toPrecision(15))} together, but \`budget\` is ${budget}`);
  }
  return { costs, budget };
}

function quotaOf(given: PerItem<unknown>, most: number, setting: Setting): Limits['quota'] {
  const { included, excluded, index, warn } = setting;
  const { entries, missing } = entriesOf('groups', given, setting);
  if (entries.every(isBlank)) {
    refuse(['groups'], `names none of the items, whose ids look like ${describeValue(index.labels[0])}`);
  }
  if (missing.length > 0) warn(`\`groups\` has no group for ${some(missing, 'item')}; \`perGroup\` skips them`);
  const groups = new Map<string, number[]>();
  entries.forEach((entry, item) => {
    if (isBlank(entry) || excluded.has(item)) return;
    if (typeof entry !== 'string' && !Number.isFinite(entry)) {
      const given = `${describeValue(index.labels[item])} has the group ${describeValue(entry)}`;
      refuse(['groups'], `${given}, but an item has one group: text or a number`);
    }
    const name = String(entry).normalize();
    const members = groups.get(name) ?? [];
    members.push(item);
    groups.set(name, members);
  });
  for (const [name, members] of groups) {
    const taken = members.filter((item) => included.has(item)).length;
    if (taken > most)
      refuse(['include'], `${taken} items are in the group ${describeValue(name)}, but \`perGroup\` is ${most}`);
  }
  return { groups, most };
}

export function limitsOf(request: Request, labels: readonly string[], warn: Warn): Limits {
  const { k, costs, budget, groups, perGroup } = request;
  const index = new LabelIndex(labels);
  const [included, excluded] = (['include', 'exclude'] as const).map(
    (name) => new Set(request[name]?.map((item, i) => index.indexOf(item, [name, i]))),
  );
  const both = [...included].find((item) => excluded.has(item));
  if (both !== undefined) refuse(['include'], `${describeValue(labels[both])} is also in \`exclude\``);
  if (excluded.size === labels.length) refuse(['exclude'], 'it leaves no item to choose');
  if (k !== undefined && included.size > k) refuse(['include'], `it names ${included.size} items, but \`k\` is ${k}`);
  const setting = { included, excluded, index, warn };
  return {
    included,
    excluded,
    k,
    spending: costs && budget !== undefined ? spendingOf(costs, budget, setting) : undefined,
    quota: groups && perGroup !== undefined ? quotaOf(groups, perGroup, setting) : undefined,
  };
}
