import { DrsubError, definePlugin, parseOptions, schemas, type Bounds, type Constraint, type Path } from '@drsub/core';
import { checkLength } from '@drsub/core/internal';
import { dot } from '@drsub/core/vector';
import * as z from 'zod';
import { boxOf } from './box.ts';
import { checked } from './checked.ts';
import { sideBySide, type Block } from './combine/blocks.ts';
import { groupOption, groupsIn } from './labels.ts';
import { dimensionOf, dimensionOption, rangeOptions, readRange, refuseEmpty } from './options.ts';
import { groupRules } from './rules/groups.ts';
import { slabSet } from './slab/set.ts';
import { exceeds } from './slack.ts';

const NAME = 'partition-matroid';

const options = z.strictObject({
  groups: z.array(schemas.vector()).describe('For each group, its item indices. An item in no group is free.'),
  limits: schemas.numberOrVector().describe('The most items, from every group or from each.'),
  ...rangeOptions,
  dimension: dimensionOption,
});

/** The options of `partitionMatroid`. */
export type PartitionMatroidOptions = z.input<typeof options>;

/** {lower ≤ x ≤ upper, Σx ≤ limit over each group}. Both operators are exact, and take expected linear time. */
export function partitionMatroid(input: PartitionMatroidOptions): Constraint {
  const given = parseOptions(options, input, NAME);
  const { groups, limits: stated, lower, upper } = given;
  const named = groups.reduce((count, group) => group.reduce((n, item) => Math.max(n, Math.floor(item) + 1), count), 0);
  const sized = given.dimension !== undefined || typeof lower === 'object' || typeof upper === 'object';
  const implied = sized || !schemas.dimension().safeParse(named).success ? given.dimension : named;
  const dimension = dimensionOf(NAME, implied, lower, upper);
  const bounds = readRange(given, dimension, NAME);
  const groupOf = assign(groups, dimension);
  const limits = typeof stated === 'number' ? groups.map(() => stated) : [...stated];
  checkLength(limits.length, groups.length, 'one for each group', NAME, ['limits']);

  const within = (items: Int32Array): Bounds => ({
    lower: Float64Array.from(items, (item) => bounds.lower[item]),
    upper: Float64Array.from(items, (item) => bounds.upper[item]),
  });
  const blocks = groups.map((group, g): Block => {
    const most = limits[g];
    if (most < 0) refuse(typeof stated === 'number' ? ['limits'] : ['limits', g], `must be 0 or more, got ${most}`);
    const items = Int32Array.from(group).sort();
    const slab = { ...within(items), costs: new Float64Array(items.length).fill(1), least: -Infinity, most };
    const fewest = dot(slab.costs, slab.lower);
    if (exceeds(fewest, most, items.length)) {
      refuseEmpty(NAME, ['limits'], `the lower bounds of group ${g} sum to ${fewest}, more than its limit of ${most}`);
    }
    return { items, set: slabSet(slab, NAME) };
  });
  const free = Int32Array.from(groupOf.keys()).filter((item) => groupOf[item] < 0);
  blocks.push({ items: free, set: boxOf(within(free)) });
  const binding = limits.map((limit, g) => Math.min(limit, groups[g].length));
  const whole = sideBySide(blocks.filter(({ items }) => items.length > 0));
  return checked(NAME, { ...whole, sets: groupRules(bounds, groupOf, binding) });
}

function assign(groups: readonly Float64Array[], dimension: number): Int32Array {
  const groupOf = new Int32Array(dimension).fill(-1);
  groups.forEach((group, g) =>
    group.forEach((item, k) => {
      if (!Number.isInteger(item) || item < 0 || item >= dimension) {
        refuse(['groups', g, k], `${item} is not an item: they are numbered from 0 to ${dimension - 1}`);
      }
      if (groupOf[item] >= 0) {
        refuse(['groups', g, k], `item ${item} is already in group ${groupOf[item]}, and groups may not overlap`);
      }
      groupOf[item] = g;
    }),
  );
  return groupOf;
}

function refuse(path: Path, message: string): never {
  throw new DrsubError({ code: 'invalid-input', plugin: NAME, path, message });
}

export const partitionMatroidPlugin = definePlugin({
  kind: 'constraint',
  name: NAME,
  description: 'A limit on the items from each of some disjoint groups.',
  options: options.extend({
    groups: z
      .array(groupOption)
      .describe("For each group, its items: indices, or the objective's labels. An item in no group is free."),
  }),
  create: (given, context) =>
    partitionMatroid({
      ...given,
      groups: groupsIn(context, given.groups),
      dimension: given.dimension ?? context.dimension,
    }),
});
