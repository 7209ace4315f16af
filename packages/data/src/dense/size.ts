import { LIMITS } from '../limits.ts';
import type { Source } from '../source.ts';
import { formatCount } from '../wording.ts';

/** The most items that may each be compared with every other. */
export const MOST_ITEMS = Math.sqrt(LIMITS.dense);

const gibibytes = (entries: number): string => `${formatCount(Math.ceil(((8 * entries) / 2 ** 30) * 10) / 10)} GiB`;

export function checkDense(rows: number, columns: number, source: Source): void {
  if (rows * columns <= LIMITS.dense) return;
  const size = `a dense ${formatCount(rows)} × ${formatCount(columns)} matrix takes ${gibibytes(rows * columns)}`;
  throw source.error(`${size}, and the limit is ${gibibytes(LIMITS.dense)}; keep fewer rows or columns`, {
    code: 'too-large',
  });
}

/** Refuses too many items. With `soFar`, the file goes on, and the whole is estimated. */
export function checkPairs(items: number, source: Source, soFar = false): void {
  if (items <= MOST_ITEMS) return;
  const share = soFar ? source.shareRead?.() : 1;
  const all = soFar && share ? Math.max(items, Number((items / share).toPrecision(2))) : items;
  const has = `has ${soFar ? (all > items ? 'roughly ' : 'at least ') : ''}${formatCount(all)} items`;
  throw source.error(
    `${has}, and a dense matrix of all their pairs takes ${gibibytes(all ** 2)}; the limit is ` +
      `${formatCount(MOST_ITEMS)} items (${gibibytes(LIMITS.dense)}). Take a sample, or give each item's nearest ` +
      'neighbours as a sparse similarity, in a Matrix Market coordinate file',
    { code: 'too-large' },
  );
}
