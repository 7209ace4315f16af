import { count } from '@drsub/terminal';
import type { SelectRequest } from '../commands/select.ts';
import { sourceName } from '../input/bytes.ts';
import { quote, refuse } from '../input/refuse.ts';
import type { Titles } from '../input/titles.ts';
import type { Session } from '../thread/messages.ts';
import { findItems } from './ids.ts';

/** The files of `--costs` and `--groups`, by item id. */
export interface ItemTables {
  readonly costs?: ReadonlyMap<string, number>;
  readonly groups?: ReadonlyMap<string, string>;
}

/** What a selection must obey, by item index. */
export interface Limits {
  readonly included: ReadonlySet<number>;
  readonly excluded: ReadonlySet<number>;
  readonly k?: number;
  readonly spending?: { readonly costs: Float64Array; readonly budget: number };
  /** Each group lists its items that are not excluded. */
  readonly quota?: { readonly groups: ReadonlyMap<string, readonly number[]>; readonly most: number };
}

type Fixed = Pick<Limits, 'included' | 'excluded'>;
type Warn = Session['warn'];

const some = (ids: readonly string[], noun: string): string => `${count(ids.length, noun)}, such as ${quote(ids[0])}`;

/** Returns the ids that a table lacks. Ids that only the table has hint at a mismatch, such as lost zeros. */
function compareIds(
  file: string,
  table: ReadonlyMap<string, unknown>,
  labels: readonly string[],
  { excluded }: Fixed,
  warn: Warn,
): string[] {
  const known = new Set(labels);
  const unknown = [...table.keys()].filter((id) => !known.has(id));
  if (unknown.length > 0) warn(`${sourceName(file)}: ignored ${some(unknown, 'id')}, that the data does not have`);
  return labels.filter((label, item) => !table.has(label) && !excluded.has(item));
}

function spendingOf(
  { costs: file, budget }: SelectRequest,
  { costs: table }: ItemTables,
  labels: readonly string[],
  fixed: Fixed,
  warn: Warn,
): Limits['spending'] {
  if (!table || file === undefined || budget === undefined) return undefined;
  const missing = compareIds(file, table, labels, fixed, warn);
  if (missing.length > 0) {
    refuse('--costs', `${sourceName(file)} has no cost for ${some(missing, 'item')}: give one, or use --exclude`);
  }
  const costs = Float64Array.from(labels, (label, item) => (fixed.excluded.has(item) ? 0 : (table.get(label) ?? 0)));
  const negative = costs.findIndex((cost) => cost < 0);
  if (negative >= 0) refuse('--costs', `${quote(labels[negative])} costs ${costs[negative]}, but a cost is 0 or more`);
  const spent = [...fixed.included].reduce((sum, item) => sum + costs[item], 0);
  // As in the knapsack itself, 0.1 + 0.2 fits in 0.3.
  const slack =
    Number.isInteger(budget) && costs.every(Number.isSafeInteger) ? 0 : fixed.included.size * Number.EPSILON;
  if (spent > budget * (1 + slack)) {
    refuse('--include', `these items cost ${Number(spent.toPrecision(15))} together, but --budget is ${budget}`);
  }
  return { costs, budget };
}

function quotaOf(
  { groups: file, perGroup: most }: SelectRequest,
  { groups: table }: ItemTables,
  labels: readonly string[],
  fixed: Fixed,
  warn: Warn,
): Limits['quota'] {
  if (!table || file === undefined || most === undefined) return undefined;
  if (!labels.some((label) => table.has(label))) {
    refuse('--groups', `${sourceName(file)} names none of the items, whose ids look like ${quote(labels[0])}`);
  }
  const missing = compareIds(file, table, labels, fixed, warn);
  if (missing.length > 0) warn(`${sourceName(file)} has no group for ${some(missing, 'item')}; --per-group skips them`);
  const groups = new Map<string, number[]>();
  labels.forEach((label, item) => {
    const name = table.get(label);
    if (name === undefined || fixed.excluded.has(item)) return;
    const members = groups.get(name) ?? [];
    members.push(item);
    groups.set(name, members);
  });
  for (const [name, members] of groups) {
    const taken = members.filter((item) => fixed.included.has(item)).length;
    if (taken > most) refuse('--include', `${taken} items are in the group ${quote(name)}, but --per-group is ${most}`);
  }
  return { groups, most };
}

/** Checks the flags against the data, so that a fault is told in ids and flags and not in indices and options. */
export function limitsOf(
  request: SelectRequest,
  tables: ItemTables,
  labels: readonly string[],
  warn: Warn,
  titles?: Titles,
): Limits {
  const { k } = request;
  const included = findItems('--include', request.include, labels, titles);
  const excluded = findItems('--exclude', request.exclude, labels, titles);
  const both = [...included].find((item) => excluded.has(item));
  if (both !== undefined) refuse('--include', `${quote(labels[both])} is also in --exclude`);
  if (excluded.size === labels.length) refuse('--exclude', 'it leaves no item to choose');
  if (k !== undefined && included.size > k) refuse('--include', `it names ${included.size} items, but -k is ${k}`);
  const fixed = { included, excluded };
  return {
    ...fixed,
    k,
    spending: spendingOf(request, tables, labels, fixed, warn),
    quota: quotaOf(request, tables, labels, fixed, warn),
  };
}
