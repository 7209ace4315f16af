// Two functions of 2k + 1 coordinates on which plain ascent stops at a poor point. In both, x_1…x_k are the bait,
// with sum s and product P = Π(1 − x_i), and the last coordinate z is worth as much as all the bait.
import { definePlugin, parseOptions, type Vector } from '@drsub/core';
import { MAX_DIMENSION } from '@drsub/core/internal';
import * as z from 'zod';
import { checked, type Differentiable } from './formula.ts';

const options = z.strictObject({
  k: z
    .int()
    .min(1)
    .max(Math.floor((MAX_DIMENSION - 1) / 2))
    .describe('The size of the trap: there are 2k + 1 coordinates.'),
});

/** The options of `monotoneTrap` and `nonmonotoneTrap`. */
export type TrapOptions = z.input<typeof options>;

/**
 * g_k = (1 − z)(1 − P) + z(k − s). On the box, (1, …, 1, 0) is stationary and worth 1; the optimum is k. It is from
 * Chen and others (2023), and is run in Section 5.1.1.
 */
export function nonmonotoneTrap(input: TrapOptions): Differentiable {
  const { k } = parseOptions(options, input, 'nonmonotone-trap');
  return {
    ...checked('nonmonotone-trap', {
      dimension: 2 * k + 1,
      value: (x) => trapValue(k, x),
      gradient: (x, out) => trapGradient(k, x, out),
    }),
    ...declarations(k),
    monotone: false,
  };
}

/**
 * f_k = g_k + Σx, a coverage function. On Σx ≤ k, the bait is stationary and worth k + 1; the optimum is 2k. It is from
 * Hassani, Soltanolkotabi and Karbasi (2017), and is run in Section 5.1.1.
 */
export function monotoneTrap(input: TrapOptions): Differentiable {
  const { k } = parseOptions(options, input, 'monotone-trap');
  return {
    ...checked('monotone-trap', {
      dimension: 2 * k + 1,
      value(x) {
        let total = trapValue(k, x);
        for (let i = 0; i < x.length; i++) total += x[i];
        return total;
      },
      gradient(x, out) {
        trapGradient(k, x, out);
        for (let i = 0; i < out.length; i++) out[i] += 1;
      },
    }),
    ...declarations(k),
    monotone: true,
  };
}

function declarations(k: number): Pick<Differentiable, 'gamma' | 'nonNegative' | 'multilinear' | 'smoothness'> {
  // Every entry of the Hessian is largest in size at 0, where its norm is the larger root of λ² − (k − 1)λ − 4k.
  const smoothness = (k - 1 + Math.sqrt((k - 1) ** 2 + 16 * k)) / 2;
  return { gamma: 1, nonNegative: true, multilinear: true, smoothness };
}

function trapValue(k: number, x: Vector): number {
  let product = 1;
  let untaken = 0;
  for (let i = 0; i < k; i++) {
    product *= 1 - x[i];
    untaken += 1 - x[i];
  }
  const last = x[2 * k];
  return (1 - last) * (1 - product) + last * untaken;
}

/** P without its i-th factor is a prefix times a suffix, so x_i = 1 needs no division. */
function trapGradient(k: number, x: Vector, out: Vector): void {
  let prefix = 1;
  let untaken = 0;
  for (let i = 0; i < k; i++) {
    out[i] = prefix;
    prefix *= 1 - x[i];
    untaken += 1 - x[i];
  }
  const last = x[2 * k];
  for (let i = k - 1, suffix = 1; i >= 0; i--) {
    out[i] = (1 - last) * out[i] * suffix - last;
    suffix *= 1 - x[i];
  }
  out.fill(0, k, 2 * k);
  out[2 * k] = untaken - (1 - prefix);
}

export const monotoneTrapPlugin = definePlugin({
  kind: 'objective',
  name: 'monotone-trap',
  description: 'A coverage function on which plain ascent can stop at about half the optimum.',
  options,
  create: monotoneTrap,
});

export const nonmonotoneTrapPlugin = definePlugin({
  kind: 'objective',
  name: 'nonmonotone-trap',
  description: 'A non-monotone function on which plain ascent can stop at 1/k of the optimum.',
  options,
  create: nonmonotoneTrap,
});
