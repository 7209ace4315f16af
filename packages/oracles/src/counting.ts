import { definePlugin, parseOptions, schemas, type Oracle, type ReadyMade } from '@drsub/core';
import * as z from 'zod';
import { deviationOf, innerOf, innerOption, withInner } from './inner.ts';

const options = z.strictObject({
  oracle: innerOption,
  onCount: schemas.callback<(count: number) => void>().optional().describe('Hears the count after each observation.'),
});

/** The options of `counting`. */
export type CountingOptions = ReadyMade<z.input<typeof options>>;

/** An oracle that counts its observations. */
export interface CountingOracle extends Oracle {
  /** The observations so far, of all objectives together. */
  readonly count: number;
}

/** Counts the observations of one oracle, wherever it stands among wrappers. A result counts only the outermost. */
export function counting(input: CountingOptions = {}): CountingOracle {
  const { oracle, onCount } = parseOptions(options, input, 'counting');
  const inner = innerOf(oracle, 'counting');
  let count = 0;
  return {
    get count() {
      return count;
    },
    observe(objective, random, domain) {
      const gradient = inner.observe(objective, random, domain);
      return (x, out) => {
        gradient(x, out);
        count++;
        onCount?.(count);
      };
    },
    deviation: deviationOf(inner, (deviation) => deviation),
    biased: inner.biased,
  };
}

export const countingPlugin = definePlugin({
  kind: 'oracle',
  name: 'counting',
  description: 'Counts the observations of another oracle, and changes none.',
  options,
  create: (given, context) => counting(withInner(given, context)),
});
