import type { Plugin } from '@drsub/core';
import { examplesFor, impliedDimensions, listOf, type Options } from './examples.ts';
import { plausible } from './plausible.ts';
import type { Attempt } from './result.ts';

const DIMENSIONS = [1, 2, 5, 12];
const VARIANTS = [0, 1, 2, 3];

/** Attempts that fill in what `known` leaves out, each in another way. `turn` makes the cases start differently. */
function completions(schema: Options, known: Options | undefined, dimension: number, turn: number): Attempt[] {
  return VARIANTS.map((variant) => {
    const options = { ...(plausible(schema, dimension, turn + variant) as Options | undefined), ...known };
    const guessed = Object.keys(options).length > Object.keys(known ?? {}).length;
    return { options, dimension, source: guessed ? 'generated' : known ? 'example' : 'defaults' };
  });
}

/** Each case is a list of attempts, of which the first that builds is checked. */
export function casesFor(plugin: Plugin, schema: Options, given?: Options, only?: number): Attempt[][] {
  function casesWith(known?: Options): Attempt[][] {
    const attemptsAt = (dimension: number, turn: number): Attempt[] =>
      given ? [{ options: known ?? given, source: 'given', dimension }] : completions(schema, known, dimension, turn);
    if (only !== undefined) return [attemptsAt(only, 0)];
    // Lists among the options fix the dimension: at any other, a correct part would read past their ends.
    const implied = impliedDimensions(known ?? {});
    return implied.length > 0 ? [[...implied, ...DIMENSIONS].flatMap(attemptsAt)] : DIMENSIONS.map(attemptsAt);
  }
  const examples = examplesFor(plugin);
  const isPartial = listOf(schema.required).some((name) => !Object.hasOwn(given ?? {}, String(name)));
  // The examples fill in the required options that were not given.
  const stated = given && !(isPartial && examples.length > 0) ? [given] : examples.map((one) => ({ ...one, ...given }));
  return stated.length > 0 ? stated.flatMap((known) => casesWith(known)) : casesWith();
}
