import { DrsubError, definePlugin, parseOptions, schemas, slot, type Objective, type ReadyMade } from '@drsub/core';
import { describeValue, readyMade } from '@drsub/core/internal';
import * as z from 'zod';
import { allowOption, checkSigns, invalid, labelled, labelsOption, weightsFor } from '../inputs.ts';
import { combination } from './combination.ts';

const plugin = 'sum';

const options = z.strictObject({
  objectives: z.array(slot('objective')).min(1).describe('The parts, all of one dimension.'),
  weights: schemas.vector().optional().describe('The weight of each part. 1 each by default.'),
  labels: labelsOption,
  allowNonSubmodular: allowOption('negative weights'),
});

/** The options of `sum`. */
export type SumOptions = ReadyMade<z.input<typeof options>>;

/** A weighted sum of objectives. */
export function sum(input: SumOptions): Objective {
  const given = parseOptions(options, input, plugin);
  const objectives = given.objectives.map((part, p) => readyMade<'objective'>(part, plugin, ['objectives', p]));
  const weights = weightsFor(plugin, given.weights, objectives.length, 'objective');
  checkSigns(plugin, weights, given.allowNonSubmodular);
  const { dimension } = objectives[0];
  const odd = objectives.findIndex((objective) => objective.dimension !== dimension);
  if (odd >= 0) {
    const message = `has dimension ${objectives[odd].dimension}, but the first has ${dimension}`;
    throw new DrsubError({ code: 'size-mismatch', plugin, path: ['objectives', odd], message });
  }
  const parts = objectives
    .map((objective, p) => ({ objective, weight: weights[p] }))
    .filter(({ weight }) => weight !== 0);
  const labels = given.labels ?? sharedLabels(objectives);
  return combination(plugin, parts, { dimension, ...labelled(plugin, labels, dimension) });
}

/** One of the two spellings of an accent. A plugin in JavaScript may give numbers as labels. */
const spelt = (label: unknown): string => String(label).normalize();

/** Parts that name a coordinate differently most likely list their items in different orders. */
function sharedLabels(objectives: readonly Objective[]): Objective['labels'] {
  const first = objectives.find(({ labels }) => labels)?.labels;
  objectives.forEach(({ labels = [] }, p) => {
    const i = labels.findIndex((label, item) => spelt(label) !== spelt(first?.[item]));
    if (i < 0) return;
    const clash = `calls item ${i} ${describeValue(labels[i])}, but an earlier part calls it ${describeValue(first?.[i])}`;
    invalid(plugin, ['objectives', p], `${clash}. If they are the same item, give the sum labels of its own.`);
  });
  return first;
}

export const sumPlugin = definePlugin({
  kind: 'objective',
  name: plugin,
  description: 'A weighted sum of objectives of one dimension.',
  options,
  create: (given, context) =>
    sum({ ...given, objectives: given.objectives.map((part) => context.resolve('objective', part)) }),
});
