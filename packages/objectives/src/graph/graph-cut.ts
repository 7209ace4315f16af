import { definePlugin, parseOptions } from '@drsub/core';
import { grainOf } from '@drsub/core/derive';
import { z } from 'zod';
import { checked, type Differentiable } from '../formula.ts';
import { labelled, smooth } from '../inputs.ts';
import { cutFormula, cutOnSets, largestDegree } from './cut.ts';
import { graphOf, graphOptions } from './edges.ts';

const plugin = 'graph-cut';

const options = z.strictObject(graphOptions);

export type GraphCutOptions = z.input<typeof options>;

/** The multilinear extension of the weight of the edges that leave a set of nodes. */
export function graphCut(input: GraphCutOptions): Differentiable {
  const given = parseOptions(options, input, plugin);
  const graph = graphOf(plugin, given);
  const { ends, weights, sound } = graph;
  const formula = checked(plugin, cutFormula(graph));
  return {
    ...formula,
    ...labelled(plugin, given.labels, graph.nodes),
    ...(sound && { gamma: 1 }),
    ...smooth(2 * largestDegree(graph)),
    monotone: weights.length === 0,
    nonNegative: sound,
    multilinear: true,
    size: 2 * weights.length,
    grain: grainOf(weights),
    ...cutOnSets(graph, 1, formula.value),
    ...(weights.length > 0 && {
      terms: {
        count: weights.length,
        addGradient(e, x, scale, out) {
          for (let k = 2 * e; k < 2 * e + 2; k++) out[ends[k]] += scale * weights[e] * (1 - 2 * x[ends[k ^ 1]]);
        },
      },
    }),
  };
}

export const graphCutPlugin = definePlugin({
  kind: 'objective',
  name: plugin,
  description: 'The weight of the edges between the chosen nodes and the rest.',
  options,
  create: graphCut,
});
