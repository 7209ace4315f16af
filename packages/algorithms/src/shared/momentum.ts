// How the Frank-Wolfe methods, offline and online, average their gradients: d ← (1 − ρ_k)·d + ρ_k·g at step k of K.
import type { Guarantee } from '@drsub/core';
import * as z from 'zod';
import { ifExact } from './ratios.ts';

const USUAL_POWER = 2 / 3;

const weights = z.strictObject({
  scale: z.number().gt(0).describe('The numerator of ρ_k = scale/(k + offset)^power, which is capped at 1.'),
  offset: z.number().min(0).describe('What is added to k.'),
  power: z.number().min(0).default(USUAL_POWER).describe('How fast ρ_k falls.'),
  closing: z.number().gt(0).optional().describe('If given, ρ_k = closing/(K − k + 2)^power once k > K/2 + 1.'),
});

export const momentumOption = z
  .union([z.literal(false), weights])
  .optional()
  .describe(
    "The weight scale/(k + offset)^power of the gradient at step k, or false for no averaging; by default the method's own.",
  );

/** ρ_k = scale/(k + offset)^power is the weight of the new gradient at step k. `false` is no averaging. */
export type Momentum = false | z.input<typeof weights>;

/** ρ_k, with k counted from 1. */
export function momentumAt(momentum: Momentum, k: number, steps: number): number {
  if (!momentum) return 1;
  const { scale, offset, power = USUAL_POWER, closing } = momentum;
  const closes = closing !== undefined && k > steps / 2 + 1;
  return Math.min(1, closes ? closing / (steps - k + 2) ** power : scale / (k + offset) ** power);
}

/** Whether the average gathers ever more gradients, and so sheds their noise. */
export const shedsNoise = (momentum: Momentum): boolean => momentum !== false && momentum.power !== 0;

/** Whether the average keeps a share of gradients from far back on the path, however many steps there are. */
export const lags = (momentum: Momentum): boolean => momentum !== false && (momentum.power ?? USUAL_POWER) >= 1;

/** What is left of ratios that are proven for an average which sheds its noise and does not lag. */
export function underMomentum(momentum: Momentum, ...guarantees: readonly Guarantee[]): readonly Guarantee[] {
  if (lags(momentum)) return [];
  return shedsNoise(momentum) ? guarantees : ifExact(...guarantees);
}
