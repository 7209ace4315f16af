// A sheet's header may take two rows: merged headings over the names of the columns, or the names over their units.
import type { Source } from '../source.ts';
import { quote } from '../wording.ts';
import { isGap, isNumber, isValue } from './numbers.ts';
import { repeatsHeader, type Row } from './table.ts';

/** How many of a row's cells are words over a column of numbers. */
function countHeads({ cells }: Row, body: readonly Row[]): number {
  const holdsNumbers = (column: number): boolean => {
    const filled = body.map((row) => row.cells.at(column) ?? '').filter((cell) => !isGap(cell));
    return 2 * filled.filter(isValue).length > filled.length && !filled.includes(cells[column]);
  };
  return cells.filter((cell, column) => !isValue(cell) && holdsNumbers(column)).length;
}

/**
 * The names of the columns, if the first row has merged headings, which leave gaps, and the second the names. Any other
 * header of two rows is refused, since either row may hold the names.
 */
export function namesUnderHeadings([upper, ...others]: readonly Row[], source: Source): string[] | undefined {
  if (others.length < 2 || isNumber(upper.cells[0]) || repeatsHeader(others[0].cells, upper.cells)) return undefined;
  const [lower, ...body] = others;
  const heads = lower.cells.some(isNumber) ? 0 : countHeads(lower, body);
  // A cell that is merged downwards stands in both rows, and then the names may be numbers, as years are.
  const mayName = heads > 0 || (lower.cells[0] !== '' && lower.cells[0] === upper.cells[0]);
  const hasGaps = upper.cells.some((cell, column) => column > 0 && cell === '' && lower.cells.at(column));
  if (hasGaps && !upper.cells.some(isNumber) && (heads > 1 || (mayName && countHeads(upper, body) > 0))) {
    source.warn(`took this row as the header, and skipped ${quote(upper.cells.join(', '))} above it`, lower);
    return lower.cells.map((name, column) => name || (upper.cells.at(column) ?? ''));
  }
  if (heads < 2) return undefined;
  throw source.error(
    `${quote(lower.cells.join(', '))} seems to be a second row of the header; keep one row, with a name for each column`,
    { line: lower.line },
  );
}
