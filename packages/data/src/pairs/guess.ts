// Tables of places and of distances, which must not pass for ratings or for a graph.
import { isDrsubError } from '@drsub/core';
import type { ReaderSettings } from '../options.ts';
import { countNamed } from '../ratings/columns.ts';
import { cellsOf, columnNamed, isDistinct, isText, isWhole } from '../table/columns.ts';
import { coordinatePairs, endOf, isOnlyMeasure, isSimilarityName, isWeightName, measureOf } from '../table/names.ts';
import { isTime } from '../table/numbers.ts';
import { withoutWarnings, type TableHead, type Table } from '../table/table.ts';
import { weightColumnOf } from '../table/weights.ts';
import { flag, quote } from '../wording.ts';
import { decides, findPairsHead, freeColumns } from './columns.ts';

const isScore = (name: string): boolean => isSimilarityName(name) || /^(?:rating|star)s?$/i.test(name);

/** The head and its free columns, or nothing if the table is unfit; the reader of its kind will then say why. */
function tryHead(table: Table, settings: ReaderSettings): [TableHead, number[]] | undefined {
  try {
    const head = findPairsHead(withoutWarnings(table), settings);
    return [head, freeColumns(head, table.source, settings)];
  } catch (error) {
    if (isDrsubError(error)) return undefined;
    throw error;
  }
}

/** Whether pairs join two separate sets, or most of one: as a graph to be covered, neither makes much sense. */
function isTableOfPairs([from, to]: readonly string[][]): boolean {
  const [sources, targets] = [new Set(from), new Set(to)];
  return !to.some((id) => sources.has(id)) || 2 * from.length > sources.size * targets.size;
}

/**
 * The kind that the names of the columns show, if it is one of these. `doubt` is a table of times or costs that may be
 * something else. `isGraph` says that it would otherwise be read as one.
 */
export function guessPlaces(
  table: Table,
  settings: ReaderSettings,
  isGraph: boolean,
): 'distances' | 'features' | 'doubt' | undefined {
  if (table.structure?.points) return 'features';
  const [head, free = []] = tryHead(table, settings) ?? [];
  const header = head?.header;
  if (!head || !header) return undefined;
  const names = free.map((column) => header[column]);
  const given = [settings.sourceColumn, settings.targetColumn].filter((column) => column !== undefined).length;
  const named = free.filter((column) => endOf(header[column]) !== 0);
  const hasEnds = given === 2 || (named.length > 1 && named.some((column) => endOf(header[column]) > 0));
  const measures = free.filter((column) => {
    const cells = cellsOf(head, column);
    return measureOf(header[column]) && !isText(cells) && !cells.every(isTime);
  });
  if (!hasEnds && !isGraph && coordinatePairs(names).length > 0 && countNamed(names, {}) < 2) return 'features';
  if (measures.length === 0 || free.length < 3 || names.some(isScore)) return undefined;

  const others = free.filter((column) => !measures.includes(column) && !isWeightName(header[column]));
  const ends = (named.length > 1 ? named : others).slice(0, 2);
  const cells = ends.map((column) => cellsOf(head, column));
  const isDistance = measures.some((column) => measureOf(header[column]) === 'distance');
  const arePlaces = named.some(
    (column) => Math.abs(endOf(header[column])) === 2 || /^(?:orig|dest)/i.test(header[column]),
  );
  if (ends.length < 2) return undefined;
  // The weight of an edge is its own, and that of a served row is the same in all of its pairs.
  const chosen = weightColumnOf(head, table.source, settings);
  const weight = chosen < 0 ? columnNamed(header, /^weights?$/) : chosen;
  const weighsEdges = weight >= 0 && !ends.some((end) => decides(head, end, weight));
  if (isGraph && (weighsEdges || !isTableOfPairs(cells))) {
    const name = quote(header[measures[0]]);
    table.source.warn(`took these as the edges of a graph; to make ${name} small, set ${flag('as')} to "distances"`);
    return undefined;
  }
  if (hasEnds || isGraph) return isDistance || arePlaces ? 'distances' : 'doubt';
  const areIds =
    cells.every((ids, i) => named.includes(ends[i]) || isText(ids) || isWhole(ids)) && !cells.every(isDistinct);
  const isOnly = others.length === 2 && isDistance && isOnlyMeasure(header[measures[0]]);
  return isOnly && areIds && countNamed(names, {}) < 2 && (cells.every(isText) || isTableOfPairs(cells))
    ? 'distances'
    : undefined;
}

/** Whether the first two columns, apart from the weights, could be the ends of edges. */
export function mayBeEdges(table: Table, settings: ReaderSettings): boolean {
  const [head, free = []] = tryHead(table, settings) ?? [];
  if (!head?.header) return true;
  const ends = free.slice(0, 2);
  const cells = ends.map((column) => cellsOf(head, column));
  if (ends.length < 2 || ends.some((column) => /^[xy]$/i.test(head.header?.[column] ?? ''))) return false;
  if (cells.every(isText) || (cells.every(isWhole) && free.length === 2)) return true;
  return (
    cells.every((ids) => isText(ids) || isWhole(ids)) &&
    (!isDistinct(cells[0]) || cells[1].some((id) => cells[0].includes(id)))
  );
}
