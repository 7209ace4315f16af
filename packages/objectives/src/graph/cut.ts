// The expected weight of a cut, where node u is on the chosen side with chance x_u.
import type { SetTracker, SparseMatrix, Vector } from '@drsub/core';
import { largestMagnitude } from '@drsub/core/vector';
import type { Formula } from '../formula.ts';
import { Sums } from '../sums.ts';
import type { Graph } from './edges.ts';

export function cutFormula({ nodes, ends, weights }: Graph): Formula {
  return {
    dimension: nodes,
    value(x) {
      let total = 0;
      for (let e = 0; e < weights.length; e++) {
        const a = x[ends[2 * e]];
        const b = x[ends[2 * e + 1]];
        total += weights[e] * (a * (1 - b) + b * (1 - a));
      }
      return total;
    },
    gradient(x, out) {
      out.fill(0);
      for (let e = 0; e < weights.length; e++) {
        const u = ends[2 * e];
        const v = ends[2 * e + 1];
        out[u] += weights[e] * (1 - 2 * x[v]);
        out[v] += weights[e] * (1 - 2 * x[u]);
      }
    },
  };
}

/** The largest sum of |weight| at a node. */
export function largestDegree({ nodes, ends, weights }: Graph): number {
  const degrees: Vector = new Float64Array(nodes);
  for (let k = 0; k < ends.length; k++) degrees[ends[k]] += Math.abs(weights[k >> 1]);
  return largestMagnitude(degrees);
}

/** Makes trackers for sets whose members are on the chosen side with the given chance. They keep every marginal. */
export function cutTrackers(graph: Graph, chance: number): () => SetTracker {
  let adjacency: SparseMatrix | undefined;
  return () => {
    const { offsets, indices, values } = (adjacency ??= adjacencyOf(graph));
    const marginals = new Sums(graph.nodes);
    const total = new Sums(1);
    for (let node = 0, k = 0; node < graph.nodes; node++) {
      for (const end = offsets[node + 1]; k < end; k++) marginals.add(node, chance * values[k]);
    }
    const change = (node: number, sign: number): void => {
      total.addSum(0, sign, marginals, node);
      const factor = -2 * sign * chance * chance;
      for (let k = offsets[node], end = offsets[node + 1]; k < end; k++) marginals.add(indices[k], factor * values[k]);
    };
    return {
      value: () => total.get(0),
      marginal: (node) => marginals.get(node),
      add: (node) => change(node, 1),
      remove: (node) => change(node, -1),
    };
  };
}

/** Parallel edges stay apart, so a row may repeat a column. */
function adjacencyOf({ nodes, ends, weights }: Graph): SparseMatrix {
  const offsets = new Int32Array(nodes + 1);
  for (let k = 0; k < ends.length; k++) offsets[ends[k] + 1]++;
  for (let node = 0; node < nodes; node++) offsets[node + 1] += offsets[node];
  const next = offsets.slice();
  const indices = new Int32Array(ends.length);
  const values = new Float64Array(ends.length);
  for (let k = 0; k < ends.length; k++) {
    const place = next[ends[k]]++;
    indices[place] = ends[k ^ 1];
    values[place] = weights[k >> 1];
  }
  return { rows: nodes, columns: nodes, offsets, indices, values };
}
