import { definePlugin, parseOptions, type Curve, type Transform } from '@drsub/core';
import * as z from 'zod';
import { estimateOptions, estimator, type Weighting } from './estimates.ts';

const options = z.strictObject(estimateOptions);

/** The options of `downClosed`. */
export type DownClosedOptions = z.input<typeof options>;

const weighting: Weighting = {
  reach: 1,
  mass: () => 1 - 1 / Math.E,
  weight: (z) => Math.exp(z - 1),
  quantile: (u) => Math.log1p(u * (Math.E - 1)),
};

const curve: Curve = { value: (s) => -Math.expm1(-s), slope: (s) => Math.exp(-s) };

/**
 * ∇F(x) = ∫ e^{z−1} ∇f(1 − e^{−zx}) ⊙ e^{−zx} dz. For a stationary point x of F in a down-closed set, f(1 − e^{−x}) is
 * worth 1/e of the optimum (Lu et al., 2026).
 */
export function downClosed(input: DownClosedOptions = {}): Transform {
  const { guarantees, ...points } = estimator(
    weighting,
    [{ formula: '1/e', assumes: ['dr-submodular', 'non-negative', 'down-closed'], ratio: () => 1 / Math.E }],
    parseOptions(options, input, 'down-closed'),
  );
  return {
    ...points,
    curve: { ...curve, guarantees },
    // The ratio rests on regret, which any step in proportion to 1/√t keeps. The factor is that of Theorem 7 (Section 4.1).
    provenStep: ({ smoothness }, t) => 1 / (smoothness * Math.sqrt(t)),
  };
}

export const downClosedPlugin = definePlugin({
  kind: 'transform',
  name: 'down-closed',
  description: 'Boosts any non-negative DR-submodular objective on a down-closed set to 1/e of the optimum.',
  options,
  create: downClosed,
});
