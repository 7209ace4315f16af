import { LIMITS, overLimit } from '../limits.ts';
import type { Source } from '../source.ts';
import { quote } from '../wording.ts';
import { IdCache } from './id-cache.ts';

/** A copy that stands alone: an engine may keep a cell as a view of its whole block of text. */
export const copyText = (cell: string): string => ` ${cell}`.slice(1);

/** The labels of items that have no names. */
export const numbered = (length: number, base = 0): string[] => Array.from({ length }, (_, i) => String(base + i));

/** What pandas and spreadsheets make of an id that they took for a number. */
const REWRITTEN = /^(?!0\d)\d+[.,](?:0+|\d+e\+\d+)$/i;

/** A table of this many numbers takes 8 MiB. Larger ids are hashed, so that none costs memory by its size. */
const SMALL = 2 ** 21;

/** The value of an id that is a whole number below SMALL in its plainest spelling, and −1 for any other. */
function smallWhole(id: string): number {
  const { length } = id;
  if (length === 0 || length > 7 || (length > 1 && id.charCodeAt(0) === 48)) return -1;
  let value = 0;
  for (let i = 0; i < length; i++) {
    const digit = id.charCodeAt(i) - 48;
    if (digit < 0 || digit > 9) return -1;
    value = 10 * value + digit;
  }
  return value < SMALL ? value : -1;
}

/** Numbers the distinct ids of one kind in the order in which they first appear. Ids are text: 007 is not 7. */
export class Ids {
  readonly #numbers = new Map<string, number>();
  readonly #cache = new IdCache();
  readonly #ids: string[] = [];
  /** For an id that is a small whole number, its own number plus 1. It spares hashing the text. */
  #small = new Int32Array(0);
  readonly #source: Source;
  readonly #kind: string;
  // Files are mostly sorted by one of their ids, and then that one needs no look-up.
  #lastId: string | undefined;
  #lastNumber = 0;
  #warned = false;

  constructor(source: Source, kind: string) {
    this.#source = source;
    this.#kind = kind;
  }

  get size(): number {
    return this.#ids.length;
  }

  number(id: string, line?: number, column?: number): number {
    if (id !== this.#lastId) {
      this.#lastNumber = this.#find(id, line, column);
      this.#lastId = id;
    }
    return this.#lastNumber;
  }

  /** Numbers an id that may appear only once. */
  addNew(id: string, line?: number, column?: number, setting?: string): void {
    const before = this.size;
    if (this.number(id, line, column) === before) return;
    throw this.#source.error(`the ${this.#kind} id ${quote(id)} is repeated`, { line, column, setting });
  }

  /** In the order of their numbers. */
  list(): string[] {
    return [...this.#ids];
  }

  /** The ids in an order that does not depend on the file's, and for each number its place in that order. */
  sorted(): { ids: string[]; rank: Int32Array } {
    const ids = this.list();
    const lengths = Float64Array.from(ids, (id) => (/^\d+$/.test(id) ? id.length : Number.MAX_VALUE));
    const order = ids.map((_, i) => i).sort((a, b) => lengths[a] - lengths[b] || (ids[a] < ids[b] ? -1 : 1));
    const rank = new Int32Array(ids.length);
    order.forEach((number, place) => (rank[number] = place));
    return { ids: order.map((number) => ids[number]), rank };
  }

  #find(id: string, line?: number, column?: number): number {
    const small = smallWhole(id);
    if (small < 0) return this.#findText(id, line, column);
    if (small >= this.#small.length) {
      const larger = new Int32Array(Math.min(2 * small + 1, SMALL));
      larger.set(this.#small);
      this.#small = larger;
    }
    return (this.#small[small] ||= this.#add(id, line, column) + 1) - 1;
  }

  /** An id is cached when it comes again, so that a file of distinct ids pays for one table only. */
  #findText(id: string, line?: number, column?: number): number {
    const cached = this.#cache.get(id);
    if (cached >= 0) return cached;
    const number = this.#numbers.get(id);
    if (number === undefined) return this.#addText(copyText(id), line, column);
    this.#cache.offer(id, number);
    return number;
  }

  /** An accent may be one character with its letter, or two. Both spellings are one id. */
  #addText(id: string, line?: number, column?: number): number {
    const composed = id.normalize();
    const number = this.#numbers.get(composed) ?? this.#add(id, line, column);
    if (composed !== id) this.#numbers.set(composed, number);
    this.#numbers.set(id, number);
    return number;
  }

  #add(id: string, line?: number, column?: number): number {
    const { size } = this;
    if (id === '') throw this.#source.error(`the ${this.#kind} id is empty`, { line, column });
    if (id.includes('\n')) {
      throw this.#source.error(`the ${this.#kind} id ${quote(id)} runs over a line end; check its quotes`, {
        line,
        column,
      });
    }
    if (size === LIMITS.ids) throw overLimit(LIMITS.ids, `${this.#kind}s`, this.#source, line);
    if (!this.#warned && REWRITTEN.test(id)) {
      this.#warned = true;
      const message = `the ${this.#kind} id ${quote(id)} looks like a number that a program rewrote`;
      this.#source.warn(`${message}; ids are text, so it matches only the same spelling`, { line, column });
    }
    this.#ids.push(id);
    return size;
  }
}
