import type { SparseMatrix } from '@drsub/core';
import { Triples } from '../matrix/triples.ts';
import type { Source } from '../source.ts';
import { Ids } from '../table/ids.ts';
import { counted, formatCount, quote } from '../wording.ts';

/** What a file of ratings holds. */
export interface Ratings {
  /** A row for each user and a column for each item, both in the order of their ids. */
  readonly utility: SparseMatrix;
  /** The id of each item. */
  readonly labels: string[];
  /** The id of each user. */
  readonly rowLabels?: string[];
  /** One sentence of what was read. */
  readonly summary: string;
}

/** `detail` goes on the end of the summary. */
export function ratingsOf(utility: SparseMatrix, labels: string[], rowLabels: string[], detail = ''): Ratings {
  const read = `${counted(utility.values.length, 'rating')} of ${counted(labels.length, 'item')}`;
  return { utility, labels, rowLabels, summary: `Read ${read} by ${counted(utility.rows, 'user')}${detail}.` };
}

/** Collects ratings in any order, and makes the same matrix of them whatever that order was. */
export class Entries {
  readonly users: Ids;
  readonly items: Ids;
  readonly #source: Source;
  readonly #triples: Triples;

  constructor(source: Source) {
    this.#source = source;
    this.#triples = new Triples(source, 'ratings');
    this.users = new Ids(source, 'user');
    this.items = new Ids(source, 'item');
  }

  add(user: number, item: number, value: number, line: number, column: number): void {
    if (value < 0) {
      const message = `the rating ${value} is negative; a missing rating counts as 0, so shift the scale to start there`;
      throw this.#source.error(message, { line, column });
    }
    this.#triples.add(user, item, value, line);
  }

  finish(detail?: string): Ratings {
    if (this.#triples.count === 0) throw this.#source.error('has no ratings');
    const users = this.users.sorted();
    const items = this.items.sorted();
    const { matrix, repeats, first } = this.#triples.finish(users.rank, items.rank);
    if (first) {
      const pair = `user ${quote(users.ids[first.row])} and item ${quote(items.ids[first.column])}`;
      const count = repeats === 1 ? '1 rating repeats' : `${formatCount(repeats)} ratings repeat`;
      this.#source.warn(`${count} an earlier pair, such as ${pair}; the last in the file counts`);
    }
    return ratingsOf(matrix, items.ids, users.ids, detail);
  }
}
