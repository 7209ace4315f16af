import { MAX_DENSE_ENTRIES } from '@drsub/core/internal';
import type { Source } from './source.ts';
import { formatCount } from './wording.ts';

export const LIMITS = {
  /** After gzip is undone. */
  bytes: 4 * 2 ** 30,
  /** Characters in one record, which must be held whole. */
  record: 2 ** 24,
  /** Ratings, edges, or other entries of a sparse matrix. */
  entries: 50_000_000,
  /** Entries of a dense matrix: 2 GiB of doubles, or 16,384 × 16,384. */
  dense: MAX_DENSE_ENTRIES,
  /** Distinct users, items or titles. */
  ids: 10_000_000,
} as const;

/** The error for a file that has more than `limit` of something. */
export const overLimit = (limit: number, things: string, source: Source, line?: number): Error =>
  source.error(`is over the limit of ${formatCount(limit)} ${things}`, { line, code: 'too-large' });
