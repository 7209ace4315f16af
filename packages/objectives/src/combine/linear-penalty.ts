import { definePlugin, parseOptions, schemas, slot, type Objective, type ReadyMade } from '@drsub/core';
import { readyMade, spread } from '@drsub/core/internal';
import * as z from 'zod';
import { labelled, labelsOption } from '../inputs.ts';
import { combination } from './combination.ts';
import { linear } from './linear.ts';

const plugin = 'linear-penalty';

const options = z.strictObject({
  objective: slot('objective').describe('The function f that earns.'),
  costs: schemas.numberOrVector().describe('The cost of a unit of each item: one number for all, or one for each.'),
  constant: z.number().default(0).describe('Added to the value.'),
  labels: labelsOption,
});

/** The options of `linearPenalty`. */
export type LinearPenaltyOptions = ReadyMade<z.input<typeof options>>;

/** f(x) − ⟨costs, x⟩ + constant. */
export function linearPenalty(input: LinearPenaltyOptions): Objective {
  const given = parseOptions(options, input, plugin);
  const gain = readyMade<'objective'>(given.objective, plugin, ['objective']);
  const { dimension } = gain;
  const weights = spread(given.costs, dimension, plugin, ['costs']).map((cost) => -cost);
  const parts = [gain, linear({ weights, constant: given.constant })].map((objective) => ({ objective, weight: 1 }));
  return combination(plugin, parts, { dimension, ...labelled(plugin, given.labels ?? gain.labels, dimension) });
}

export const linearPenaltyPlugin = definePlugin({
  kind: 'objective',
  name: plugin,
  description: 'Another objective, less a cost for each item, plus a constant.',
  options,
  create: (given, context) => linearPenalty({ ...given, objective: context.resolve('objective', given.objective) }),
});
