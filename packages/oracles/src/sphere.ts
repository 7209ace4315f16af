// Estimates from values on a sphere of radius δ. Their mean is the gradient of f averaged over the ball (Flaxman, Kalai
// and McMahan), not of f. Within δ of the domain's edge the sphere moves inward, since f may be undefined outside.
import { definePlugin, parseOptions, type Oracle } from '@drsub/core';
import * as z from 'zod';

const deltaOptions = (delta: number): z.ZodObject<{ delta: z.ZodDefault<z.ZodNumber> }, z.core.$strict> =>
  z.strictObject({ delta: z.number().min(1e-12).max(0.5).default(delta).describe('δ, the radius of the sphere.') });

// One value's noise grows as 1/δ, while the difference of two has none that does.
const onePointOptions = deltaOptions(0.1);
const twoPointOptions = deltaOptions(0.001);

/** The options of `onePoint`. */
export type OnePointOptions = z.input<typeof onePointOptions>;
/** The options of `twoPoint`. */
export type TwoPointOptions = z.input<typeof twoPointOptions>;

/** (n/δ)·mean of ±f(x ± δu)·u over the given signs. */
function onSphere(delta: number, signs: readonly number[]): Oracle {
  return {
    biased: true,
    observe(objective, random, domain) {
      const probe = new Float64Array(objective.dimension);
      return (x, out) => {
        // `out` holds the direction u until it is scaled into the estimate.
        random.direction(out);
        let total = 0;
        for (const sign of signs) {
          for (let i = 0; i < x.length; i++) {
            const upper = domain?.[i] ?? 1;
            const center = Math.min(upper - delta, Math.max(delta, x[i]));
            probe[i] = Math.min(upper, center + sign * delta * out[i]);
          }
          total += sign * objective.value(probe);
        }
        const scale = (x.length * total) / (delta * signs.length);
        for (let i = 0; i < out.length; i++) out[i] *= scale;
      };
    },
  };
}

/**
 * (n/δ)·f(x + δu)·u, for u drawn on the unit sphere. It is the estimator of Flaxman and others (2005), restated as
 * Lemma 5 (Section 4.3).
 */
export const onePoint = (input: OnePointOptions = {}): Oracle =>
  onSphere(parseOptions(onePointOptions, input, 'one-point').delta, [1]);

/** (n/2δ)·(f(x + δu) − f(x − δu))·u, whose noise does not grow as δ shrinks. */
export const twoPoint = (input: TwoPointOptions = {}): Oracle =>
  onSphere(parseOptions(twoPointOptions, input, 'two-point').delta, [1, -1]);

export const spherePlugins = [
  definePlugin({
    kind: 'oracle',
    name: 'one-point',
    description: 'One value in a random direction: the gradient of a smoothed f, with much noise.',
    options: onePointOptions,
    create: onePoint,
  }),
  definePlugin({
    kind: 'oracle',
    name: 'two-point',
    description: 'The difference of two values along a random direction: the gradient of a smoothed f.',
    options: twoPointOptions,
    create: twoPoint,
  }),
] as const;
