import { definePlugin, parseOptions, schemas, type Objective } from '@drsub/core';
import { grainOf } from '@drsub/core/derive';
import * as z from 'zod';
import { checked, type Differentiable } from '../formula.ts';
import { invalid, labelled, smooth, needingOneOf } from '../inputs.ts';
import {
  cautioning,
  checkNoFeatureSettings,
  featuresOption,
  metricOption,
  similaritiesOf,
  type Matrix,
} from '../similarities.ts';
import { cutFormula, cutOnSets, largestDegree, mergedAdjacencyOf } from './cut.ts';
import { graphOf, graphOptions } from './edges.ts';
import { similarityCut } from './similarity-cut.ts';

const plugin = 'graph-cut';

const fields = z.strictObject({
  ...graphOptions,
  edges: graphOptions.edges.optional().describe(graphOptions.edges.description ?? ''),
  similarity: schemas.matrix().optional().describe('In place of "edges": a row and a column for each item.'),
  features: featuresOption,
  metric: metricOption,
  lambda: z
    .number()
    .min(0)
    .default(1)
    .describe('λ, the weight of the similarity among the chosen items against that to all items. 1 gives the cut.'),
});

const options = needingOneOf(['edges', 'similarity', 'features'], fields);

/** The options of `graphCut`. */
export type GraphCutOptions = z.input<typeof options>;

/** The multilinear extension of Σ_i Σ_{j∈S} s_ij − λ·Σ_{i,j∈S} s_ij: at λ = 1, the weight of the edges that leave S. */
export function graphCut(input: GraphCutOptions): Differentiable {
  const given = parseOptions(options, input, plugin);
  const { edges, lambda, labels } = given;
  const ofSimilarity = (matrix: Matrix): Differentiable => ({
    ...similarityCut(plugin, matrix, lambda, given.allowNonSubmodular),
    ...labelled(plugin, labels, matrix.rows),
  });
  if (!edges) {
    if (given.nodes !== undefined) invalid(plugin, ['nodes'], 'this applies to edges only');
    return ofSimilarity(similaritiesOf(plugin, given));
  }
  checkNoFeatureSettings(plugin, given);
  const graph = graphOf(plugin, { ...given, edges });
  return lambda === 1 ? plainCut(graph, labels) : ofSimilarity(mergedAdjacencyOf(graph));
}

function plainCut(graph: ReturnType<typeof graphOf>, labels: Objective['labels']): Differentiable {
  const { ends, weights, sound } = graph;
  const formula = checked(plugin, cutFormula(graph));
  return {
    ...formula,
    ...labelled(plugin, labels, graph.nodes),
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
  description: 'The weight of the edges, or the similarity, between the chosen items and the rest.',
  options,
  create: cautioning(graphCut),
});
