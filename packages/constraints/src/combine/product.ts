import { DrsubError, definePlugin, isDrsubError, parseOptions, schemas, slot } from '@drsub/core';
import type { Constraint, Context, Description, ReadyMade } from '@drsub/core';
import { checkLength, readyMade } from '@drsub/core/internal';
import * as z from 'zod';
import { checked } from '../checked.ts';
import { familyOfSets, relaxationOf } from '../family.ts';
import { sideBySide, type Block } from './blocks.ts';
import { productRules } from './rules.ts';

const ABOUT_SIZE = ['size-mismatch', 'empty-set', 'too-large'];

const options = z.strictObject({
  constraints: z.array(slot('constraint')).min(1).describe('The sets, each on the next block of coordinates.'),
  sizes: z
    .union([schemas.dimension(), z.array(schemas.dimension())])
    .optional()
    .describe('The dimension of every set or of each. Required unless all are ready-made or give their own.'),
});

/** The options of `product`. */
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
  if (blocks.some(({ set }) => set.setsOnly)) {
    const relaxation = product({ constraints: blocks.map(({ set }) => relaxationOf(set)) });
    return familyOfSets(productRules(blocks, next), relaxation);
  }
  return checked('product', { ...sideBySide(blocks), sets: productRules(blocks, next) });
}

function sizesOf({ constraints, sizes }: z.output<typeof options>): number[] | undefined {
  if (typeof sizes === 'number') return constraints.map(() => sizes);
  if (sizes) checkLength(sizes.length, constraints.length, 'one for each set', 'product', ['sizes']);
  return sizes;
}

function refuseSizes(message: string): never {
  throw new DrsubError({ code: 'size-mismatch', plugin: 'product', path: ['sizes'], message });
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
