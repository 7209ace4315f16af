// With x_u spent on her, person u becomes an advocate with chance a_u = 1 − (1 − p)^x_u, and each edge from an advocate
// to anyone else earns its weight. So f is the expected cut at a.
import { definePlugin, parseOptions, type Terms, type Vector } from '@drsub/core';
import * as z from 'zod';
import { checked, widening, type Differentiable, type Formula } from '../formula.ts';
import { labelled, notSubmodular, smooth } from '../inputs.ts';
import { cutFormula, cutOnSets, largestDegree } from './cut.ts';
import { graphOf, graphOptions, type Graph } from './edges.ts';

const plugin = 'revenue';

const options = z.strictObject({
  ...graphOptions,
  probability: z.number().gt(0).lt(1).describe('The chance p that one unit of spending wins an advocate.'),
});

/** The options of `revenue`. */
export type RevenueOptions = z.input<typeof options>;

/** Σ_u Σ_v w_uv·(1 − q^x_u)·q^x_v, with q = 1 − p. */
export function revenue(input: RevenueOptions): Differentiable {
  const given = parseOptions(options, input, plugin);
  const { probability, allowNonSubmodular } = given;
  const graph = graphOf(plugin, given);
  const rate = -Math.log1p(-probability);
  const chanceOf = (spent: number): number => (spent === 1 ? probability : -Math.expm1(-rate * spent));
  const cut = cutFormula(graph);
  const formula = checked(plugin, formulaOf(cut, chanceOf, rate));
  const common = {
    ...formula,
    ...labelled(plugin, given.labels, graph.nodes),
    // In the Hessian's row for a node of degree d, the diagonal is at most rate²·d in size, and the rest twice that.
    ...smooth(3 * rate * rate * largestDegree(graph)),
    ...(graph.weights.length > 0 && { terms: edgeTerms(graph, rate) }),
    nonNegative: graph.sound,
    multilinear: false,
    size: 2 * graph.weights.length,
    ...cutOnSets(graph, probability, formula.value),
  };
  return widening(plugin, graph.nodes, (upper) => {
    if (!graph.sound) return { ...common, monotone: false };
    // ∂²f/∂x_u² = −rate·∂f/∂x_u, and no mixed derivative is positive. So f is DR-submodular exactly where it is
    // monotone, and its slope has the sign of the cut's, which is least at the far corner.
    const slopes = new Float64Array(graph.nodes);
    cut.gradient(upper.map(chanceOf), slopes);
    const node = slopes.findIndex((slope) => slope < 0);
    if (node < 0) return { ...common, monotone: true, gamma: 1 };
    if (allowNonSubmodular) return { ...common, monotone: false };
    const safe = Number((Math.LN2 / rate).toPrecision(4));
    const cause =
      `at ${probability}, the neighbours of node ${node} can be advocates with a mean chance above 1/2, where the ` +
      `function is not DR-submodular; that cannot happen while coordinates stay below about ${safe}`;
    notSubmodular(plugin, ['probability'], cause);
  });
}

function formulaOf(cut: Formula, chanceOf: (spent: number) => number, rate: number): Formula {
  const chances = new Float64Array(cut.dimension);
  const chancesAt = (x: Vector): Vector => {
    for (let u = 0; u < x.length; u++) chances[u] = chanceOf(x[u]);
    return chances;
  };
  return {
    dimension: cut.dimension,
    value: (x) => cut.value(chancesAt(x)),
    gradient(x, out) {
      cut.gradient(chancesAt(x), out);
      for (let u = 0; u < out.length; u++) out[u] *= rate * (1 - chances[u]);
    },
  };
}

function edgeTerms({ ends, weights }: Graph, rate: number): Terms {
  return {
    count: weights.length,
    addGradient(e, x, scale, out) {
      const u = ends[2 * e];
      const v = ends[2 * e + 1];
      const missU = Math.exp(-rate * x[u]);
      const missV = Math.exp(-rate * x[v]);
      out[u] += scale * weights[e] * rate * missU * (2 * missV - 1);
      out[v] += scale * weights[e] * rate * missV * (2 * missU - 1);
    },
  };
}

export const revenuePlugin = definePlugin({
  kind: 'objective',
  name: plugin,
  description: 'The expected revenue from the neighbours of advocates, who are won by spending on a graph.',
  options,
  create: revenue,
});
