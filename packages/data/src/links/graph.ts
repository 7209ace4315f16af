import type { Reading } from '../data.ts';
import { checkSquare } from '../dense/matrices.ts';
import { readSquare } from '../dense/square.ts';
import { looksSquare } from '../dense/symmetry.ts';
import { isStored, type Input } from '../input.ts';
import { scanNonNegative } from '../matrix/stored.ts';
import { Triples, inOrder } from '../matrix/triples.ts';
import type { DataSettings } from '../options.ts';
import { Ids, numbered } from '../table/ids.ts';
import { sampleRows, type Table } from '../table/table.ts';
import { counted, quote } from '../wording.ts';
import { symmetrise } from './adjacency.ts';
import { edgeRoles, scanEdges, type VisitEdge } from './edge-list.ts';
import { scanLists } from './lists.ts';

function findLayout(table: Table, settings: DataSettings): NonNullable<DataSettings['layout']> {
  if (settings.layout !== undefined) return settings.layout;
  if (table.structure?.listAt !== undefined) return 'lists';
  const rows = sampleRows(table);
  // A directed graph's matrix is not symmetric, but is still square with a diagonal of zeros.
  const isHollow =
    rows.length > 2 && rows.every(({ cells }, i) => cells.length === rows.length && Number(cells[i]) === 0);
  if (table.structure?.form === 'keyed' || !(isHollow || looksSquare(table, settings))) return 'long';
  if (rows.some(({ cells }) => cells.length > 3)) return 'wide';
  throw table.source.error('this may be a list of edges (layout "long") or a matrix (layout "wide"); name the layout', {
    setting: 'layout',
  });
}

/** Visits the edges, and returns the nodes' ids with the place of each number among them. */
async function scanGraph(
  input: Input,
  settings: DataSettings,
  visit: VisitEdge,
): Promise<{ ids: string[]; rank: Int32Array }> {
  if (isStored(input)) {
    checkSquare(input, settings);
    await scanNonNegative(input, 'weight', (u, v, weight, line) => {
      if (weight > 0) visit(u, v, weight, line);
    });
    return { ids: numbered(input.rows, input.base), rank: inOrder(input.rows) };
  }
  const layout = findLayout(input, settings);
  if (layout === 'wide') {
    const { matrix, labels } = await readSquare(input, settings, { noun: 'weight', hollow: true });
    const { rows, values } = matrix;
    for (let k = 0; k < values.length; k++) if (values[k] > 0) visit(Math.floor(k / rows), k % rows, values[k]);
    return { ids: labels, rank: inOrder(rows) };
  }
  if (settings.idColumn !== undefined)
    throw input.source.error('this applies to a matrix only', { setting: 'idColumn' });
  const nodes = new Ids(input.source, 'node');
  if (layout === 'long') await scanEdges(input, settings, nodes, visit);
  else {
    await scanLists(input, edgeRoles(settings), settings, nodes, (u, cell, line, column) =>
      visit(u, nodes.number(cell, line, column), 1, line),
    );
  }
  return nodes.sorted();
}

/** Reads an undirected graph. An edge that is given twice, either way round, is one edge with its last weight. */
export async function readGraph(input: Input, settings: DataSettings, guessed: boolean): Promise<Reading> {
  const { source } = input;
  const triples = new Triples(source, 'edges');
  let loops = 0;
  const { ids, rank } = await scanGraph(input, settings, (u, v, weight, line) => {
    if (u === v) loops++;
    else triples.add(u, v, weight, line);
  });
  if (guessed && isStored(input) && !input.pattern && loops === ids.length) {
    throw source.error('has values all along its diagonal, so it may be a graph or a similarity; name the kind', {
      setting: 'as',
    });
  }
  const { matrix, changes, first } = triples.finishFolded(rank);
  if (first && changes > 0) {
    const pair = `${quote(ids[first.row])} and ${quote(ids[first.column])}`;
    source.warn(
      `edges are undirected, and some come again with another weight, such as that of ${pair}; the last in the file counts`,
    );
  }
  const adjacency = symmetrise(matrix);
  const without = loops > 0 ? `, leaving out ${counted(loops, 'loop')}` : '';
  const summary = `Read a graph of ${counted(ids.length, 'node')} and ${counted(adjacency.values.length / 2, 'edge')}${without}.`;
  return { kind: 'graph', adjacency, edges: matrix, labels: ids, summary };
}
