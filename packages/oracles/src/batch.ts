import { definePlugin, parseOptions, type Oracle, type ReadyMade } from '@drsub/core';
import { addScaled } from '@drsub/core/vector';
import * as z from 'zod';
import { deviationOf, innerOf, innerOption, withInner } from './inner.ts';

const options = z.strictObject({
  size: z.int().min(1).max(1e6).describe('The number of observations to average.'),
  oracle: innerOption,
});

/** The options of `batch`. */
export type BatchOptions = ReadyMade<z.input<typeof options>>;

/** The mean of several observations at one point. A method's own `batch` instead draws a new point for each. */
export function batch(input: BatchOptions): Oracle {
  const { size, oracle } = parseOptions(options, input, 'batch');
  const inner = innerOf(oracle, 'batch');
  return {
    observe(objective, random, domain) {
      const gradient = inner.observe(objective, random, domain);
      const one = new Float64Array(objective.dimension);
      return (x, out) => {
        out.fill(0);
        for (let i = 0; i < size; i++) {
          gradient(x, one);
          addScaled(out, 1 / size, one, out);
        }
      };
    },
    // Averaging shrinks noise, but not bias.
    deviation: deviationOf(inner, (deviation) => (inner.biased ? deviation : deviation / Math.sqrt(size))),
    biased: inner.biased,
  };
}

export const batchPlugin = definePlugin({
  kind: 'oracle',
  name: 'batch',
  description: 'The mean of several observations of another oracle.',
  options,
  create: (given, context) => batch(withInner(given, context)),
});
