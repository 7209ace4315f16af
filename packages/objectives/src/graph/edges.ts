import { schemas, type Path, type SparseMatrix, type Vector } from '@drsub/core';
import { MAX_DIMENSION, describeValue, isList, isRecord, readSparse, reader, refuse } from '@drsub/core/internal';
import { transpose } from '@drsub/core/vector';
import { allowOption, checkItems, checkSigns, invalid, labelsOption } from '../inputs.ts';

type EdgeList = readonly ArrayLike<number>[];

/** Undirected and without loops. Edge e joins `ends[2e]` and `ends[2e + 1]`; edges may be parallel. */
export interface Graph {
  readonly nodes: number;
  readonly ends: Int32Array;
  readonly weights: Vector;
}

const edgesSchema = reader<EdgeList | SparseMatrix, EdgeList | SparseMatrix>(
  (input) => {
    if (isRecord(input) && 'offsets' in input) return readSparse(input);
    if (!Array.isArray(input)) refuse([], `expected an array of [u, v, weight?], got ${describeValue(input)}`);
    for (let e = 0; e < input.length; e++) checkEdge(input[e], e);
    return input as EdgeList;
  },
  { type: 'array', items: { type: 'array', items: { type: 'number' }, minItems: 2, maxItems: 3 } },
);

function checkEdge(edge: unknown, e: number): void {
  if (!isList(edge) || edge.length < 2 || edge.length > 3) {
    refuse(
      [e],
      `expected [u, v] or [u, v, weight], got ${isList(edge) ? `${edge.length} entries` : describeValue(edge)}`,
    );
  }
  for (let side = 0; side < 2; side++) {
    const node = edge[side] as number;
    if (!Number.isInteger(node) || node < 0)
      refuse([e, side], `expected a whole number from 0, got ${describeValue(node)}`);
    if (node >= MAX_DIMENSION)
      refuse([e, side], `node numbers must be below ${MAX_DIMENSION}, got ${node}`, 'too-large');
  }
  if (edge[2] !== undefined && !Number.isFinite(edge[2])) {
    refuse([e, 2], `expected a finite number, got ${describeValue(edge[2])}`);
  }
}

const weightOf = (edge: ArrayLike<number | undefined>): number => edge[2] ?? 1;

export const graphOptions = {
  edges: edgesSchema.describe('Undirected edges as [u, v, weight?], with nodes from 0. A weight is 1 by default.'),
  nodes: schemas.dimension().optional().describe('The number of nodes. By default, as many as edges or labels need.'),
  labels: labelsOption,
  allowNonSubmodular: allowOption('data that voids DR-submodularity'),
};

interface Given {
  readonly edges: EdgeList | SparseMatrix;
  readonly nodes?: number;
  readonly labels?: readonly string[];
  readonly allowNonSubmodular: boolean;
}

/** `sound` says that no weight is negative. */
export function graphOf(plugin: string, given: Given): Graph & { readonly sound: boolean } {
  const { edges } = given;
  const capacity = 'offsets' in edges ? edges.values.length : edges.length;
  const ends = new Int32Array(2 * capacity);
  const weights = new Float64Array(capacity);
  const positions = new Int32Array(capacity);
  let count = 0;
  let needed = 'offsets' in edges ? edges.rows : 0;
  const join = (u: number, v: number, weight: number, position: number): void => {
    needed = Math.max(needed, u + 1, v + 1);
    if (u === v || weight === 0) return;
    ends[2 * count] = u;
    ends[2 * count + 1] = v;
    positions[count] = position;
    weights[count++] = weight;
  };
  if ('offsets' in edges) eachEdge(plugin, edges, join);
  else edges.forEach((edge, e) => join(edge[0], edge[1], weightOf(edge), e));

  const nodes = given.nodes ?? Math.max(needed, given.labels?.length ?? 0);
  if (nodes < needed) invalid(plugin, ['nodes'], `is ${nodes}, but the edges reach node ${needed - 1}`);
  if (nodes === 0) invalid(plugin, ['edges'], 'needs at least one edge, unless "nodes" is given');
  checkItems(plugin, 'labels', nodes);
  const pathOf = (e: number): Path =>
    'offsets' in edges ? ['edges', ends[2 * e], ends[2 * e + 1]] : ['edges', positions[e], 2];
  const sound = checkSigns(plugin, weights, given.allowNonSubmodular, pathOf);
  return { nodes, ends: ends.subarray(0, 2 * count), weights: weights.subarray(0, count), sound };
}

/** An entry and its mirror image are one edge, so the matrix may be symmetric or hold one triangle. */
function eachEdge(
  plugin: string,
  adjacency: SparseMatrix,
  visit: (u: number, v: number, weight: number, position: number) => void,
): void {
  const { rows, columns, offsets, indices, values } = adjacency;
  if (rows !== columns) invalid(plugin, ['edges'], `an adjacency matrix must be square, but is ${rows} × ${columns}`);
  const mirrored = transpose(adjacency);
  const back = new Float64Array(rows);
  for (let u = 0; u < rows; u++) {
    for (let k = mirrored.offsets[u]; k < mirrored.offsets[u + 1]; k++) back[mirrored.indices[k]] = mirrored.values[k];
    for (let k = offsets[u]; k < offsets[u + 1]; k++) {
      const v = indices[k];
      if (values[k] !== 0 && back[v] !== 0 && back[v] !== values[k]) {
        invalid(
          plugin,
          ['edges', u, v],
          `is ${values[k]} but its mirror image is ${back[v]}, and edges are undirected`,
        );
      }
      if (u < v || back[v] === 0) visit(u, v, values[k], k);
    }
    for (let k = mirrored.offsets[u]; k < mirrored.offsets[u + 1]; k++) back[mirrored.indices[k]] = 0;
  }
}
