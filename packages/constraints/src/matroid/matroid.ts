import { DrsubError, definePlugin, parseOptions, schemas, type Constraint, type SetBuilder } from '@drsub/core';
import { describeValue, reader, refuse } from '@drsub/core/internal';
import * as z from 'zod';
import { refuseEmpty, unlimited } from '../options.ts';
import { matroidHull, toleranceOption } from './hull.ts';

type Test = (items: readonly number[]) => boolean;

const LIBRARY_ONLY = 'only a program can give one; a problem file has "partition-matroid" and "graphic-matroid"';

const options = z.strictObject({
  independent: reader<Test, Test>(
    (input) =>
      typeof input === 'function'
        ? (input as Test)
        : refuse([], `expected a function, got ${describeValue(input)}: ${LIBRARY_ONLY}`),
    {},
  ).describe('Whether a list of items is independent. A function: from the library only.'),
  tolerance: toleranceOption,
  dimension: schemas.dimension().describe("The number of items; in a problem, the objective's."),
});

/** The options of `matroid`. */
export type MatroidOptions = z.input<typeof options>;

/** The hull of the sets that pass a test, which must be a matroid's. The list that the test is given is reused. */
export function matroid(input: MatroidOptions): Constraint {
  return testedMatroid(input, unlimited);
}

function testedMatroid(input: MatroidOptions, checkpoint: () => void): Constraint {
  const { independent, tolerance, dimension } = parseOptions(options, input, 'matroid');
  const passes: Test = (items) => {
    checkpoint();
    const verdict: unknown = independent(items);
    if (typeof verdict === 'boolean') return verdict;
    const message = `must return true or false, got ${describeValue(verdict)}`;
    throw new DrsubError({ code: 'invalid-input', plugin: 'matroid', path: ['independent'], message });
  };
  if (!passes([])) refuseEmpty('matroid', ['independent'], 'the test refuses the empty set, which every matroid holds');
  return matroidHull('matroid', dimension, tolerance, () => testedBuilder(passes), checkpoint);
}

function testedBuilder(passes: Test): SetBuilder {
  const items: number[] = [];
  // The test gets a copy, which it may sort.
  const asked: number[] = [];
  let size = 0;
  return {
    fits(item) {
      for (let k = 0; k < size; k++) asked[k] = items[k];
      asked[size] = item;
      asked.length = size + 1;
      return passes(asked);
    },
    add: (item) => void (items[size++] = item),
    remove(item) {
      if (items[--size] !== item) items[items.indexOf(item)] = items[size];
    },
  };
}

export const matroidPlugin = definePlugin({
  kind: 'constraint',
  name: 'matroid',
  description: 'Any matroid, given by a function that tests independence (library only).',
  options: options.partial({ dimension: true }),
  create: (given, context) =>
    testedMatroid({ ...given, dimension: given.dimension ?? context.dimension }, context.checkpoint),
});
