// The constraint of a selection: the limits, and any further one of the user's.
import type { Constraint, Description, Issue, Objective, Vector } from '@drsub/core';
import { completeRulesOf, describeValue, refuse } from '@drsub/core/internal';
import { blaming } from '@drsub/runtime/internal';
import { indicator } from '@drsub/core/vector';
import { option } from './errors.ts';
import type { Limits } from './limits.ts';
import type { Make } from './objective.ts';
import { nameOf } from './parts.ts';
import type { Request } from './schema.ts';

/** The most that `size` items can cost. */
const dearest = (costs: Vector, size: number): number =>
  costs
    .toSorted()
    .subarray(costs.length - size)
    .reduce((sum, cost) => sum + cost, 0);

/** The most items that the groups and the exclusions allow. */
export function roomOf({ quota, excluded }: Limits, n: number): number {
  const surplus = ({ length }: readonly number[]): number => Math.max(0, length - (quota?.most ?? Infinity));
  return [...(quota?.groups.values() ?? [])].reduce((left, group) => left - surplus(group), n - excluded.size);
}

/** Limits that cannot bind are left out, since a single kind has the best rounding and search. */
export function constraintOf(limits: Limits, n: number, further?: Constraint): Description<'constraint'> {
  const { included, excluded, k = Infinity, spending, quota } = limits;
  const perGroup = quota?.most ?? Infinity;
  const groups = perGroup < k ? [...(quota?.groups.values() ?? [])].filter(({ length }) => length > perGroup) : [];
  const room = perGroup < k ? roomOf(limits, n) : n - excluded.size;
  const size = Math.min(k, room);
  const binding = spending && dearest(spending.costs, size) > spending.budget ? spending : undefined;

  const lower = included.size > 0 ? indicator(included, n) : 0;
  const upper = excluded.size > 0 ? indicator(excluded, n).map((out) => 1 - out) : 1;
  const sets: Description<'constraint'>[] = [];
  if (groups.length > 0) sets.push({ type: 'partition-matroid', groups, limits: perGroup, lower, upper });
  if (binding) sets.push({ type: 'knapsack', ...binding, lower, upper });
  // A monotone objective is always given its whole limit, so "at most" yields exactly that many.
  if (k < room || sets.length === 0) sets.push({ type: 'cardinality', k: size, lower, upper });
  if (further) sets.unshift(further);
  return sets.length === 1 ? sets[0] : { type: 'intersection', constraints: sets };
}

/** The user's own constraint. It is made apart from the limits, so that its faults are told in its own terms. */
export async function furtherConstraint(
  { constraint: given }: Request,
  objective: Objective,
  { included }: Limits,
  make: Make,
): Promise<Constraint | undefined> {
  if (given === undefined) return undefined;
  const { dimension, labels = [] } = objective;
  const made = await make('constraint', given, { dimension, objective });
  if (made.dimension !== dimension) {
    refuse(['constraint'], `has dimension ${made.dimension}, but there are ${dimension} items`, 'size-mismatch');
  }
  const items = [...included];
  const misfit = blaming({ path: ['constraint'], plugin: nameOf(given) }, () => firstMisfit(made, items));
  if (misfit < 0) return made;
  const [item, ...before] = [items[misfit], ...items.slice(0, misfit)].map((one) => describeValue(labels[one]));
  const beside = before.length > 0 ? ` beside ${before.slice(0, 5).join(', ')}${before.length > 5 ? ', …' : ''}` : '';
  refuse(['include'], `\`constraint\` does not allow ${item}${beside}`, 'empty-set');
}

/** The place of the first item that cannot join those before it, or −1. */
function firstMisfit(constraint: Constraint, items: readonly number[]): number {
  const builder = completeRulesOf(constraint).build();
  for (const [place, item] of items.entries()) {
    if (!builder.fits(item)) return place;
    builder.add(item);
  }
  return -1;
}

/**
 * Tells a fault of the run that is not the objective's. The user wrote no method, rounding or intersection, and the limits
 * have been checked, so it lies with their own constraint if they gave one.
 */
export function aboutLimits({ code, path = [], plugin, message }: Issue, request: Request): Issue {
  if (request.constraint === undefined) return { code, message };
  const issue = { code, path: ['constraint'], plugin: nameOf(request.constraint), message };
  if (code === 'empty-set') {
    const limits = (['k', 'budget', 'perGroup', 'include', 'exclude'] as const).filter(
      (name) => request[name] !== undefined,
    );
    const beside = limits.length > 0 ? ` together with ${limits.map(option).join(', ')}` : '';
    return { ...issue, message: `no set of items meets this${beside}` };
  }
  if (path[0] !== 'constraint') {
    if (code !== 'plugin-failed' || !message.includes('not feasible')) return issue;
    const rule = 'whether a set is feasible must not depend on the order of its items, even by the rounding of a sum';
    return { ...issue, message: `it refused a set that it had allowed: ${rule}` };
  }
  return plugin === 'intersection' ? issue : { ...issue, path, plugin: plugin ?? issue.plugin };
}
