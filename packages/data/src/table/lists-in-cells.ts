import { SAMPLE } from './table.ts';

/** Whether some part of the cells comes in two positions, or in lists of two lengths. "Paris, TX" and "Waco, TX" have none. */
function partsChangePlace(cells: readonly string[], mark: string): boolean {
  const places = new Map<string, string>();
  return cells.some((cell) =>
    cell.split(mark).some((text, i, { length }) => {
      const [part, place] = [text.replace(/[\s[\]]/g, ''), `${i} of ${length}`];
      const earlier = places.get(part) ?? place;
      places.set(part, place);
      return earlier !== place;
    }),
  );
}

/** A cell that holds several values, as `Comedy|Drama` does, if many of these do. Ids often hold a comma or two. */
export function findListCell(distinct: readonly string[]): string | undefined {
  const cells = distinct.slice(0, SAMPLE.rows);
  for (const mark of ['|', ';', ',']) {
    const lists = cells.filter((cell) => cell.includes(mark));
    if (lists.length > 0 && 4 * lists.length >= cells.length && (mark !== ',' || partsChangePlace(cells, mark)))
      return lists[0];
  }
  return undefined;
}
