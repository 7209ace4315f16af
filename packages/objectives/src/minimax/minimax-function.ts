import { definePlugin, parseOptions, schemas, type Objective, type Vector } from '@drsub/core';
import { code } from '@drsub/core/internal';
import * as z from 'zod';
import { checked } from '../formula.ts';
import { declared, declaredOptions, refuseValue, takeGradient } from '../written/declared.ts';
import { twoSided } from './two-sided.ts';

const plugin = 'minimax-function';

type Slope = (minimizer: Vector, x: Vector, out: Vector) => unknown;

const slopeOption = (argument: string): z.ZodOptional<z.ZodType<Slope, Slope>> =>
  code<Slope>()
    .optional()
    .describe(`Returns the gradient in ${argument}, or writes it into \`out\`. Left out, differences stand in.`);

const options = z.strictObject({
  ...declaredOptions,
  minimizerDimension: schemas.dimension().describe("The number of the minimiser's coordinates."),
  value: code<(minimizer: Vector, x: Vector) => number>().describe('The function: from the library only.'),
  gradient: slopeOption('x'),
  minimizerGradient: slopeOption('the minimiser'),
  multilinear: z.boolean().default(false).describe('Your word that in x it is the extension of a set function.'),
  convex: z
    .boolean()
    .default(false)
    .describe("Your word that it is convex in the minimiser, and that all you declare holds on the minimiser's set."),
});

/** The options of `minimaxFunction`. */
export type MinimaxFunctionOptions = z.input<typeof options>;

/** Any function f(minimizer, x). Your code gets copies of both points, which it may keep or change. */
export function minimaxFunction(input: MinimaxFunctionOptions): Objective {
  const given = parseOptions(options, input, plugin);
  const { labels, ...declarations } = declared(plugin, given);
  const slope = (option: 'gradient' | 'minimizerGradient', minimizer: Vector, x: Vector, out: Vector): void =>
    takeGradient(plugin, option, given[option]?.(minimizer.slice(), x.slice(), out.fill(0)), out);
  const at = (moving: Vector): Objective => {
    const minimizer = moving.slice();
    const { value, gradient } = checked(plugin, {
      dimension: given.dimension,
      value(x) {
        const result = given.value(minimizer.slice(), x.slice());
        return Number.isFinite(result) ? result : refuseValue(plugin, result, 'at a point of its domain');
      },
      gradient: (x, out) => slope('gradient', minimizer, x, out),
    });
    return { ...declarations, multilinear: given.multilinear, value, ...(given.gradient && { gradient }) };
  };
  return twoSided(
    plugin,
    {
      start: new Float64Array(given.minimizerDimension),
      at,
      ...(given.minimizerGradient && {
        gradient: (minimizer, x, out) => slope('minimizerGradient', minimizer, x, out),
      }),
      convexOver: () => given.convex,
    },
    labels,
  );
}

export const minimaxFunctionPlugin = definePlugin({
  kind: 'objective',
  name: plugin,
  description: "Any function of a minimiser's point and a maximiser's that you write. From the library only.",
  options,
  create: minimaxFunction,
});
