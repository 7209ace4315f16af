// Options that have an entry for each item or row: in their order, or by label.
import { checkLength, describeValue, isList, type LabelIndex } from '@drsub/core/internal';
import { counted } from '@drsub/data/internal';
import type { Warn } from './call.ts';
import { option } from './errors.ts';
import type { PerItem } from './input.ts';

export const some = (names: readonly string[], noun: string): string =>
  `${counted(names.length, noun)}, such as ${describeValue(names[0])}`;

/** As in a file, blank text is no entry. */
export const isBlank = (entry: unknown): boolean => (entry ?? '') === '';

/** The keys and entries of an object or a Map. */
export const pairsOf = (table: PerItem<unknown>): Iterable<readonly [unknown, unknown]> =>
  Symbol.iterator in table ? (table as ReadonlyMap<unknown, unknown>) : Object.entries(table);

export function inOrderOf(name: string, table: PerItem<unknown>, index: LabelIndex, warn: Warn): unknown[] {
  const entries = index.labels.map((): unknown => undefined);
  // Labels that only the table has hint at a mismatch, such as lost zeros.
  const unknown: string[] = [];
  for (const [key, entry] of pairsOf(table)) {
    const item = typeof key === 'number' ? index.indexOf(key, [name]) : index.find(String(key));
    if (item === undefined) unknown.push(String(key));
    else entries[item] = entry;
  }
  if (unknown.length > 0) warn(`${option(name)}: ignored ${some(unknown, 'id')}, that the data does not have`);
  return entries;
}

/** A new array with an entry for each item, from either form. */
export function entriesFor(name: string, given: PerItem<unknown>, index: LabelIndex, warn: Warn): unknown[] {
  const entries = isList(given) ? Array.from(given) : inOrderOf(name, given, index, warn);
  checkLength(entries.length, index.labels.length, 'one for each item', undefined, [name]);
  return entries;
}
