import type { Plugin } from '@drsub/core';
import { examplesFor, impliedDimensions, plausible, type Options } from './examples.ts';
import type { Attempt } from './result.ts';

const DIMENSIONS = [1, 2, 5, 12];
const VARIANTS = [0, 1, 2, 3];

/** Each case is a list of attempts, of which the first that builds is checked. */
export function casesFor(plugin: Plugin, schema: Options, given?: Options, only?: number): Attempt[][] {
  const dimensions = only === undefined ? DIMENSIONS : [only];
  const stated = given ? [given] : examplesFor(plugin);
  return (stated.length > 0 ? stated : [{}]).flatMap((known) => {
    const complete = (dimension: number, turn: number): Attempt[] => {
      if (given) return [{ options: given, source: 'given', dimension }];
      return VARIANTS.map((variant) => {
        const options = { ...(plausible(schema, dimension, turn + variant) as Options | undefined), ...known };
        const guessed = Object.keys(options).length > Object.keys(known).length;
        return { options, dimension, source: guessed ? 'generated' : stated.length > 0 ? 'example' : 'defaults' };
      });
    };
    // Lists among the options fix the dimension: at any other, a correct part would read past their ends.
    const implied = only === undefined ? impliedDimensions(known) : [];
    return implied.length > 0 ? [[...implied, ...DIMENSIONS].flatMap(complete)] : dimensions.map(complete);
  });
}
