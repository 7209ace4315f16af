import { parseOptions, type DirectionRule } from '@drsub/core';
import * as z from 'zod';
import { builtInRule } from '../shared/built-in-rule.ts';
import { hypotenuse } from '../shared/projected-ascent.ts';

const noOptions = z.strictObject({});
const momentumOptions = z.strictObject({
  decay: z.number().min(0).lt(1).default(0.9).describe('β, the share of the last direction that is kept.'),
});

/** The options of `momentum`. */
export type MomentumOptions = z.input<typeof momentumOptions>;

/** d = g. */
export const plain = (): DirectionRule => ({ keepsRegret: true, direct: (gradient, out) => out.set(gradient) });

/**
 * d ← β·d + (1 − β)·g. Summing by parts, regret on the gradients exceeds that on the directions by at most
 * β/(1 − β)·(diameter·‖d_T‖ + Σ η‖d‖²), which is of the same order (Alacaoglu, Malitsky, Mertikopoulos and Cevher, 2020).
 */
export function momentum(input: MomentumOptions = {}): DirectionRule {
  const { decay } = parseOptions(momentumOptions, input, 'momentum');
  return {
    memory: ['velocity'],
    keepsRegret: true,
    direct(gradient, out, { velocity }) {
      for (let i = 0; i < out.length; i++) out[i] = velocity[i] = decay * velocity[i] + (1 - decay) * gradient[i];
    },
  };
}

/**
 * dᵢ = gᵢ/√Σgᵢ² (Duchi, Hazan and Singer, 2011). It shrinks its own steps, so its regret is lost under a step rule that
 * shrinks them as much again, and it claims none.
 */
export const adagrad = (): DirectionRule => ({
  memory: ['norms'],
  preconditioned: true,
  direct(gradient, out, { norms }) {
    for (let i = 0; i < out.length; i++) {
      norms[i] = hypotenuse(norms[i], Math.abs(gradient[i]));
      out[i] = norms[i] > 0 ? gradient[i] / norms[i] : 0;
    }
  },
});

/**
 * d = 2g_t − g_{t−1}, which damps the circling of descent-ascent (Daskalakis, Ilyas, Syrgkanis and Zeng, 2018). Summing
 * by parts, regret on the gradients exceeds that on the directions by at most diameter·‖g_T‖ + Σ η‖g‖‖d‖.
 */
export const optimistic = (): DirectionRule => ({
  memory: ['previous'],
  keepsRegret: true,
  direct(gradient, out, { previous }) {
    for (let i = 0; i < out.length; i++) out[i] = 2 * gradient[i] - previous[i];
    previous.set(gradient);
  },
});

const rule = builtInRule('direction');

export const directionPlugins = [
  rule('plain', noOptions, plain, 'The gradient itself.'),
  rule('momentum', momentumOptions, momentum, 'A moving average of the gradients.'),
  rule('adagrad', noOptions, adagrad, 'Each coordinate over the root of its summed squares. It carries no guarantee.'),
  rule('optimistic', noOptions, optimistic, 'The gradient plus its last change, as a guess at the next.'),
] as const;
