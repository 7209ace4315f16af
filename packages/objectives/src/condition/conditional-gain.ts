import { definePlugin, parseOptions, slot, type Objective, type ReadyMade } from '@drsub/core';
import { readyMade } from '@drsub/core/internal';
import * as z from 'zod';
import { labelsOption } from '../inputs.ts';
import { held } from './held.ts';
import { Split, itemsOption } from './split.ts';

const plugin = 'conditional-gain';

const options = z.strictObject({
  objective: slot('objective').describe('The function g, over the given items and the rest.'),
  given: itemsOption.describe('P: the items of g that count as chosen already, by index or label.'),
  labels: labelsOption.describe('A name for each item that is left.'),
});

/** The options of `conditionalGain`. */
export type ConditionalGainOptions = ReadyMade<z.input<typeof options>>;

/** g(S ∪ P) − g(P), over the items outside P in their old order (Iyer, Khargonkar, Bilmes and Asnani, 2021). */
export function conditionalGain(input: ConditionalGainOptions): Objective {
  const { objective, given, labels } = parseOptions(options, input, plugin);
  const g = readyMade<'objective'>(objective, plugin, ['objective']);
  return held(g, new Split(plugin, g, { option: 'given', items: given }, labels), 1);
}

export const conditionalGainPlugin = definePlugin({
  kind: 'objective',
  name: plugin,
  description: 'What a set adds to some given items of another objective.',
  options,
  create: (given, context) => conditionalGain({ ...given, objective: context.resolve('objective', given.objective) }),
});
