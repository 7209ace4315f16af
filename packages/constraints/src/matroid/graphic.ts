import { definePlugin, parseOptions, type Constraint, type SetBuilder } from '@drsub/core';
import { checkLength } from '@drsub/core/internal';
import * as z from 'zod';
import { dimensionOption, unlimited } from '../options.ts';
import { matroidHull, toleranceOption } from './hull.ts';

const NAME = 'graphic-matroid';

const options = z.strictObject({
  edges: z
    .array(z.array(z.int().min(0)).length(2))
    .min(1)
    .describe('For each item, its edge [u, v], with nodes from 0. Loops and parallel edges are allowed.'),
  tolerance: toleranceOption,
  dimension: dimensionOption,
});

/** The options of `graphicMatroid`. */
export type GraphicMatroidOptions = z.input<typeof options>;

/** The hull of a graph's forests. The items are its edges. */
export function graphicMatroid(input: GraphicMatroidOptions): Constraint {
  return forests(input, unlimited);
}

function forests(input: GraphicMatroidOptions, checkpoint: () => void): Constraint {
  const { edges, tolerance, dimension = edges.length } = parseOptions(options, input, NAME);
  checkLength(edges.length, dimension, 'one for each item', NAME, ['edges']);
  // Renumbered, so that memory follows the nodes in use and not the largest name.
  const nodes = new Map<number, number>();
  const ends = Int32Array.from(edges.flat(), (name) => {
    const node = nodes.get(name) ?? nodes.size;
    nodes.set(name, node);
    return node;
  });
  return matroidHull(NAME, dimension, tolerance, () => forestBuilder(ends, nodes.size), checkpoint);
}

/** Union-find, which cannot split a tree: after removals it is rebuilt once, when it is next asked. */
function forestBuilder(ends: Int32Array, nodes: number): SetBuilder {
  /** A root holds minus the size of its tree. */
  const parent = new Int32Array(nodes).fill(-1);
  const edges = new Int32Array(ends.length / 2);
  let size = 0;
  let stale = false;
  const root = (node: number): number => {
    while (parent[node] >= 0) node = parent[node];
    return node;
  };
  const join = (edge: number): void => {
    const a = root(ends[2 * edge]);
    const b = root(ends[2 * edge + 1]);
    if (a === b) return;
    const larger = parent[a] < parent[b] ? a : b;
    const smaller = a + b - larger;
    parent[larger] += parent[smaller];
    parent[smaller] = larger;
  };
  return {
    fits(edge) {
      if (stale) {
        parent.fill(-1);
        for (let k = 0; k < size; k++) join(edges[k]);
        stale = false;
      }
      return root(ends[2 * edge]) !== root(ends[2 * edge + 1]);
    },
    add(edge) {
      edges[size++] = edge;
      if (!stale) join(edge);
    },
    remove(edge) {
      if (edges[--size] !== edge) edges[edges.indexOf(edge)] = edges[size];
      stale = true;
    },
  };
}

export const graphicMatroidPlugin = definePlugin({
  kind: 'constraint',
  name: NAME,
  description: 'The items are edges of a graph, and a feasible set has no cycle.',
  options,
  create: (given, context) =>
    forests({ ...given, dimension: given.dimension ?? context.dimension }, context.checkpoint),
});
