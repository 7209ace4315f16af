import { DrsubError, definePlugin, parseOptions, schemas, type Constraint, type SetBuilder } from '@drsub/core';
import { code, describeSet, describeValue } from '@drsub/core/internal';
import { z } from 'zod';
import { box } from './box.ts';
import { familyOfSets } from './family.ts';

const NAME = 'set-constraint';

type Fits = (items: number[], item: number) => boolean;

const options = z.strictObject({
  fits: code<Fits>().describe('Whether an item may join a feasible set of items: from the library only.'),
  dimension: schemas.dimension().describe("The number of items; in a problem, the objective's."),
});

export type SetConstraintOptions = z.input<typeof options>;

/**
 * The sets that can be built up by a test of what fits. Every subset of a feasible set must be feasible. Your code gets
 * the items in rising order, in an array that it may keep or change.
 */
export function setConstraint(input: SetConstraintOptions): Constraint {
  const { fits, dimension } = parseOptions(options, input, NAME);
  return familyOfSets({ build: () => builderOf(fits) }, box({ dimension }));
}

function builderOf(fits: Fits): SetBuilder {
  const items: number[] = [];
  return {
    fits(item) {
      const verdict: unknown = fits(items.slice(), item);
      if (typeof verdict === 'boolean') return verdict;
      const message = `must return true or false, but returned ${describeValue(verdict)} for item ${item} beside ${describeSet(items)}`;
      throw new DrsubError({ code: 'invalid-input', plugin: NAME, path: ['fits'], message });
    },
    add: (item) => void items.splice(items.findLastIndex((other) => other < item) + 1, 0, item),
    remove: (item) => void items.splice(items.indexOf(item), 1),
  };
}

export const setConstraintPlugin = definePlugin({
  kind: 'constraint',
  name: NAME,
  description: 'Any family of sets that holds their subsets, from a test of what fits. From the library only.',
  options: options.partial({ dimension: true }),
  create: (given, context) => setConstraint({ ...given, dimension: given.dimension ?? context.dimension }),
});
