import type { DataSettings, ReaderSettings } from '../options.ts';
import type { Source } from '../source.ts';
import { cellsOf, checkNotText, givenColumn, isDistinct, isText, isWhole, keptColumns } from '../table/columns.ts';
import { normalizeName } from '../table/head.ts';
import { coordinatePairs, endsInId, isIdName, isIndexName, isNumberingName, isWeightName } from '../table/names.ts';
import { isGap, isNumber, roughValue } from '../table/numbers.ts';
import type { TableHead, Table } from '../table/table.ts';
import { warnOfUnusedWeights, weightColumnOf } from '../table/weights.ts';
import { flag, quote, quoteSome } from '../wording.ts';
import { findMatrixHead, givenIdColumn, holdsIndex } from './labelled-matrix.ts';

export interface FeatureColumns {
  /** The column of the ids, or −1. */
  readonly id: number;
  /** The column of the weights, or −1. */
  readonly weight: number;
  readonly used: readonly number[];
  /** The columns that have a name, but nothing in their first rows. */
  readonly empty: readonly number[];
  /** The columns that are no features, though `dropColumns` does not name them. */
  readonly leftOut: readonly number[];
  /** Positions in `used`. */
  readonly coordinates?: Coordinates;
}

interface Coordinates {
  readonly latitude: number;
  readonly longitude: number;
}

/** word2vec and fastText open with the numbers of words and of features. */
function withoutCounts(table: Table): Table {
  const [first, second] = table.sample.map(({ cells }) => cells);
  const isCounts = table.sample.length > 1 && !table.structure && /^\d+ \d+$/.test(first.join(' '));
  return isCounts && second.length > 2 && second.length === Number(first[1]) + 1
    ? { ...table, sample: table.sample.slice(1) }
    : table;
}

/** Also looks for the header 0, 1, 2, … that pandas writes over columns without names. */
export function findFeatureHead(table: Table, settings: DataSettings): TableHead {
  const head = findMatrixHead(withoutCounts(table), settings);
  const [first, ...body] = head.body;
  const counts = first.cells.every((cell, column) => cell === String(column));
  if (head.header || settings.header !== undefined || table.structure || !counts || body.length === 0) return head;
  const isHeader = head.width > 1 && body.every(({ cells }) => cells.every((cell) => /[.,]/.test(cell)));
  if (isHeader || head.width > 2) {
    table.source.warn(
      `took 0, 1, … as ${isHeader ? 'a header' : 'an item'}; if that is wrong, set ${flag('header')}`,
      first,
    );
  }
  return isHeader ? { ...head, header: first.cells, body } : head;
}

function holdsNumbering(head: TableHead, column: number): boolean {
  const isFirst = column === 0 || (column === 1 && holdsIndex(head, 0));
  const cells = isFirst && isNumberingName(head.header?.[column] ?? '') ? cellsOf(head, column) : [];
  return cells.length > 1 && isWhole(cells) && isDistinct(cells);
}

/** A name such as `key` or `index` may also head a measurement, whose values then repeat or have fractions. */
function holdsIds(head: TableHead, column: number): boolean {
  const name = head.header?.[column];
  if (!name || !(isIdName(name) || endsInId(name))) return holdsIndex(head, column) || holdsNumbering(head, column);
  const cells = cellsOf(head, column);
  const isCertain = endsInId(name) || /^(?:id|name)$/i.test(name);
  return (
    isText(cells) || (isWhole(cells) && isDistinct(cells)) || (isCertain && cells.every((cell) => /^\d/.test(cell)))
  );
}

/** The best of the columns that could name the items. Row numbers serve only where there is nothing else. */
function findId(head: TableHead, kept: readonly number[], arePlaces: boolean): number {
  const nameOf = (column: number): string => head.header?.[column] ?? '';
  const isIndex = (column: number): boolean =>
    head.header !== undefined && (column === 0 || nameOf(column) !== '') && isIndexName(nameOf(column));
  const isWords = (column: number): boolean => isText(cellsOf(head, column));
  const others = kept.filter((column) => !isIndex(column) || isWords(column));
  const named = others.filter((column) => nameOf(column) !== '' && isIdName(nameOf(column)));
  const candidates = [
    ...named.filter((column) => normalizeName(nameOf(column)) === 'id'),
    ...named.filter((column) => normalizeName(nameOf(column)) !== 'index'),
    ...others.slice(0, 1).filter((column) => isWords(column) || endsInId(nameOf(column))),
    ...named,
    ...others.filter((column) => holdsNumbering(head, column)),
    ...(arePlaces ? others.filter((column) => isWords(column) || endsInId(nameOf(column))) : []),
    ...kept.filter(isIndex),
  ];
  const distinct = candidates.find((column) => isDistinct(cellsOf(head, column)));
  return distinct ?? (arePlaces ? -1 : (candidates.at(0) ?? -1));
}

/** The columns of latitude and longitude, if just one pair is named so and holds degrees. */
function findCoordinates(head: TableHead, kept: readonly number[], source: Source): Coordinates | undefined {
  const { header = [] } = head;
  const isKept = new Set(kept);
  const pairs = coordinatePairs(header.map((name, column) => (isKept.has(column) ? name : '')));
  if (pairs.length === 0) return undefined;
  const columns = pairs.flatMap(({ latitude, longitude }) => [latitude, longitude]);
  const names = quoteSome(columns.map((column) => header[column]));
  const isLarge = (cell: string): boolean => isNumber(cell) && Math.abs(roughValue(cell)) > 360;
  if (pairs.length > 1) {
    source.warn(
      `took ${names} as plain numbers; for places, keep one pair and name the others in ${flag('dropColumns')}`,
    );
  } else if (columns.some((column) => 2 * cellsOf(head, column).filter(isLarge).length > head.body.length)) {
    source.warn(`took ${names} as plain numbers, since they are too large for degrees`);
  } else return pairs[0];
  return undefined;
}

/** Tells of the numbers beside the coordinates, which may have been meant to count. */
function warnOfOthers(head: TableHead, others: readonly number[], source: Source, advice: string): void {
  const { header = [] } = head;
  const numeric = others.filter((column) => !isText(cellsOf(head, column)));
  const weights = numeric.find((column) => isWeightName(header[column]));
  if (weights !== undefined) warnOfUnusedWeights(header[weights], weights, source);
  const names = numeric.filter((column) => column !== weights).map((column) => header[column]);
  if (names.length === 0) return;
  source.warn(`took the rows as places, and so left out ${quoteSome(names, 4)}; ${advice}`);
}

/** The columns that a format made of its points in a plane or in space, if they are all in use. */
function axesOf({ header = [] }: TableHead, used: readonly number[]): number[] {
  const x = header.lastIndexOf('x');
  const axes = header[x + 2] === 'z' ? [x, x + 1, x + 2] : [x, x + 1];
  return header[x + 1] === 'y' && axes.every((column) => used.includes(column)) ? axes : [];
}

/**
 * Finds the ids, the weights and the features, and refuses any other column of text. `isPlanar` says that the format
 * itself holds points that are not on the globe.
 */
export function chooseColumns(
  head: TableHead,
  source: Source,
  settings: ReaderSettings,
  isPlanar = false,
): FeatureColumns {
  const { header, body, width } = head;
  const { idColumn, places, shared } = settings;
  const weight = weightColumnOf(head, source, settings);
  const empty: number[] = [];
  const kept = keptColumns(head, source, settings).filter((column) => {
    if (column === weight) return false;
    if (body.length === 0 || body.some(({ cells }) => cells.at(column))) return true;
    const name = header?.[column];
    source.warn(`left out ${name ? quote(name) : 'this column'}, which is empty`, { column });
    if (name) empty.push(column);
    return false;
  });
  const found = findCoordinates(head, kept, places === false ? { ...source, warn: () => undefined } : source);
  const given = idColumn ?? shared?.idColumn;
  const id =
    given === undefined
      ? findId(head, kept, found !== undefined && places !== false)
      : givenIdColumn(given, head, source);
  if (id >= 0 && id === weight) throw source.error('names the column of the ids', { setting: 'weightColumn' });

  const isId = idColumn === 'none' ? holdsIndex : holdsIds;
  let used = kept.filter((column) => column !== id && !isId(head, column));
  const isCoordinate = (column: number): boolean => column === found?.latitude || column === found?.longitude;
  const isUnfit = (column: number): boolean => isText(cellsOf(head, column)) || cellsOf(head, column).some(isGap);
  const coordinates = found && used.filter(isCoordinate).length === 2 ? found : undefined;
  if (coordinates && (places ?? used.some(isUnfit))) {
    const others = used.filter((column) => !isCoordinate(column));
    const advice = `to count one as demand, name it in ${flag('weightColumn')}; to compare the items by all of their numbers, set ${flag('metric')}`;
    if (settings.weightColumn === undefined) warnOfOthers(head, others, source, advice);
    used = used.filter(isCoordinate);
  }
  const axes = isPlanar ? axesOf(head, used) : [];
  if (axes.length > 0) {
    const others = used.filter((column) => !axes.includes(column));
    const advice = `to compare the items by those, name "x" and "y" in ${flag('dropColumns')}`;
    if (settings.weightColumn === undefined) warnOfOthers(head, others, source, advice);
    used = axes;
  }
  for (const column of used) checkNotText(head, column, source, 'a feature');
  if (used.length === 0) {
    const setting = kept.length < width ? 'dropColumns' : width > 1 ? 'idColumn' : 'delimiter';
    throw source.error('has no columns of numbers', { setting });
  }
  const isUsed = new Set([...used, id]);
  const leftOut = [
    ...kept.filter((column) => !isUsed.has(column)),
    ...(shared?.columns ?? []).map((column) => givenColumn(column, head, source, 'shared')),
  ];
  return {
    id,
    weight,
    used,
    empty,
    leftOut,
    coordinates: coordinates && {
      latitude: used.indexOf(coordinates.latitude),
      longitude: used.indexOf(coordinates.longitude),
    },
  };
}
