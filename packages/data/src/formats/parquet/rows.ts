// From the pages of a column to its rows, with the levels of Dremel (Melnik and others, 2010).
import type { SchemaTree } from 'hyparquet';
import { getMaxDefinitionLevel } from 'hyparquet/src/schema.js';
import type { Page } from './pages.ts';
import { plain, type Convert } from './values.ts';

/** Each value is a finite number, or else NaN and a text. Kept apart, the numbers are never boxed. */
interface Values {
  readonly numbers: number[];
  readonly texts: string[];
}

/** Writes the values of the next row from the place `at` on, and gives their count. */
export type NextRow = (row: Values, at: number) => number;

export const noValues = (): Values => ({ numbers: [NaN], texts: [''] });

export function put({ numbers, texts }: Values, at: number, value: number | string): void {
  if (typeof value === 'number' && Number.isFinite(value)) numbers[at] = value;
  else {
    numbers[at] = NaN;
    texts[at] = Number.isNaN(value) ? '' : String(value);
  }
}

export const cellAt = ({ numbers, texts }: Values, at: number): string =>
  Number.isNaN(numbers[at]) ? texts[at] : String(numbers[at]);

export const isRepeated = ({ element }: SchemaTree, depth: number): boolean =>
  depth > 0 && element.repetition_type === 'REPEATED';

/** `path` leads from the root of the schema to the values. */
export function rowsIn(
  pages: Iterator<Page>,
  path: SchemaTree[],
  convert: Convert,
  fault: (why: string) => Error,
): NextRow {
  const present = getMaxDefinitionLevel(path);
  const listed = getMaxDefinitionLevel(path.slice(0, path.findIndex(isRepeated) + 1));
  let numbers = new Float64Array(0);
  let texts: string[] = [];
  let definitions: Page['definitionLevels'];
  let repetitions: Page['repetitionLevels'];
  let [next, length, taken, stored] = [0, 0, 0, 0];

  function convertAll(data: Page['data']): void {
    if (numbers.length < data.length) numbers = new Float64Array(data.length);
    texts = [];
    for (let i = 0; i < data.length; i++) {
      const given = data[i];
      if (given === undefined) throw fault('a value is missing');
      const value = given === null ? '' : convert === plain && typeof given === 'number' ? given : convert(given);
      if (typeof value === 'number' && Number.isFinite(value)) numbers[i] = value;
      else {
        numbers[i] = NaN;
        texts[i] = Number.isNaN(value) ? '' : String(value);
      }
    }
  }

  function turnPage(): boolean {
    while (next === length) {
      const page = pages.next();
      if (page.done) return false;
      const { data } = page.value;
      ({ definitionLevels: definitions, repetitionLevels: repetitions } = page.value);
      [next, length, taken, stored] = [0, (repetitions ?? data).length, 0, data.length];
      convertAll(data);
    }
    return true;
  }

  return (row, at) => {
    if (next === length && !turnPage()) throw fault('it has too few rows');
    let end = at;
    do {
      const level = definitions?.[next] ?? present;
      next++;
      if (level === present) {
        if (taken === stored) throw fault('a value is missing');
        if (Number.isNaN((row.numbers[end] = numbers[taken]))) row.texts[end] = texts[taken];
        taken++;
        end++;
      } else if (level >= listed) put(row, end++, '');
      // A list may go on in the next page.
    } while (repetitions && (next < length || turnPage()) && repetitions[next] > 0);
    return end - at;
  };
}
