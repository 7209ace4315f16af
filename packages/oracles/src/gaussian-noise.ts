import { definePlugin, parseOptions, type Oracle, type ReadyMade } from '@drsub/core';
import * as z from 'zod';
import { deviationOf, innerOf, innerOption, withInner } from './inner.ts';

const options = z.strictObject({
  sigma: z.number().min(0).describe('The standard deviation of the noise on each coordinate.'),
  oracle: innerOption,
});

/** The options of `gaussianNoise`. */
export type GaussianNoiseOptions = ReadyMade<z.input<typeof options>>;

/** An observation + σ·N(0, I). */
export function gaussianNoise(input: GaussianNoiseOptions): Oracle {
  const { sigma, oracle } = parseOptions(options, input, 'gaussian-noise');
  const inner = innerOf(oracle, 'gaussian-noise');
  return {
    observe(objective, random, domain) {
      const gradient = inner.observe(objective, random, domain);
      return (x, out) => {
        gradient(x, out);
        random.addNormals(sigma, out);
      };
    },
    deviation: deviationOf(inner, (deviation, dimension) => Math.hypot(deviation, sigma * Math.sqrt(dimension))),
    biased: inner.biased,
  };
}

export const gaussianNoisePlugin = definePlugin({
  kind: 'oracle',
  name: 'gaussian-noise',
  description: 'The gradient with independent normal noise on each coordinate.',
  options,
  create: (given, context) => gaussianNoise(withInner(given, context)),
});
