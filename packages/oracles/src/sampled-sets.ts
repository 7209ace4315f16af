import { DrsubError, definePlugin, parseOptions, type Oracle } from '@drsub/core';
import { trackerOf } from '@drsub/core/derive';
import * as z from 'zod';

const options = z.strictObject({
  samples: z.int().min(1).max(1e6).default(1).describe('The number of sets in one observation.'),
});

/** The options of `sampledSets`. */
export type SampledSetsOptions = z.input<typeof options>;

/** ∂f/∂xᵢ = E[f(S + i) − f(S − i)], where S holds each item j with probability x_j. */
export function sampledSets(input: SampledSetsOptions = {}): Oracle {
  const { samples } = parseOptions(options, input, 'sampled-sets');
  return {
    observe(objective, random) {
      if (!objective.multilinear) {
        const message =
          'it needs the multilinear extension of a set function, and the objective does not declare "multilinear"';
        throw new DrsubError({ code: 'missing-capability', plugin: 'sampled-sets', message });
      }
      // One tracker moves from each set to the next, so that only the items that differ cost anything.
      const tracker = trackerOf(objective);
      const held = new Uint8Array(objective.dimension);
      return (x, out) => {
        out.fill(0);
        for (let sample = 0; sample < samples; sample++) {
          for (let item = 0; item < x.length; item++) {
            const wanted = Number(random.uniform() < x[item]);
            if (wanted > held[item]) tracker.add(item);
            if (wanted < held[item]) tracker.remove(item);
            held[item] = wanted;
          }
          for (let item = 0; item < x.length; item++) out[item] += tracker.marginal(item) / samples;
        }
      };
    },
  };
}

export const sampledSetsPlugin = definePlugin({
  kind: 'oracle',
  name: 'sampled-sets',
  description: "Each item's marginal gain on sets drawn from x, for a multilinear objective.",
  options,
  create: sampledSets,
});
