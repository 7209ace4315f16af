// The orientations of pandas' `to_json` that are one object, as records.
import { LIMITS, overLimit } from '../../limits.ts';
import type { Source } from '../../source.ts';
import { fullMatch } from '../../table/columns.ts';
import { normalizeName } from '../../table/head.ts';
import { isGap, isValue } from '../../table/numbers.ts';
import { quote, quoteSome } from '../../wording.ts';
import type { OpenSettings } from '../reader.ts';
import { isObject, isScalar, type Json } from './parse.ts';

type JsonObject = Map<string, Json>;

/** A name of several levels is a list. */
const nameOf = (name: Json): string => [name].flat().filter(isScalar).join(' ');

/**
 * The index comes first, with no name, as it does in CSV. The default one, 0, 1, 2, …, says nothing, and would take the
 * place of a column of ids.
 */
function recordsOf(index: readonly Json[], rows: readonly JsonObject[]): JsonObject[] {
  if (index.every((id, i) => id === String(i))) return [...rows];
  const levels = (id: Json): [string, Json][] =>
    Array.isArray(id) ? id.map((part, i) => [`level_${i}`, part]) : [['', id]];
  return rows.map((row, i) => new Map([...levels(index[i]), ...row]));
}

function fromSplit(frame: JsonObject, source: Source): JsonObject[] | undefined {
  const [columns, index, data, name] = ['columns', 'index', 'data', 'name'].map((key) => frame.get(key));
  const isSeries = name !== undefined && isScalar(name) && Array.isArray(index) && frame.size === 3;
  const isFrame = Array.isArray(columns) && frame.size === (Array.isArray(index) ? 3 : 2);
  if (!Array.isArray(data) || !(isSeries || (isFrame && data.every((row) => Array.isArray(row))))) return undefined;
  const names = isSeries ? [name || 'value'] : [columns ?? []].flat().map(nameOf);
  const repeated = names.find((key, i) => names.indexOf(key) < i);
  if (repeated !== undefined) throw source.error(`the column ${quote(repeated)} is repeated`);
  if (Array.isArray(index) && index.length !== data.length) {
    throw source.error(`has ${index.length} entries in "index", but ${data.length} in "data"`);
  }
  const rows = data.map((row, i) => {
    const cells = isSeries ? [row] : (row as Json[]);
    if (cells.length === names.length) return new Map(names.map((key, column) => [key, cells[column]]));
    throw source.error(`row ${i + 1} of "data" has ${cells.length} entries, but "columns" has ${names.length}`);
  });
  return recordsOf(Array.isArray(index) ? index : [], rows);
}

function fromTable(frame: JsonObject): JsonObject[] | undefined {
  const [schema = '', data] = [frame.get('schema'), frame.get('data')];
  if (!isObject(schema) || !schema.has('fields') || !Array.isArray(data) || !data.every(isObject)) return undefined;
  // This is what pandas calls an index that has no name.
  if (nameOf(schema.get('primaryKey') ?? '') !== 'index') return data;
  const index = data.map((row) => row.get('index') ?? '');
  for (const row of data) row.delete('index');
  return recordsOf(index, data);
}

function transposed(outer: ReadonlyMap<string, JsonObject>): Map<string, JsonObject> {
  const inner = new Map<string, JsonObject>();
  for (const [key, entries] of outer) {
    for (const [other, value] of entries)
      inner.set(other, (inner.get(other) ?? new Map<string, Json>()).set(key, value));
  }
  return inner;
}

/** Names that columns have, and that items seldom do. */
const COLUMN_NAME = fullMatch(
  '(user|customer|item|movie|product|element|node|site|origin|destination)(id)?|id|name|title|rating|score|source|target|' +
    'from|to|weight|demand|population|cost|price|group|distance|time|timestamp|lat|latitude|lon|lng|longitude|embedding|vector',
);

/** How many values are not of the type that most have, in all of these rows or columns. */
function countMisfits(lines: ReadonlyMap<string, JsonObject>): number {
  let misfits = 0;
  for (const line of lines.values()) {
    const counts = [0, 0, 0];
    for (const value of line.values()) {
      if (!isScalar(value)) counts[0]++;
      else if (!isGap(value)) counts[isValue(value) ? 1 : 2]++;
    }
    misfits += counts[0] + counts[1] + counts[2] - Math.max(...counts);
  }
  return misfits;
}

/** Signs that the keys of an object are the names of columns, from the surest down. `rows` is its transpose. */
function signsOfColumns(
  columns: ReadonlyMap<string, JsonObject>,
  rows: ReadonlyMap<string, JsonObject>,
  settings: OpenSettings,
): boolean[] {
  const names = [...columns.keys()].map(normalizeName);
  const given = Object.entries<unknown>({ ...settings })
    .flatMap(([setting, value]) => (/Columns?$/.test(setting) ? [value].flat() : []))
    .filter((name): name is string => typeof name === 'string' && !/^(?:\d+|none)$/.test(name));
  const usual = names.filter((name) => COLUMN_NAME.test(name)).length;
  return [
    given.some((name) => names.includes(normalizeName(name))),
    // A column has one type, but for the odd id that looks like a number, and then each row mixes types.
    2 * countMisfits(columns) < countMisfits(rows) && 2 * countMisfits(rows) >= rows.size,
    names.length === 1,
    (usual >= 2 && 2 * usual >= names.length) || /^xyz?$/.test(names.join('')),
  ];
}

/** `columns` and `index` are each other's transpose, and the file does not say which it is. */
function fromNested(outer: Map<string, JsonObject>, source: Source, settings: OpenSettings): JsonObject[] {
  const inner = transposed(outer);
  if (inner.size * outer.size > LIMITS.entries) throw overLimit(LIMITS.entries, 'cells', source);
  /** Every row gets every column, in one order. */
  const by = (rows: typeof outer, columns: typeof outer): JsonObject[] => {
    const isSquare = rows.size === columns.size && [...rows.keys()].every((key) => columns.has(key));
    const names = [...(isSquare ? rows : columns).keys()];
    const full = [...rows.values()].map((row) => new Map(names.map((name) => [name, row.get(name) ?? ''])));
    return recordsOf([...rows.keys()], full);
  };
  if (settings.format === 'json-index') return by(outer, inner);
  const isSymmetric = (): boolean =>
    [...outer].every(([key, row]) => [...row].every(([other, value]) => outer.get(other)?.get(key) === value));
  if (settings.format === 'json-columns' || isSymmetric()) return by(inner, outer);
  const [outside, inside] = [signsOfColumns(outer, inner, settings), signsOfColumns(inner, outer, settings)];
  const telling = outside.findIndex((sign, i) => sign !== inside[i]);
  if (telling >= 0) return outside[telling] ? by(inner, outer) : by(outer, inner);
  throw source.error(
    `is an object of objects, whose keys ${quoteSome([...outer.keys()], 3)} may be columns (format "json-columns", ` +
      'as pandas writes by default) or rows (format "json-index"); name the format',
    { setting: 'format' },
  );
}

/** The records of a data frame that is one object, or nothing if this is none. */
export function recordsOfFrame(frame: JsonObject, source: Source, settings: OpenSettings): JsonObject[] | undefined {
  const isStated = settings.format === 'json-columns' || settings.format === 'json-index';
  const records = isStated ? undefined : (fromSplit(frame, source) ?? fromTable(frame));
  if (records) return records;
  const outer = new Map<string, JsonObject>();
  for (const [key, value] of frame) {
    if (isStated && Array.isArray(value)) outer.set(key, new Map(value.map((entry, i) => [String(i), entry])));
    else if (isObject(value)) outer.set(key, value);
    else return undefined;
  }
  const isFlat = [...outer.values()].some((entries) => [...entries.values()].some((value) => !isObject(value)));
  return isFlat ? fromNested(outer, source, settings) : undefined;
}
