import { definePlugin, parseOptions, schemas, type Objective, type Vector } from '@drsub/core';
import { code, spread } from '@drsub/core/internal';
import * as z from 'zod';
import { checked, widening } from '../formula.ts';
import { declared, declaredOptions, refuseValue, takeGradient } from './declared.ts';

const plugin = 'continuous-function';

const options = z.strictObject({
  ...declaredOptions,
  value: code<(x: Vector) => number>().describe('The function: from the library only.'),
  gradient: code<(x: Vector, out: Vector) => unknown>()
    .optional()
    .describe('Returns the gradient, or writes it into `out`, which starts at 0. Left out, differences stand in.'),
  smoothness: z.number().min(0).optional().describe("Your bound on the gradient's Lipschitz constant."),
  upper: schemas.numberOrVector().default(1).describe('What you declare holds on the box [0, upper].'),
});

/** The options of `continuousFunction`. */
export type ContinuousFunctionOptions = z.input<typeof options>;

/** Any function of a point. Your code gets a copy of the point, which it may keep or change. */
export function continuousFunction(input: ContinuousFunctionOptions): Objective {
  const given = parseOptions(options, input, plugin);
  const { dimension, smoothness } = given;
  const reach = spread(given.upper, dimension, plugin, ['upper']);
  const { value, gradient } = checked(plugin, {
    dimension,
    value(x) {
      const result = given.value(x.slice());
      return Number.isFinite(result) ? result : refuseValue(plugin, result, 'at a point of its domain');
    },
    gradient: (x, out) => takeGradient(plugin, 'gradient', given.gradient?.(x.slice(), out.fill(0)), out),
  });
  const { gamma, nonNegative, ...rest } = declared(plugin, given);
  const bare = { ...rest, value, ...(given.gradient && { gradient }) };
  // Past the box that the user spoke for, `monotone` stays as a hint: with no γ, no guarantee rests on it.
  return widening(plugin, dimension, (upper) =>
    upper.every((bound, i) => bound <= reach[i]) ? { ...bare, gamma, nonNegative, smoothness } : bare,
  );
}

export const continuousFunctionPlugin = definePlugin({
  kind: 'objective',
  name: plugin,
  description: 'Any function of a point that you write, with or without its gradient. From the library only.',
  options,
  create: continuousFunction,
});
