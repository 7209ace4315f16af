// A table with a row for each pair: who is served, by which candidate, and how far or how alike they are.
import type { Entry } from '../dense/grid.ts';
import { holdsIndex } from '../dense/labelled-matrix.ts';
import { diagonalOf } from '../dense/symmetry.ts';
import type { ReaderSettings } from '../options.ts';
import type { Source } from '../source.ts';
import {
  cellsOf,
  givenColumn,
  isCounting,
  isDistinct,
  isText,
  isWhole,
  keptColumns,
  namesAny,
} from '../table/columns.ts';
import { findHead } from '../table/head.ts';
import { endOf, isOnlyMeasure, isSimilarityName, isWeightName, measureOf } from '../table/names.ts';
import { isNumber, isValue, roughValue } from '../table/numbers.ts';
import { withoutWarnings, type TableHead, type Table } from '../table/table.ts';
import { warnOfUnusedWeights, weightColumnOf } from '../table/weights.ts';
import { flag, quote, quoteSome } from '../wording.ts';

export interface PairColumns {
  readonly served: number;
  readonly candidate: number;
  readonly value: number;
  /** −1 for none. */
  readonly weight: number;
  /** What tells the two ends apart: the settings, names such as `customer`, names such as `from`, or only their order. */
  readonly evidence: 'settings' | 'roles' | 'direction' | 'order';
}

const PAIR_SETTINGS = ['sourceColumn', 'targetColumn', 'distanceColumn'] as const;

export function findPairsHead(table: Table, settings: ReaderSettings): TableHead {
  const given = [...PAIR_SETTINGS.map((setting) => settings[setting]), settings.weightColumn];
  return findHead(table, {
    header: settings.header,
    isNamed: (cells) => namesAny(cells, given),
    // A blank is a missing number, unless it is the corner or its column is empty, as after a trailing delimiter.
    isHeader: (cells, body) =>
      !cells.some((cell, column) =>
        cell === '' ? column > 0 && body.some((row) => row.cells.at(column)) : isValue(cell),
      ),
  });
}

/** The columns that may hold the two ends and the number. */
export function freeColumns(head: TableHead, source: Source, settings: ReaderSettings): number[] {
  const weight = weightColumnOf(head, source, settings);
  const kept = keptColumns(head, source, settings).filter((column) => column !== weight);
  return kept.filter((column) => kept.length <= 3 || !holdsIndex(head, column));
}

/** Whether three columns of numbers could be two of ids and one of values, as well as a matrix. */
function mayBePairs([first, second, third]: readonly string[][]): boolean {
  if (first.length <= 3 || !isWhole(first) || !isWhole(second)) return false;
  if (!isDistinct(first.map((id, i) => `${id} ${second[i]}`))) return false;
  const repeats = (ids: readonly string[]): boolean => 3 * new Set(ids).size <= 2 * ids.length;
  const isSorted = (ids: readonly string[]): boolean =>
    ids.every((id, i) => i === 0 || Number(id) >= Number(ids[i - 1]));
  return (
    (repeats(first) && repeats(second)) ||
    [first, second].some((ids) => !isDistinct(ids) && (isSorted(ids) || !isWhole(third)))
  );
}

/** Whether the columns are those of a square matrix, perhaps under the header 0, 1, 2, … */
function isSquare(columns: readonly string[][]): boolean {
  const size = columns.length;
  const top = columns[0].length - size;
  if (top !== 0 && !(top === 1 && isCounting(columns.map(([cell]) => Number(cell))))) return false;
  const entry = (i: number, j: number): number =>
    isNumber(columns[j][top + i]) ? roughValue(columns[j][top + i]) : NaN;
  return diagonalOf(size, entry) !== undefined || (top === 1 && columns.every((_, i) => entry(i, i) === 0));
}

function listsPairs(table: Table, settings: ReaderSettings, { noun }: Entry): boolean {
  const { source, structure } = table;
  if (structure?.form === 'keyed') return false;
  const head = findPairsHead(table, settings);
  const { header, body } = head;
  if (
    head.width < 3 ||
    (!header &&
      [settings.weightColumn, settings.dropColumns].some(
        (given) => typeof given === 'object' || /\D/.test(String(given ?? '')),
      ))
  )
    return false;
  const free = freeColumns(head, source, settings);
  if (free.length < 3) return false;
  const names = header ? free.map((column) => header[column]) : [];
  const cells = free.slice(0, 12).map((column) => cellsOf(head, column));
  // The items of a matrix may have any names, but then its rows have them too.
  if (names.length > 0 && body.every((_, i) => names.includes(cells[0][i]))) return false;
  if (isSquare(cells)) return false;
  const hasEnds = names.some((name) => endOf(name) > 0) && names.some((name) => endOf(name) < 0);
  const hasValue = names.slice(1).some((name) => isOnlyMeasure(name) || isSimilarityName(name));
  const texts = cells.filter(isText);
  if (
    free.length <= 12 &&
    ((hasEnds && (free.length === 3 || !isDistinct(cells[0]) || hasValue)) ||
      (hasValue && (free.length === 3 || !isDistinct(cells[0]))))
  )
    return true;
  if (names.some(isOnlyMeasure) && texts.length > 0 && !texts.some(isDistinct)) return true;
  if (texts.length > 1) return free.length === 3 || !texts.some(isDistinct);
  if (free.length > 3) return false;
  if (isText(cells[1]) || (isText(cells[0]) && !isDistinct(cells[0]) && isWhole(cells[1]))) return true;
  if (!mayBePairs(cells)) return false;
  throw source.error(
    `this may be a row for each pair and its ${noun} (layout "long") or a matrix (layout "wide"); name the layout`,
    {
      setting: 'layout',
    },
  );
}

/** The head of the table if it has a row for each pair, and nothing if it is a matrix. */
export function findLongHead(table: Table, settings: ReaderSettings, entry: Entry): TableHead | undefined {
  const { source } = table;
  const { layout, idColumn } = settings;
  if (layout === 'lists') throw source.error('pairs are "long" or "wide", not "lists"', { setting: 'layout' });
  if (layout === 'wide' && settings.distanceColumn !== undefined)
    throw source.error('this applies to a row for each pair only', { setting: 'distanceColumn' });
  const isLong = layout ? layout === 'long' : PAIR_SETTINGS.some((setting) => settings[setting] !== undefined);
  if (isLong && idColumn !== undefined) throw source.error('this applies to a matrix only', { setting: 'idColumn' });
  if (!isLong && (layout ?? idColumn) !== undefined) return undefined;
  return isLong || listsPairs(withoutWarnings(table), settings, entry) ? findPairsHead(table, settings) : undefined;
}

function findValue(head: TableHead, free: readonly number[], source: Source, { noun, unreachable }: Entry): number {
  const { header } = head;
  const numeric = free.filter((column) => !isText(cellsOf(head, column)));
  const fits = (name: string): boolean => (unreachable ? measureOf(name) !== undefined : isSimilarityName(name));
  const named = numeric.filter((column) => header && fits(header[column]));
  const others = numeric.filter((column) => !header || (endOf(header[column]) === 0 && !isWeightName(header[column])));
  if (named.length === 1) return named[0];
  if (named.length === 0 && others.length === 1) return others[0];
  if (named.length === 0 && free.length === 3 && numeric.includes(free[2])) return free[2];
  const among = header ? `, among ${quoteSome((named.length > 0 ? named : free).map((column) => header[column]))}` : '';
  throw source.error(`cannot tell which column holds each pair's ${noun}${among}`, { setting: 'distanceColumn' });
}

/** Whether, in the first rows, each id of one column comes with a single value of another. */
export function decides({ body }: TableHead, ids: number, values: number): boolean {
  const byId = new Map(body.map(({ cells }) => [cells[ids], cells[values]]));
  return body.every(({ cells }) => byId.get(cells[ids]) === cells[values]);
}

/** Finds the columns: as the settings say, then by name, then by position if no others are left. */
export function findPairColumns(head: TableHead, source: Source, settings: ReaderSettings, entry: Entry): PairColumns {
  const { header } = head;
  const nameOf = (column: number): string => header?.[column] ?? '';
  const weight = weightColumnOf(head, source, settings);
  const taken = [weight];
  const [from, to, number] = PAIR_SETTINGS.map((setting) => {
    const given = settings[setting];
    if (given === undefined) return undefined;
    const column = givenColumn(given, head, source, setting);
    if (taken.includes(column)) throw source.error('names a column that another setting names too', { setting });
    taken.push(column);
    return column;
  });
  let free = freeColumns(head, source, settings).filter((column) => !taken.includes(column));
  const open = [from, to, number].filter((column) => column === undefined).length;
  if (free.length < open) {
    throw source.error('needs three columns: the served, the candidate and a number', { setting: 'layout' });
  }
  const value = number ?? (free.length === open && !header ? free[open - 1] : findValue(head, free, source, entry));
  if (!entry.unreachable && number === undefined && measureOf(nameOf(value))) {
    throw source.error(`${quote(nameOf(value))} is named like a distance, but a larger similarity is better`, {
      setting: 'as',
    });
  }
  free = free.filter((column) => column !== value);

  const weighs = (column: number): boolean => isWeightName(nameOf(column)) && !isText(cellsOf(head, column));
  const unused = free.length > [from, to].filter((end) => end === undefined).length ? free.findLast(weighs) : undefined;
  free = free.filter((column) => column !== unused);

  const byRole = free.toSorted((a, b) => endOf(nameOf(b)) - endOf(nameOf(a)));
  const served = from ?? byRole[0];
  const candidate = to ?? byRole[byRole.length - 1];
  const [servedEnd, candidateEnd] = [endOf(nameOf(served)), endOf(nameOf(candidate))];
  const others = free.filter((column) => column !== served && column !== candidate);
  const isPlain = (end: number, sign: number): boolean =>
    others.length === 0 || (sign * end > 0 && others.every((column) => endOf(nameOf(column)) !== end));
  // Weights belong to those who are served.
  const amounts = weight < 0 ? unused : weight;
  const isReversed = amounts !== undefined && !decides(head, served, amounts) && decides(head, candidate, amounts);
  const unsure =
    from === undefined && (!isPlain(servedEnd, 1) || (isReversed && to === undefined && servedEnd < 2))
      ? 'sourceColumn'
      : to === undefined && !isPlain(candidateEnd, -1) && 'targetColumn';
  if (unsure) {
    const among = header ? `, among ${quoteSome(free.map(nameOf))}` : '';
    throw source.error(
      `cannot tell which column holds those who are served (the source) and which the candidates (the target)${among}; name both`,
      {
        setting: unsure,
      },
    );
  }
  if (unused !== undefined && settings.weightColumn === undefined) warnOfUnusedWeights(nameOf(unused), unused, source);
  const hasRoles = servedEnd > candidateEnd && (servedEnd === 2 || candidateEnd === -2);
  const byName = hasRoles ? 'roles' : servedEnd > 0 && candidateEnd < 0 ? 'direction' : 'order';
  return { served, candidate, value, weight, evidence: (from ?? to) === undefined || hasRoles ? byName : 'settings' };
}

/** Warns where the two ends may be the other way round. Candidates are mostly the fewer. */
export function warnOfEnds(
  { header }: TableHead,
  { served, candidate, evidence }: PairColumns,
  [rows, items]: readonly [number, number],
  source: Source,
): void {
  if (evidence !== 'order' && !(evidence === 'direction' && items > rows)) return;
  const name = (column: number): string =>
    header ? quote(header[column]) : `column ${column + 1 + (source.indent ?? 0)}`;
  source.warn(
    `took the ${rows} of ${name(served)} as served, and the ${items} of ${name(candidate)} as the candidates; ` +
      `if it is the other way round, set ${flag('sourceColumn')} and ${flag('targetColumn')}`,
  );
}
