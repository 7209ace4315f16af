import type { DenseMatrix, SparseMatrix } from '@drsub/core';
import type { Pairwise } from '../dense/distances.ts';
import { isOutOfReach, type Entry } from '../dense/grid.ts';
import { noiseBeside } from '../dense/noise.ts';
import { zeroSide } from '../dense/triangles.ts';
import { filled } from '../matrix/filled.ts';
import { badEntry, givenTwice, negative, type Stored } from '../matrix/stored.ts';
import { Triples, inOrder } from '../matrix/triples.ts';
import type { ReaderSettings } from '../options.ts';
import { numbersOf } from '../table/columns.ts';
import { Ids, numbered } from '../table/ids.ts';
import { isMargin, warnOfMargin } from '../table/margins.ts';
import { isGap } from '../table/numbers.ts';
import type { TableHead, Table } from '../table/table.ts';
import { weightReader } from '../table/weights.ts';
import { flag, quote } from '../wording.ts';
import { findPairColumns, warnOfEnds, type PairColumns } from './columns.ts';
import { complete, completed, listedOf, type Listed } from './complete.ts';
import { overlapOf } from './one-set.ts';

/** What rounding can leave of a distance of 0. */
const NOISE = noiseBeside(1);

/** Dense, where that takes little more memory. */
const compact = (matrix: SparseMatrix, { unreachable }: Entry): DenseMatrix | SparseMatrix =>
  2 * matrix.values.length >= matrix.rows * matrix.columns ? filled(matrix, unreachable ? Infinity : 0) : matrix;

async function scanPairs(
  table: Table,
  head: TableHead,
  columns: PairColumns,
  settings: ReaderSettings,
  entry: Entry,
): Promise<Listed & { readonly weights?: ReadonlyMap<string, number> }> {
  const { source } = table;
  const { served, candidate, value, weight } = columns;
  const number = numbersOf(table, head, [value], settings.decimal);
  const weightOf = weightReader(table, head, weight, settings);
  const isMissing = entry.unreachable ? isOutOfReach : isGap;
  const [names, triples] = [new Ids(source, 'place'), new Triples(source, 'pairs')];
  const weights = new Map<number, number>();
  const margins = new Set<string>();
  await table.scan(head, (cells, line) => {
    const [from, to] = [cells[served], cells[candidate]];
    // Among words, "total" and "mean" are items like any other.
    if ((entry.unreachable || from === '' || to === '') && (isMargin(from) || isMargin(to))) {
      const margin = isMargin(from) ? from : to;
      if (!margins.has(margin)) warnOfMargin(margin, source, { line });
      margins.add(margin);
      return;
    }
    const row = names.number(from, line, served);
    const amount = isMissing(cells[value]) ? Infinity : number(cells[value], line, value);
    if (entry.unreachable && amount < -NOISE) throw negative(entry.noun, amount, source, { line, column: value });
    triples.add(row, names.number(to, line, candidate), entry.unreachable ? Math.max(0, amount) : amount, line);
    if (weight < 0) return;
    const [own, earlier] = [weightOf(cells, line), weights.get(row)];
    if (earlier === undefined) weights.set(row, own);
    else if (earlier !== own) {
      const message = `${quote(from)} weighs ${own} here and ${earlier} above, but each source has one weight`;
      throw source.error(`${message}; if the weights are those of the other end, name that as the source`, {
        line,
        column: weight,
        setting: 'sourceColumn',
      });
    }
  });
  if (triples.count === 0) throw source.error('has no rows but totals');
  const order = names.sorted();
  const byId = new Map(Array.from(weights, ([row, own]) => [order.ids[order.rank[row]], own]));
  return { ...listedOf(triples, order, entry, source), weights: weight < 0 ? undefined : byId };
}

/** Reads a row for each pair. */
export async function readLong(
  table: Table,
  head: TableHead,
  settings: ReaderSettings,
  entry: Entry,
): Promise<Pairwise> {
  const { source } = table;
  const columns = findPairColumns(head, source, settings, entry);
  const listed = await scanPairs(table, head, columns, settings, entry);
  const { matrix, labels, rowLabels, isOneSet } = completed(listed, columns.evidence === 'roles', entry, source);
  if (!isOneSet) warnOfEnds(head, columns, [rowLabels.length, labels.length], source);
  const weights = listed.weights && Float64Array.from(rowLabels, (id) => listed.weights?.get(id) ?? NaN);
  const unweighed = weights?.findIndex(Number.isNaN) ?? -1;
  if (unweighed >= 0) {
    const message = `${quote(rowLabels[unweighed])} is never the source, so it has no weight`;
    throw source.error(`${message}; add its pair with itself, or give ${flag('weights')}`, { setting: 'weightColumn' });
  }
  const [value, rows, items] = [columns.value, columns.served, columns.candidate].map(
    (column) => head.header?.[column],
  );
  return {
    matrix: compact(matrix, entry),
    labels,
    weights,
    names: { value, rows, items },
    rowLabels: isOneSet ? undefined : rowLabels,
  };
}

/** Reads a sparse matrix. Of distances it keeps the zeros, since what is left out is unreachable. */
export async function readStoredPairs(stored: Stored, entry: Entry): Promise<Pairwise> {
  const { source, rows, columns, base } = stored;
  const { noun, unreachable } = entry;
  if (unreachable && stored.pattern) throw source.error('is a pattern, and so holds no distances', { setting: 'as' });
  const triples = new Triples(source, 'entries');
  await stored.scan((row, column, value, line) => {
    if (unreachable ? !(value >= -NOISE) : !Number.isFinite(value))
      throw badEntry(stored, noun, row, column, value, line);
    if (unreachable || value !== 0) triples.add(row, column, unreachable ? Math.max(0, value) : value, line);
  });
  const { matrix, first } = triples.finish(inOrder(rows), inOrder(columns));
  if (first) throw givenTwice(stored, first.row, first.column);
  const sides = { labels: numbered(columns, base), rowLabels: rows === columns ? undefined : numbered(rows, base) };
  if (!unreachable) return { matrix, ...sides };
  if (rows !== columns) {
    source.warn('a pair that is left out is unreachable; a sparse matrix often leaves out distances of 0 as well');
    return { matrix: compact(matrix, entry), ...sides };
  }
  const all = new Uint8Array(rows).fill(1);
  const pairs = { matrix, isServed: all, isCandidate: all };
  const isOneSet = !overlapOf(pairs).isFarFromSelf;
  const mirror = isOneSet && zeroSide(matrix) !== undefined;
  if (mirror)
    source.warn('has entries on one side of the diagonal only, so it was read as one triangle of a symmetric matrix');
  return { matrix: compact(complete(pairs, { mirror, self: isOneSet ? 0 : undefined }, source), entry), ...sides };
}
