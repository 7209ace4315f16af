import { suggest } from '@drsub/core/internal';
import { quote, type Source } from '../source.ts';
import { simplify } from './frame.ts';
import { isValue } from './numbers.ts';
import type { Frame } from './table.ts';

export function whole(pattern: string): RegExp {
  return new RegExp(`^(?:${pattern})$`);
}

/** The column that a setting names, from 0. */
export function givenColumn(
  given: string | number,
  { header, width }: Pick<Frame, 'header' | 'width'>,
  source: Source,
  setting: string,
): number {
  if (typeof given === 'string' && header !== undefined) {
    const exact = header.indexOf(given);
    const column = exact >= 0 ? exact : header.map(simplify).indexOf(simplify(given));
    if (column >= 0) return column;
  }
  if (/^\d+$/.test(String(given))) {
    if (Number(given) >= 1 && Number(given) <= width) return Number(given) - 1;
    throw source.error(`has no column ${given}: its columns are 1 to ${width}`, { setting });
  }
  const names = header?.slice(0, 20).map((name) => quote(name).slice(1, -1));
  const advice = names ? suggest(String(given), names) : "It has no header, so give the column's number.";
  throw source.error(`has no column named ${quote(String(given))}. ${advice}`, { setting });
}

/** The first column whose simplified name fits, or −1. */
export const columnNamed = (header: readonly string[] | undefined, pattern: RegExp): number =>
  header?.findIndex((name) => pattern.test(simplify(name))) ?? -1;

export const cellsOf = ({ body }: Pick<Frame, 'body'>, column: number): string[] =>
  body.map(({ cells }) => cells.at(column) ?? '');

/** Whether most of the cells are words, where no number was meant. */
export function isText(cells: readonly string[]): boolean {
  let values = 0;
  for (const cell of cells) if (isValue(cell) && 2 * ++values >= cells.length) return false;
  return cells.length > 0;
}
