import Papa from 'papaparse';
import type { Dialect } from '../../table/table.ts';
import { countLines } from '../../text/characters.ts';
import type { Block } from '../../text/lines.ts';

export function startsComment(text: string, comments: readonly string[]): boolean {
  for (let i = 0; i < comments.length; i++) if (text.startsWith(comments[i])) return true;
  return false;
}

/**
 * Hears of each record that is not blank. Cells are trimmed, and a comment's first cell keeps its mark. The array may
 * be used again for the next record.
 */
type Visit = (cells: string[], line: number, isComment: boolean) => void;

/** The text from a record with faulty quotes on. One that is only `open` may still close in the next block. */
export interface Remainder extends Block {
  readonly fault: 'open' | 'stray';
}

const escape = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** Up to the first odd run of quotes, or else to the end. A loop over each doubled quote would overflow the stack. */
const QUOTED_CELL = '"(?:[^]*?[^"])??(?:"")*"(?!")|"[^]*';

/** Papa Parse sees a quote only at the very start of a cell, and would see one in a comment too. */
function tidyQuotes(text: string, { delimiter, comments }: Dialect): string {
  if (!text.includes(' "') && !comments.some((mark) => text.includes(mark))) return text;
  const commentLine = comments.length === 0 ? '(?!)' : `^ *(?:${comments.map(escape).join('|')}).*`;
  const padding = delimiter === ' ' ? '' : ' *';
  const pattern = new RegExp(`(${commentLine})|(?<=^|${escape(delimiter)})${padding}(${QUOTED_CELL})`, 'gm');
  return text.replace(pattern, (_, remark: string | undefined, cell: string) => remark?.replaceAll('"', '') ?? cell);
}

/** Visits a block's records, up to the first with faulty quotes. */
export function splitRecords(block: Block, dialect: Dialect, visit: Visit): Remainder | undefined {
  // Files with `::` never quote, and their titles may start with a quotation mark.
  if (dialect.delimiter !== '::' && block.text.includes('"')) return splitQuoted(block, dialect, visit);
  splitPlain(block, dialect, visit);
  return undefined;
}

const isFilled = (cell: string): boolean => cell !== '';

const isVisibleAscii = (code: number): boolean => code > 32 && code < 127;

/** Most cells have no padding, and `trim` costs a call to find that out. */
function trimmed(text: string, start: number, end: number): string {
  const cell = text.slice(start, end);
  return isVisibleAscii(text.charCodeAt(start)) && isVisibleAscii(text.charCodeAt(end - 1)) ? cell : cell.trim();
}

/** Without quotes there is no grammar left to parse, and one array for all rows halves the time that Papa Parse takes. */
function splitPlain({ text, line }: Block, { delimiter, comments }: Dialect, visit: Visit): void {
  const cells: string[] = [];
  const keepEmpty = delimiter !== ' ';
  let next = text.indexOf(delimiter);
  for (let start = 0; start < text.length; line++) {
    const lineEnd = text.indexOf('\n', start);
    let count = 0;
    while (start <= lineEnd) {
      const last = next < 0 || next > lineEnd;
      const cell = trimmed(text, start, last ? lineEnd : next);
      if (keepEmpty || cell !== '') cells[count++] = cell;
      start = last ? lineEnd + 1 : next + delimiter.length;
      if (!last) next = text.indexOf(delimiter, start);
    }
    if (cells.length !== count) cells.length = count;
    if (cells.some(isFilled)) visit(cells, line, startsComment(cells[0], comments));
  }
}

function splitQuoted(block: Block, dialect: Dialect, visit: Visit): Remainder | undefined {
  const { delimiter, comments } = dialect;
  const text = tidyQuotes(block.text, dialect);
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n' });
  const fault = errors.at(0);
  // Papa Parse does not say where a row starts, so its line and its place in the text are counted here.
  let { line } = block;
  let at = 0;
  for (let row = 0, end = fault?.row ?? data.length; row < end; row++) {
    const cells = delimiter === ' ' ? data[row].filter(isFilled) : data[row];
    let lines = 1;
    for (let i = 0; i < cells.length; i++) {
      lines += countLines(cells[i]);
      cells[i] = cells[i].trim();
    }
    if (cells.some(isFilled)) visit(cells, line, text[at] !== '"' && startsComment(cells[0], comments));
    for (line += lines; lines > 0; lines--) at = text.indexOf('\n', at) + 1;
  }
  return fault && { text: text.slice(at), line, fault: fault.code === 'MissingQuotes' ? 'open' : 'stray' };
}
