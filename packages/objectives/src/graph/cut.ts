// The expected weight of a cut, where node u is on the chosen side with chance x_u.
import type { Objective, SetTracker, SparseMatrix, Vector } from '@drsub/core';
import { Sums, once } from '@drsub/core/internal';
import { largestMagnitude, transpose } from '@drsub/core/vector';
import type { Formula } from '../formula.ts';
import type { Coefficients } from '../quadratic/declarations.ts';
import { asHessian } from '../quadratic/hessian.ts';
import { quadraticRelaxation } from '../quadratic/relaxation.ts';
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

/** The members that are about sets, whose items are on the chosen side with the given chance. `value` is f. */
export function cutOnSets(
  graph: Graph,
  chance: number,
  value: Formula['value'],
): Required<Pick<Objective, 'track' | 'concaveRelaxation'>> {
  const adjacency = once(() => adjacencyOf(graph));
  const asQuadratic = (): Coefficients => {
    const { ends, weights, nodes } = graph;
    const h = new Float64Array(nodes);
    for (let k = 0; k < ends.length; k++) h[ends[k]] += chance * weights[k >> 1];
    const values = adjacency().values.map((weight) => -2 * chance * chance * weight);
    return { H: asHessian({ ...adjacency(), values }), h, c: 0 };
  };
  return {
    track: () => trackCut(adjacency(), chance),
    concaveRelaxation: (scope) => (scope.points ? undefined : quadraticRelaxation(asQuadratic, value, scope)),
  };
}

/** It keeps every marginal. */
function trackCut({ rows: nodes, offsets, indices, values }: SparseMatrix, chance: number): SetTracker {
  const marginals = new Sums(nodes);
  const total = new Sums(1);
  for (let node = 0, k = 0; node < nodes; node++) {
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
    work: () => ({ marginal: 15, change: 15 + (4 * indices.length) / nodes }),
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

/** The same, with parallel edges added up. */
export function mergedAdjacencyOf(graph: Graph): SparseMatrix {
  // Transposing puts the columns of each row in rising order.
  const { rows, offsets: starts, indices, values } = transpose(adjacencyOf(graph));
  const offsets = new Int32Array(rows + 1);
  let count = 0;
  for (let row = 0, k = 0; row < rows; offsets[++row] = count) {
    for (const end = starts[row + 1]; k < end; k++) {
      if (count > offsets[row] && indices[count - 1] === indices[k]) values[count - 1] += values[k];
      else [indices[count], values[count++]] = [indices[k], values[k]];
    }
  }
  return { rows, columns: rows, offsets, indices: indices.subarray(0, count), values: values.subarray(0, count) };
}
