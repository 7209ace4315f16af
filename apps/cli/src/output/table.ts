import type { Cell } from '../files/csv.ts';
import { ranked, type ReportedSelection } from './selection.ts';
import type { ItemTables } from '../input/item-tables.ts';
import type { Titles } from '../input/titles.ts';

/** The rows of `--output`: the chosen items, with whatever else is known of each. */
export function tableOf(
  selection: ReportedSelection,
  titles: Titles | undefined,
  { costs, groups }: ItemTables,
): Cell[][] {
  const extras = Object.entries({ title: titles, cost: costs, group: groups }).filter(([, values]) => values);
  return [
    ['item', 'contribution', ...extras.map(([name]) => name)],
    ...ranked(selection).map(({ item, contribution }) => [
      item,
      contribution === Infinity ? undefined : contribution,
      ...extras.map(([, values]) => values?.get(item)),
    ]),
  ];
}

/** The rows of `--assignments`: each served row in the order of the data, with its item if it has one. */
export function* assignmentsOf(
  { assignments = [], assignmentDistances: distances, rowLabels }: ReportedSelection,
  labels: readonly string[],
  titles: Titles | undefined,
): Iterable<Cell[]> {
  yield ['row', 'item', ...(distances ? ['distance'] : []), ...(titles ? ['title'] : [])];
  for (const [row, index] of assignments.entries()) {
    const item = index < 0 ? undefined : labels[index];
    const cells: Cell[] = [rowLabels?.[row] ?? row, item];
    if (distances) cells.push(distances[row] ?? undefined);
    if (titles) cells.push(item && titles.get(item));
    yield cells;
  }
}
