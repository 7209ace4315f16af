import { describeValue, once, readMatrix, refuse } from '@drsub/core/internal';
import type { Data } from '@drsub/data';
import { graphFromList, neighborhoods, symmetrise } from '@drsub/data/internal';
import { edgesOf, isMatrixObject, nonNegative, sparseOf } from '../matrices.ts';
import { covering, firstCovering } from './covers.ts';
import type { Items, Reader, Settings } from './items.ts';
import { servedOf } from './served.ts';

type Graph = Pick<Data<'graph'>, 'edges'> & Partial<Pick<Data<'graph'>, 'labels' | 'adjacency' | 'weights'>>;

function fromGraph({ edges, labels, adjacency, weights }: Graph, settings: Settings): Items {
  const rows = { count: edges.rows, noun: 'node', labels: settings.labels ?? labels, weights };
  const served = once(() => servedOf(rows, settings));
  const sets = once(() => neighborhoods(adjacency ?? symmetrise(edges)));
  const measure = 'the weight of the edges between these and the rest';
  const cut = {
    objective: { type: 'graph-cut', edges },
    measure,
    purpose: 'for the heaviest cut between them and the rest',
  };
  return {
    count: edges.rows,
    labels,
    served,
    assign(chosen) {
      const { indices } = firstCovering(sets(), chosen);
      for (const node of chosen) indices[node] = node;
      return { indices };
    },
    aim: () => (settings.cut ? cut : covering(sets(), served(), 'among or next to')),
    offers: { graph: () => edgesOf(edges), edges: () => edges },
  };
}

export const graph: Reader<Data<'graph'>> = {
  fromArrays(input, settings) {
    const { labels, warn } = settings;
    if (Array.isArray(input)) return fromGraph(graphFromList(input, labels, warn), settings);
    if (!isMatrixObject(input)) refuse([], `expected an array of [u, v, weight?], got ${describeValue(input)}`);
    const adjacency = sparseOf(nonNegative(readMatrix(input)));
    const { rows, columns } = adjacency;
    if (rows !== columns) refuse([], `an adjacency matrix must be square, but is ${rows} × ${columns}`);
    const nodes = Array.from({ length: rows }, (_, node) => String(node));
    return fromGraph(graphFromList(edgesOf(adjacency), nodes, warn), settings);
  },
  fromFile: fromGraph,
};
