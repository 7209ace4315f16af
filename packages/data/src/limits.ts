import { MAX_DENSE_ENTRIES } from '@drsub/core/internal';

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
