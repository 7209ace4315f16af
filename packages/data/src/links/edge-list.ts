import { negative } from '../matrix/stored.ts';
import type { DataSettings } from '../options.ts';
import { allColumns, cellsOf, columnNamed, givenColumn, isText, numbersOf, fullMatch } from '../table/columns.ts';
import { filledWidth } from '../table/head.ts';
import { Ids } from '../table/ids.ts';
import { median, isNumber, isTime } from '../table/numbers.ts';
import { checkWidth, type TableHead, type Table } from '../table/table.ts';
import { flag, quote } from '../wording.ts';
import { findPairHead } from './pair-head.ts';
import { findPair, type Roles } from './pairs.ts';

export type VisitEdge = (u: number, v: number, weight: number, line?: number) => void;

const end = (names: string, ordinal: string): RegExp =>
  fullMatch(`(${names})(node|vertex)?(id)?|(node|vertex|id)(id)?(${ordinal})`);
const WEIGHT = fullMatch('(edge)?weights?|w|value|cost|capacity|strength|count');

export const edgeRoles = ({ sourceColumn, targetColumn }: DataSettings): Roles => [
  { setting: 'sourceColumn', given: sourceColumn, names: end('source|src|from|origin|sender|follower', '1|a') },
  {
    setting: 'targetColumn',
    given: targetColumn,
    names: end('target|tgt|dst|dest|destination|to|recipient|receiver|followee', '2|b'),
  },
];

/** KONECT opens its files so. Their fourth column, if any, is a time. */
export const isKonect = ({ sample }: Table): boolean => /^% ?a?sym\b/.test(sample.at(0)?.cells.join(' ') ?? '');

/** The column of the weights, or −1. */
function findWeights(table: Table, head: TableHead, ends: readonly number[], { weightColumn }: DataSettings): number {
  const { source } = table;
  const { header, width } = head;
  const unsettled = (why: string): Error => source.error(why, { setting: 'weightColumn' });
  if (weightColumn === 'none') return -1;
  const named =
    weightColumn === undefined ? columnNamed(header, WEIGHT) : givenColumn(weightColumn, head, source, 'weightColumn');
  if (named >= 0 && !ends.includes(named)) return named;
  if (weightColumn !== undefined) throw unsettled(`column ${named + 1} cannot hold the weights as well`);
  const others = allColumns(width).filter((column) => !ends.includes(column));
  if (header) {
    const numeric = others.find((column) => header[column] !== '' && !isText(cellsOf(head, column)));
    if (numeric !== undefined)
      source.warn(`left out ${quote(header[numeric])}; if it holds weights, name it in ${flag('weightColumn')}`);
    return -1;
  }
  if (others.length === 0) return -1;
  const cells = cellsOf(head, others[0]);
  if ((others.length > 1 && !isKonect(table)) || cells.every(isTime) || isText(cells)) {
    throw unsettled('cannot tell which column holds the weights; name it, or "none"');
  }
  return others[0];
}

function findEdgeHead(table: Table, roles: Roles, settings: DataSettings): TableHead {
  const head = findPairHead(table, roles, settings.header);
  const { header, body } = head;
  // A header of numbers counts the nodes and edges, and says nothing of the columns.
  if (header && !header.every(isNumber)) return head;
  const widths = body.map(({ cells }) => filledWidth(cells));
  const width = Math.max(median(widths), Math.min(3, Math.max(...widths)));
  return { header: undefined, body, width, ragged: true };
}

/** Reads a row for each edge: its two ends, and perhaps a weight. */
export async function scanEdges(table: Table, settings: DataSettings, nodes: Ids, visit: VisitEdge): Promise<void> {
  const { source, dialect } = table;
  const roles = edgeRoles(settings);
  const head = findEdgeHead(table, roles, settings);
  if (!head.header && head.width > 4 && settings.layout === undefined && roles[0].given === undefined) {
    throw source.error(`has ${head.width} columns, which is many for a list of edges; name the layout`, {
      setting: 'layout',
    });
  }
  const [from, to] = findPair(table, head, roles, Infinity);
  const misnamed = [from, to].findIndex(
    (column, i) => roles[i].given === undefined && /^weights?$/i.test(head.header?.[column] ?? ''),
  );
  if (misnamed >= 0)
    throw source.error('cannot tell which columns hold the two ends of an edge', { setting: roles[misnamed].setting });
  const weights = findWeights(table, head, [from, to], settings);
  const number = numbersOf(table, head, weights < 0 ? [] : [weights], settings.decimal);
  let count = 0;
  let warned = false;
  await table.scan(head, (cells, line) => {
    const isBare = weights >= 0 && (cells.length === 2 || cells[weights] === '') && Math.max(from, to) < cells.length;
    if (cells.length !== head.width && !isBare) checkWidth(cells, line, head.width, source, dialect.delimiter);
    if (isBare && !warned) source.warn('edges such as this one have no weight, and so weigh 1', { line });
    warned ||= isBare;
    const weight = weights < 0 || isBare ? 1 : number(cells[weights], line, weights);
    if (weight < 0) throw negative('weight', weight, source, { line, column: weights });
    visit(nodes.number(cells[from], line, from), nodes.number(cells[to], line, to), weight, line);
    count++;
  });
  // OR-Library and Gset open with the numbers of nodes and edges, which would pass for one more edge.
  const { cells, line } = head.body[0];
  const [stated, ...others] = cells.map(Number);
  if (head.header || settings.header !== undefined || count < 10) return;
  if (others.includes(count - 1) && stated >= nodes.size - 2) {
    throw source.error('this row may be an edge, or the numbers of nodes and edges; say whether it is a header', {
      line,
      setting: 'header',
    });
  }
}
