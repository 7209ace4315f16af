import { isDrsubError } from '@drsub/core';
import { looksSquare } from './dense/symmetry.ts';
import { isStored, type Input } from './input.ts';
import { edgeRoles, isKonect } from './links/edge-list.ts';
import { holdsLists } from './links/lists.ts';
import { namesBoth } from './links/pairs.ts';
import { setRoles } from './links/sets.ts';
import type { Stored } from './matrix/stored.ts';
import type { DataKind, DataSettings, ReaderSettings } from './options.ts';
import { guessPlaces, mayBeEdges } from './pairs/guess.ts';
import { ROLES, candidates, countNamed } from './ratings/columns.ts';
import { findRatingsHead } from './ratings/head.ts';
import { findRatingsLayout } from './ratings/layout.ts';
import type { Source } from './source.ts';
import { droppedColumns } from './table/columns.ts';
import { endOf, isSimilarityName } from './table/names.ts';
import { isGap, isNumber, roughValue } from './table/numbers.ts';
import { withoutWarnings, type TableHead, type Table } from './table/table.ts';
import { flag } from './wording.ts';

/** `square` is distances or similarities, which only the whole matrix can tell apart. */
export type Guess = DataKind | 'square';

export const unknownKind = (source: Source, kinds: readonly DataKind[], why = 'cannot tell what this holds'): Error =>
  source.error(`${why}; name the kind: ${kinds.join(', ')}`, { setting: 'as' });

/** Whether the rows have the same names as the columns, which users and items would not. */
function namesBothSides({ header = [], body }: TableHead): boolean {
  return body.length > 1 && body.every(({ cells: [id] }, i) => id === header[i + 1] && !isNumber(id));
}

/** Whether each row has a column of its name, among whatever others. */
const hasOwnColumns = ({ header = [], body }: TableHead): boolean =>
  body.length > 1 && body.every(({ cells }) => header.includes(cells[0]) && !isNumber(cells[0]));

/** Ratings have the benefit of the doubt, where their own reader finds a layout. */
function guessRatings(table: Table, settings: DataSettings, possible: readonly DataKind[]): Guess {
  const { source, dialect } = table;
  const refuse = (why: string): Error => unknownKind(source, possible, `cannot tell what this holds (${why})`);
  const quiet = withoutWarnings(table);
  const given = { ...settings, layout: settings.layout === 'lists' ? undefined : settings.layout };
  const head = findRatingsHead(quiet, given);
  const { header = [], width } = head;
  if (settings.layout !== undefined || head.isPivot) return 'ratings';
  if (dialect.delimiter === '::' || countNamed(header, given) > 1) {
    if (width === 2) throw refuse(`it has no ratings; as "sets", with ${flag('itemColumn')}, items cover users`);
    return 'ratings';
  }
  if (looksSquare(quiet, settings)) return 'square';
  if (namesBothSides(head)) throw refuse('it is a square matrix, but not a full and symmetric one');
  try {
    if (findRatingsLayout(quiet, head, given) === 'wide') {
      if (countNamed(header.slice(0, 1), {}) === 0) {
        source.warn(
          `took these as ratings; if they are distances, or each row is an item's features, set ${flag('as')}`,
        );
      } else if (
        endOf(header[0]) > 0 ||
        head.body.some(({ cells }) => cells.slice(1).some((cell) => roughValue(cell) > 10))
      ) {
        source.warn(`took these as ratings, of which the largest are best; if they are distances, set ${flag('as')}`);
      }
    } else if (!head.header && width === 3 && dialect.delimiter === ' ') {
      source.warn(`took these as ratings; if they are the edges of a graph, set ${flag('as')}`);
    }
    return 'ratings';
  } catch (error) {
    if (!isDrsubError(error)) throw error;
    throw refuse(
      width < 3 ? 'ratings need three columns (user, item, rating)' : 'as ratings, it would need a layout too',
    );
  }
}

/** Columns are mostly dropped from features. Ratings show by a column of users, and by gaps or a column of items. */
function guessWithDropped(input: Table, settings: DataSettings, possible: readonly DataKind[]): Guess {
  const head = findRatingsHead(withoutWarnings(input), { header: settings.header });
  const { header = [], body, width } = head;
  if (!possible.includes('features') && possible.includes('ratings')) return 'ratings';
  if (hasOwnColumns(head) && looksSquare(input, settings)) return 'square';
  if (candidates(header, 'user').length === 0) return 'features';
  const dropped = droppedColumns(head, input.source, settings.dropColumns);
  const hasGaps = body.some(({ cells }) =>
    cells.some((cell, column) => column < width && !dropped.has(column) && isGap(cell)),
  );
  if (hasGaps || head.isPivot || countNamed(header, {}) === ROLES.length) return 'ratings';
  throw unknownKind(input.source, possible, "cannot tell whether each row is a user's ratings or features");
}

const isSetsOrGraph = (possible: readonly DataKind[]): boolean =>
  possible.every((kind) => kind === 'sets' || kind === 'graph');

/**
 * Whether an array is like embeddings: fractions of both signs, which ratings, distances and sets never are. Cosines are
 * such too, but lie within ±1 and make no row of length 1.
 */
function looksLikeEmbeddings({ rows, columns, sample }: Stored): boolean {
  const values = Array.from(sample?.() ?? []);
  const fractions = values.filter((value) => Math.abs(value - Math.round(value)) > 1e-6);
  const negatives = fractions.filter((value) => value < 0).length;
  if (Math.min(rows, columns) < 2 || 10 * Math.min(negatives, fractions.length - negatives) <= values.length)
    return false;
  const hasLength1 = (row: number): boolean =>
    Math.abs(Math.hypot(...values.slice(row * columns, (row + 1) * columns)) - 1) < 2e-3;
  return values.some((value) => Math.abs(value) > 1.01) || [0, 1].every(hasLength1);
}

function guessStored(stored: Stored, possible: readonly DataKind[]): Guess {
  const { source, rows, columns, sparse } = stored;
  if (rows === columns) return isSetsOrGraph(possible) || (sparse && possible.includes('graph')) ? 'graph' : 'square';
  if (isSetsOrGraph(possible)) return 'sets';
  if (possible.includes('features') && looksLikeEmbeddings(stored)) {
    source.warn(`took each row as an item's features; if these are similarities, set ${flag('as')}`);
    return 'features';
  }
  throw unknownKind(source, possible, `cannot tell what a ${rows} × ${columns} matrix holds`);
}

/** The rows that could be the header: those above the first number. */
function topRows({ structure, sample }: Table): (readonly string[])[] {
  if (structure?.keys) return [structure.keys];
  const firstData = sample.findIndex(({ cells, isComment }) => !isComment && cells.some(isNumber));
  return sample.slice(0, Math.min(firstData < 0 ? 3 : firstData, 100)).map(({ cells }) => cells);
}

/** The kind, other than ratings, that the names of the columns or the shape of the JSON show. */
function shownKind(table: Table, settings: DataSettings): DataKind | undefined {
  const { structure, sample } = table;
  const tops = topRows(table);
  if (isKonect(table) || tops.some((cells) => namesBoth(cells, edgeRoles(settings)))) return 'graph';
  // A list under a key such as `elements` is named `elements[0]`, and on.
  const keys = tops.map((cells) => cells.map((name) => name.replace(/\[0\]$/, '')));
  if (keys.some((cells) => namesBoth(cells, setRoles(settings)) && (cells.length === 2 || holdsLists(table))))
    return 'sets';
  if (structure?.keys?.some((key) => /^(?:embedding|vector|features)s?\[0\]$/i.test(key))) return 'features';
  return structure?.form === 'keyed' && new Set(sample.map(({ cells }) => cells.length)).size > 1 ? 'sets' : undefined;
}

/** Whether the settings name columns that a list of edges has. */
export const namesEdgeColumns = ({ sourceColumn, targetColumn, weightColumn }: DataSettings): boolean =>
  (sourceColumn ?? targetColumn ?? weightColumn) !== undefined;

/** Edges have the benefit of the doubt, though distances and features have such columns too. */
function guessWithEdgeColumns(table: Table, settings: DataSettings, possible: readonly DataKind[]): Guess {
  const hasEnds = (settings.sourceColumn ?? settings.targetColumn) !== undefined;
  if (
    possible.includes('graph') &&
    (hasEnds || settings.layout !== undefined || shownKind(table, settings) === 'graph')
  )
    return 'graph';
  if (!hasEnds && settings.weightColumn !== 'none' && looksSquare(table, settings)) return 'square';
  if (possible.includes('graph') && settings.idColumn === undefined && mayBeEdges(table, settings)) return 'graph';
  throw unknownKind(table.source, possible);
}

/** The kind of data, where the file or the settings leave little doubt. `possible` are the kinds that the settings allow. */
export function guessKind(input: Input, settings: ReaderSettings, possible: readonly DataKind[]): Guess {
  if (isStored(input)) {
    return settings.dropColumns === undefined ? guessStored(input, possible) : 'features';
  }
  const { source, structure } = input;
  if (settings.distanceColumn !== undefined) {
    return isSimilarityName(String(settings.distanceColumn)) ? 'similarity' : 'distances';
  }
  const namesRatings = topRows(input).some((cells) => countNamed(cells, {}) === ROLES.length);
  const shown = namesRatings ? undefined : shownKind(input, settings);
  if (!namesRatings && (shown ?? 'graph') === 'graph' && !isSetsOrGraph(possible)) {
    const mayBeGraph = shown === 'graph' || (settings.sourceColumn ?? settings.targetColumn) !== undefined;
    const places = guessPlaces(input, settings, mayBeGraph && possible.includes('graph'));
    if (places === 'doubt')
      throw unknownKind(
        source,
        possible,
        'cannot tell whether these times or costs are to be made small, as distances are',
      );
    if (places && possible.includes(places)) return places;
  }
  if (namesEdgeColumns(settings)) return guessWithEdgeColumns(input, settings, possible);
  if (settings.dropColumns !== undefined) return guessWithDropped(input, settings, possible);
  if (settings.layout !== undefined && settings.idColumn !== undefined && possible.includes('graph')) return 'graph';
  if (!namesRatings) {
    if (shown) return shown;
    if (isSetsOrGraph(possible)) {
      source.warn(`took these as sets; if they are the edges of a graph, set ${flag('as')}`);
      return 'sets';
    }
    if (structure?.form === 'keyed' || structure?.listAt !== undefined) throw unknownKind(source, possible);
  }
  if (possible.includes('ratings')) return guessRatings(input, settings, possible);
  if (possible.includes('distances') && looksSquare(input, settings)) return 'square';
  throw unknownKind(source, possible);
}
