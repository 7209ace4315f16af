import { createRandom, definePlugin, parseOptions, type Random } from '@drsub/core';
import { code, describeSet } from '@drsub/core/internal';
import * as z from 'zod';
import { checked, type Differentiable } from '../formula.ts';
import { declared, declaredOptions, refuseValue } from './declared.ts';
import { countFractional, exactGradient, exactValue, sampledGradient, sampledValue } from './extension.ts';
import { remembering, trackSet, type SetValue } from './set-values.ts';
import { completedTrackers, valueByTracker, type WrittenTracker } from './tracker.ts';

const plugin = 'set-function';

const options = z.strictObject({
  ...declaredOptions,
  value: code<(items: number[]) => number>()
    .optional()
    .describe('The value of a set of indices: from the library only. Required unless the tracker has a value().'),
  track: code<() => WrittenTracker>()
    .optional()
    .describe('Makes a tracker at the empty set, for a function with cheap marginals: from the library only.'),
  samples: z
    .int()
    .min(1)
    .max(2 ** 20)
    .default(256)
    .describe('The most sets that one estimated value may cost.'),
  exactUpTo: z.int().min(0).max(20).default(12).describe('With at most this many items, nothing is estimated.'),
});

/** The options of `setFunction`. */
export type SetFunctionOptions = z.input<typeof options>;

/**
 * The multilinear extension of any set function. Your code gets the items in rising order, in an array that it may keep
 * or change. `source` is a seed or a stream, for the estimates.
 */
export function setFunction(input: SetFunctionOptions, source: Random | number = 0): Differentiable {
  const given = parseOptions(options, input, plugin);
  const { dimension, samples, track } = given;
  const exact = dimension <= given.exactUpTo;
  const valueOf = given.value ?? valueByTracker(given.track);
  const ask: SetValue = (items) => {
    const value = valueOf([...items]);
    return Number.isFinite(value) ? value : refuseValue(plugin, value, `for the set ${describeSet(items)}`);
  };
  const setValue = exact ? remembering(ask, dimension) : ask;
  const random = typeof source === 'number' ? createRandom(source) : source;
  return {
    ...declared(plugin, given),
    ...checked(plugin, {
      dimension,
      value(x) {
        if (exact || 2 ** countFractional(x) <= samples) return exactValue(setValue, x);
        // A split starts afresh each time, so the same point gives the same value.
        return sampledValue(setValue, x, samples, random.split('value'));
      },
      gradient(x, out) {
        const fractional = countFractional(x);
        const calls = 2 ** fractional * (dimension - fractional + 1);
        if (exact || calls <= Math.max(samples, dimension + 1)) exactGradient(setValue, x, out);
        else sampledGradient(setValue, x, random, out);
      },
    }),
    multilinear: true,
    estimated: !exact,
    track: track ? completedTrackers(track, setValue) : () => trackSet(setValue),
  };
}

export const setFunctionPlugin = definePlugin({
  kind: 'objective',
  name: plugin,
  description: 'The multilinear extension of any set function that you write. From the library only.',
  options,
  create: (given, context) => setFunction(given, context.random),
});
