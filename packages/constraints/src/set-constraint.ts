import {
  DrsubError,
  definePlugin,
  parseOptions,
  schemas,
  type Constraint,
  type ErrorCode,
  type SetBuilder,
} from '@drsub/core';
import { code, describeSet, describeValue } from '@drsub/core/internal';
import * as z from 'zod';
import { box } from './box.ts';
import { familyOfSets } from './family.ts';

const NAME = 'set-constraint';

type Fits = (items: number[], item: number) => boolean;

const options = z.strictObject({
  fits: code<Fits>().describe('Whether an item may join a feasible set of items: from the library only.'),
  dimension: schemas.dimension().describe("The number of items; in a problem, the objective's."),
});

/** The options of `setConstraint`. */
export type SetConstraintOptions = z.input<typeof options>;

/**
 * The sets that can be built up by a test of what fits. Every subset of a feasible set must be feasible. Your code gets
 * the items in rising order, in an array that it may keep or change.
 */
export function setConstraint(input: SetConstraintOptions): Constraint {
  const { fits, dimension } = parseOptions(options, input, NAME);
  const checked = checkedFits(fits);
  return familyOfSets({ build: () => builderOf(checked) }, box({ dimension }));
}

/**
 * This many pairs are tried in both orders. A test that takes the new item for the last would otherwise hide sets from a
 * proof. Larger sets are left to `check`, since a sum of three costs may round either way.
 */
const COMPARED = 64;

function checkedFits(fits: Fits): Fits {
  const refuse = (code: ErrorCode, message: string): never => {
    throw new DrsubError({ code, plugin: NAME, path: ['fits'], message });
  };
  const ask: Fits = (items, item) => {
    const verdict: unknown = fits(items.slice(), item);
    if (typeof verdict === 'boolean') return verdict;
    const where = `for item ${item} beside ${describeSet(items)}`;
    return refuse('invalid-input', `must return true or false, but returned ${describeValue(verdict)} ${where}`);
  };
  const allows = (first: number, second: number): boolean => ask([], first) && ask([first], second);
  let compared = 0;
  return (items, item) => {
    if (items.length === 1 && compared++ < COMPARED) {
      const forwards = allows(items[0], item);
      if (forwards !== allows(item, items[0])) {
        const [a, b] = forwards ? [items[0], item] : [item, items[0]];
        const rule = 'a feasible set, and each of its subsets, must fit in any order';
        refuse('invalid-plugin', `it allows item ${a} and then ${b}, but not ${b} and then ${a}: ${rule}`);
      }
    }
    return ask(items, item);
  };
}

function builderOf(fits: Fits): SetBuilder {
  const items: number[] = [];
  return {
    fits: (item) => fits(items, item),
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
