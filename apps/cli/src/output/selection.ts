import { count, grouped, printable } from '@drsub/terminal';
import type { Result, SelectResult, Selection } from 'drsub';
import type { Titles } from '../input/titles.ts';
import { formatNumber } from './numbers.ts';

export type ReportedSelection = Pick<SelectResult['selection'], keyof Selection> & Partial<SelectResult['selection']>;

/** The result of `solve` or of `select`. */
export interface Report extends Omit<Result, 'selection'> {
  readonly selection?: ReportedSelection;
}

export function nameItem(item: string, titles: Titles | undefined): string {
  const title = titles?.get(item);
  return printable(title ? `${title}  [${item}]` : item);
}

/** The chosen items, largest contribution first. Without its only item a set has no distance, and so nothing to lose. */
export function ranked(selection: ReportedSelection): { item: string; contribution?: number }[] {
  const { items, contributions } = selection;
  if (contributions.length === 0 || (items.length === 1 && selection.totalDistance !== undefined))
    return items.map((item) => ({ item }));
  return items
    .map((item, i) => ({ item, contribution: contributions[i] ?? Infinity }))
    .sort((a, b) => b.contribution - a.contribution || 0);
}

export function listSelection(selection: ReportedSelection, among: number, titles: Titles | undefined): string[] {
  const heading = `Chose ${grouped(selection.items.length)} of ${count(among, 'item')}`;
  const rows = ranked(selection);
  if (rows.length === 0) return [`${heading}.`];
  if (rows[0].contribution === undefined)
    return [`${heading}:`, ...rows.map(({ item }) => `  ${nameItem(item, titles)}`)];
  // Numbers go first: they line up whatever the width of a label's characters.
  const numbers = rows.map(({ contribution = 0 }) => (contribution < Infinity ? formatNumber(contribution) : 'needed'));
  const width = numbers.reduce((widest, { length }) => Math.max(widest, length), 0);
  const loss = selection.totalDistance === undefined ? 'the value would fall' : 'the total distance would rise';
  return [
    `${heading}, each with how much ${loss} without it${numbers.includes('needed') ? ', or "needed" if a row would be cut off' : ''}:`,
    ...rows.map(({ item }, i) => `  ${numbers[i].padStart(width)}  ${nameItem(item, titles)}`),
  ];
}
