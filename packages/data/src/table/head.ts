import type { Source } from '../source.ts';
import { quote } from '../wording.ts';
import { namesUnderHeadings } from './headings.ts';
import { median, isNumber } from './numbers.ts';
import { sampleRows, type Row, type Dialect, type TableHead, type Table } from './table.ts';

/** What a reader knows of its own kind of table. */
interface HeaderRules {
  /** The `header` setting. */
  readonly header: boolean | undefined;
  /** Whether these are beyond doubt the names of its columns. */
  isNamed(cells: readonly string[]): boolean;
  /** Whether a first row of other names still reads as a header. */
  isHeader(cells: readonly string[], body: readonly Row[]): boolean;
}

/** A column's name without its case, accents, spaces and punctuation. */
export const normalizeName = (name: string): string =>
  name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

export const filledWidth = (cells: readonly string[]): number => cells.findLastIndex((cell) => cell !== '') + 1;

function uncomment([first, ...others]: readonly string[], { comments, delimiter }: Dialect): string[] {
  const name = first.slice(comments.find((mark) => first.startsWith(mark))?.length).trim();
  return name === '' && delimiter === ' ' ? others : [name, ...others];
}

function headOf(names: readonly string[] | undefined, body: Row[], source: Source): TableHead {
  if (body.length === 0) throw source.error('has a header but no rows of data');
  const header = names?.slice(0, filledWidth(names));
  const sizes = body.map(({ cells }) => cells.length);
  const widest = Math.max(...body.map(({ cells }) => filledWidth(cells)));
  return { header, body, width: header?.length ?? Math.min(median(sizes), widest) };
}

/** A row of words that is too short to belong to the table. */
const isTitle = ({ cells }: Row, usualWidth: number): boolean =>
  !isNumber(cells[0]) &&
  (filledWidth(cells) < 2 ||
    (cells.length < Math.max(usualWidth - 1, Math.min(usualWidth, 3)) && !cells.some(isNumber)));

/** The head under a row that is beyond doubt the header, if one comes before the first row of data. */
function findNamedHead(table: Table, rules: HeaderRules, usualWidth: number): TableHead | undefined {
  const rows = sampleRows(table);
  let passed = 0;
  for (const { cells, isComment } of table.sample) {
    if (!isComment) passed++;
    // NumPy writes the header as a comment.
    const names = isComment ? uncomment(cells, table.dialect) : cells;
    const next = rows.at(passed)?.cells;
    const fits = !isComment || (names.length === next?.length && !rules.isNamed(next));
    if (fits && rules.isNamed(names)) return headOf(names, rows.slice(passed), table.source);
    const isFull = cells.length >= usualWidth && filledWidth(cells) >= Math.min(3, usualWidth);
    if (!isComment && isFull && cells.some(isNumber)) break;
  }
  return undefined;
}

/** Finds the header, if there is one, and the data, below whatever title the file has. */
export function findHead(table: Table, rules: HeaderRules): TableHead {
  const { source, structure } = table;
  const rows = sampleRows(table);
  if (structure?.keys) return headOf(structure.keys, rows, source);
  if (rows.length === 0) throw source.error('has comments and blank rows, but no data');
  const [top] = rows;
  const usualWidth = median(rows.slice(rows.length >> 1).map(({ cells }) => cells.length));
  const start = structure ? 0 : rows.findIndex((row) => !isTitle(row, usualWidth));
  if (start < 0) {
    throw source.error(`found no table: nothing splits ${quote(top.cells[0])} into cells`, {
      line: top.line,
      setting: 'delimiter',
    });
  }
  const named = rules.header === false ? undefined : findNamedHead(table, rules, usualWidth);
  const [first, ...others] = rows.slice(start);
  const mayHaveTwoRows = rules.header !== false && !structure && (!named || named.body[0] === others[0]);
  const names = mayHaveTwoRows ? namesUnderHeadings([first, ...others], source) : undefined;
  if (names) return headOf(names, others.slice(1), source);
  if (named) return named;
  if (rules.header ?? rules.isHeader(first.cells, others)) return headOf(first.cells, others, source);
  if (start > 0 && !/^sep=/i.test(top.cells[0])) source.warn(`skipped ${quote(top.cells[0])} as a title`, top);
  return headOf(undefined, [first, ...others], source);
}
