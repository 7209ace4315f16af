import { isNumber, median } from '../../table/numbers.ts';
import { spelledOut, type Row, type Dialect } from '../../table/table.ts';
import type { Block } from '../../text/lines.ts';
import { splitRecords, startsComment } from './records.ts';

export function rowsOf(block: Block, dialect: Dialect): Row[] {
  const rows: Row[] = [];
  splitRecords(block, dialect, (cells, line, isComment) => rows.push({ cells: [...cells], line, isComment }));
  return rows;
}

/** Excel's way to state the delimiter, on a first line of its own. */
const DECLARED = /^"?sep=([^"\n])"?\n/i;

/** How a delimiter splits a sample. */
interface Fit {
  readonly delimiter: string;
  /** The cells in each row. */
  readonly widths: readonly number[];
  /** The usual counts of cells, and of numbers, in a row. */
  readonly width: number;
  readonly numbers: number;
}

function fitOf(sample: Block, dialect: Dialect): Fit {
  const rows = rowsOf(sample, dialect).filter(({ isComment }) => !isComment);
  // The later half is past any title, and a cell that ends in a comma was cut at the padding of a CSV file.
  const body = rows.slice(rows.length >> 1).map(({ cells }) => (/^[^,;]*[,;]$/.test(cells[0]) ? [] : cells));
  return {
    delimiter: dialect.delimiter,
    widths: rows.map(({ cells }) => cells.length),
    width: median(body.map((cells) => cells.length)),
    numbers: median(body.map((cells) => cells.filter(isNumber).length)),
  };
}

const isEven = (widths: readonly number[]): boolean => widths.every((width) => width === widths[0]);

/** Of marks that text often holds, the delimiter is the one that frees most numbers, unless it only parts lists in cells. */
function likeliest(fits: readonly Fit[]): Fit | undefined {
  const isBar = ({ delimiter }: Fit): number => Number(delimiter === '|');
  const best = fits.toSorted((a, b) => b.numbers - a.numbers || isBar(a) - isBar(b) || b.width - a.width).at(0);
  const even = fits.find(({ widths }) => isEven(widths));
  if (!best || !even) return best;
  // As `;` does below the header `item,element`: a header would have it too, and a table would not be ragged.
  const partsLists = best.widths[0] === 1 && (best.width <= even.width || !isEven(best.widths.slice(1)));
  return partsLists ? even : best;
}

/** The delimiter that is given or declared, or else the one that splits most of the first lines best. */
export function findDelimiter(sample: Block, comments: readonly string[], given: string | undefined): string {
  if (given !== undefined) return spelledOut(given);
  const declared = DECLARED.exec(sample.text)?.[1];
  if (declared !== undefined) return declared;

  const lines = sample.text.split('\n').filter((line) => line.trim() !== '' && !startsComment(line, comments));
  const fits = (delimiters: readonly string[]): Fit[] =>
    delimiters
      .filter((delimiter) => lines.some((line) => line.trim().includes(delimiter)))
      .map((delimiter) => fitOf(sample, { delimiter, comments }))
      .filter(({ width }) => width > 1);
  // Text seldom holds `::` or a tab. After a first line of two numbers, as word2vec writes, a comma is a word.
  const punctuation = /^\d+ \d+\s*$/.test(lines.at(0) ?? '') ? [] : [';', ',', '|'];
  const best = fits(['::', '\t']).at(0) ?? likeliest(fits(punctuation)) ?? fits([' ']).at(0);
  return best?.delimiter ?? ',';
}
