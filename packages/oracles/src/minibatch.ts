import { DrsubError, definePlugin, parseOptions, type Oracle } from '@drsub/core';
import * as z from 'zod';

const options = z.strictObject({
  size: z.int().min(1).default(32).describe('The number of users, elements or edges in one observation.'),
});

/** The options of `minibatch`. */
export type MinibatchOptions = z.input<typeof options>;

/** The gradient of some terms of f = Σ f_t, drawn without replacement and scaled up. All of them give ∇f itself. */
export function minibatch(input: MinibatchOptions = {}): Oracle {
  const { size } = parseOptions(options, input, 'minibatch');
  return {
    observe({ terms }, random) {
      if (!terms) {
        const message = 'it needs an objective that is a sum of terms, and this one has no "terms"';
        throw new DrsubError({ code: 'missing-capability', plugin: 'minibatch', message });
      }
      const { count } = terms;
      const drawn = Math.min(size, count);
      const order = Int32Array.from({ length: count }, (_, term) => term);
      return (x, out) => {
        out.fill(0);
        // The first steps of a shuffle are a uniform draw, whatever order the last one left.
        for (let i = 0; i < drawn; i++) {
          const j = i + random.integer(count - i);
          const term = order[j];
          order[j] = order[i];
          order[i] = term;
          terms.addGradient(term, x, count / drawn, out);
        }
      };
    },
  };
}

export const minibatchPlugin = definePlugin({
  kind: 'oracle',
  name: 'minibatch',
  description: "The gradient of a random sample of the objective's users, elements or edges.",
  options,
  create: minibatch,
});
