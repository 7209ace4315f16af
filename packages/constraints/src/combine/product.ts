import { DrsubError, definePlugin, isDrsubError, parseOptions, schemas, slot } from '@drsub/core';
import type { Constraint, Context, Description, Partition, ReadyMade, SetRules } from '@drsub/core';
import { checkLength, isFeasibleSet, readyMade, setRulesOf } from '@drsub/core/internal';
import { z } from 'zod';
import { sideBySide, type Block } from './blocks.ts';

const ABOUT_SIZE = ['size-mismatch', 'empty-set', 'too-large'];

const options = z.strictObject({
  constraints: z.array(slot('constraint')).min(1).describe('The sets, each on the next block of coordinates.'),
  sizes: z
    .union([schemas.dimension(), z.array(schemas.dimension())])
    .optional()
    .describe('The dimension of every set or of each. Required unless all are ready-made or give their own.'),
});

export type ProductOptions = ReadyMade<z.input<typeof options>>;

/** The Cartesian product: each set constrains its own block of coordinates. */
export function product(input: ProductOptions): Constraint {
  const given = parseOptions(options, input, 'product');
  const sizes = sizesOf(given);
  let next = 0;
  const blocks = given.constraints.map((description, k): Block => {
    const set = readyMade<'constraint'>(description, 'product', ['constraints', k]);
    if (sizes && sizes[k] !== set.dimension) refuseSizes(`set ${k} has dimension ${set.dimension}, not ${sizes[k]}`);
    return { set, items: Int32Array.from({ length: set.dimension }, () => next++) };
  });
  return { ...sideBySide(blocks), sets: productRules(blocks, next) };
}

function sizesOf({ constraints, sizes }: z.output<typeof options>): number[] | undefined {
  if (typeof sizes === 'number') return constraints.map(() => sizes);
  if (sizes) checkLength(sizes.length, constraints.length, 'one for each set', 'product', ['sizes']);
  return sizes;
}

function refuseSizes(message: string): never {
  throw new DrsubError({ code: 'size-mismatch', plugin: 'product', path: ['sizes'], message });
}

function productRules(blocks: readonly Block[], dimension: number): SetRules {
  const rules = blocks.map(({ set }) => setRulesOf(set));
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

/** With no `sizes`, each set is made as it stands, which serves only if it has a dimension of its own. */
function selfSized(descriptions: readonly Description<'constraint'>[], context: Context): Constraint[] {
  const sets: Constraint[] = [];
  let left = context.dimension;
  for (const description of descriptions) {
    try {
      sets.push(context.resolve('constraint', description));
    } catch (error) {
      // It was made for all the coordinates, so its complaint may not hold for its block.
      if (descriptions.length === 1 || !isDrsubError(error) || !ABOUT_SIZE.includes(error.code)) throw error;
      requireSizes(context, { cause: error });
    }
    left -= sets[sets.length - 1].dimension;
    if (left < 0) break;
  }
  if (left !== 0) requireSizes(context);
  return sets;
}

function requireSizes({ dimension }: Context, options?: ErrorOptions): never {
  const message = `this is required, unless the sets are ready-made or give "dimension", and have ${dimension} coordinates in all`;
  throw new DrsubError({ code: 'size-mismatch', plugin: 'product', path: ['sizes'], message }, options);
}

export const productPlugin = definePlugin({
  kind: 'constraint',
  name: 'product',
  description: 'Several sets side by side, each on its own block of coordinates.',
  options,
  create(given, context) {
    const sizes = sizesOf(given);
    if (!sizes) return product({ constraints: selfSized(given.constraints, context) });
    const total = sizes.reduce((sum, size) => sum + size, 0);
    if (total !== context.dimension)
      refuseSizes(`the sets have ${total} coordinates in all, but need ${context.dimension}`);
    return product({
      constraints: given.constraints.map((set, k) => context.resolve('constraint', set, { dimension: sizes[k] })),
    });
  },
});
