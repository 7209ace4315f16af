import { countNamed } from '../ratings/columns.ts';
import type { Source } from '../source.ts';
import { cellsOf, isText, namesAny } from '../table/columns.ts';
import { findHead } from '../table/head.ts';
import { isNumber, isValue } from '../table/numbers.ts';
import { sampleRows, type Row, type TableHead, type Table } from '../table/table.ts';
import { flag, quote, quoteSome } from '../wording.ts';
import { namesBoth, type Roles } from './pairs.ts';

/** Refuses a JSON object whose keys are not ids, but the names of columns or of a graph's parts. */
export function checkKeysAreIds({ structure, sample, source }: Table, roles: Roles): void {
  if (structure?.form !== 'keyed') return;
  const keys = cellsOf({ body: sample }, 0);
  if (!namesBoth(keys, roles) && !(keys.includes('nodes') && keys.some((key) => /^(?:edges|links)$/.test(key)))) return;
  throw source.error(`the keys ${quoteSome(keys, 4)} name fields, not ids; save it as an array of records`);
}

/** Whether a word heads a column of numbers, and no cell of the row is a number. */
function headsNumbers(cells: readonly string[], body: readonly Row[]): boolean {
  const isHead = (cell: string, column: number): boolean =>
    !isValue(cell) && !isText(cellsOf({ body }, column)) && body.every((row) => row.cells[column] !== cell);
  return body.length > 0 && !cells.some(isNumber) && cells.some(isHead);
}

/** The word that two cells such as `protein_a` and `protein_b`, or `node1` and `node2`, share. */
const stemOf = (cells: readonly string[]): string | undefined =>
  /^(\p{L}{2,})(?:1\n\1[2]|([ _.-])a\n\1\2b)$/iu.exec(cells.slice(0, 2).join('\n'))?.[1];

/** Whether such a pair names the columns, as it does unless the ids below go on in the same way. Nothing for other rows. */
function isNumberedPair(cells: readonly string[], rows: readonly Row[]): boolean | undefined {
  const stem = stemOf(cells);
  if (stem === undefined) return undefined;
  if (cells.some(isNumber)) return false;
  const others = rows.filter((row) => row.cells[0] !== cells[0] || row.cells[1] !== cells[1]);
  return others.length > 0 && !others.some((row) => row.cells.some((cell) => cell.startsWith(stem)));
}

/** A first row of words that come nowhere else is as likely to name the columns as to be data. */
export function warnOfHeader([first, ...others]: readonly Row[], source: Source): void {
  const words = new Set(first.cells.filter((cell) => cell !== ''));
  if (others.length === 0 || first.cells.some(isNumber)) return;
  if (others.some(({ cells }) => cells.some((cell) => words.has(cell)))) return;
  source.warn(`took ${quote(first.cells.join(', '))} as data; if it names the columns, set ${flag('header')}`, first);
}

export function findPairHead(table: Table, roles: Roles, given: boolean | undefined): TableHead {
  checkKeysAreIds(table, roles);
  const header = table.structure?.form === 'keyed' ? false : given;
  const rows = sampleRows(table);
  const head = findHead(table, {
    header,
    isNamed: (cells) =>
      namesAny(cells, [roles[0].given, roles[1].given]) || (isNumberedPair(cells, rows) ?? namesBoth(cells, roles)),
    isHeader: (cells, body) => headsNumbers(cells, body) || (countNamed(cells, {}) > 1 && !cells.some(isNumber)),
  });
  if (!head.header && header === undefined) warnOfHeader(head.body, table.source);
  return head;
}
