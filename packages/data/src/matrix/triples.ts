import type { SparseMatrix } from '@drsub/core';
import { LIMITS, overLimit } from '../limits.ts';
import type { Source } from '../source.ts';
import { sortRows } from './sort-rows.ts';

/** Entries are kept in pages, so that growing never copies them. */
const PAGE = 2 ** 15;

interface Page {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
  length: number;
}

const newPage = (): Page => ({
  rows: new Int32Array(PAGE),
  columns: new Int32Array(PAGE),
  values: new Float64Array(PAGE),
  length: 0,
});

/** The ranks that leave rows or columns where they are. */
export const inOrder = (length: number): Int32Array => new Int32Array(length).map((_, i) => i);

/** Collects the entries of a sparse matrix in any order, and makes the same matrix whatever that order was. */
export class Triples {
  readonly #source: Source;
  readonly #noun: string;
  readonly #pages = [newPage()];
  #count = 0;

  /** `noun` is what messages call the entries. */
  constructor(source: Source, noun: string) {
    this.#source = source;
    this.#noun = noun;
  }

  get count(): number {
    return this.#count;
  }

  add(row: number, column: number, value: number, line?: number): void {
    if (this.#count++ === LIMITS.entries) throw overLimit(LIMITS.entries, this.#noun, this.#source, line);
    let page = this.#pages[this.#pages.length - 1];
    if (page.length === PAGE) this.#pages.push((page = newPage()));
    page.rows[page.length] = row;
    page.columns[page.length] = column;
    page.values[page.length++] = value;
  }

  /** Moves each row and column to its rank. Of the entries for one place, the last counts. */
  finish(rowRank: Int32Array, columnRank: Int32Array): Compacted {
    this.#renumber(rowRank, columnRank);
    return this.#compact(rowRank.length, columnRank.length);
  }

  /** The same for a square matrix in which an entry and its mirror image are one. All end above the diagonal. */
  finishFolded(rank: Int32Array): Compacted {
    this.#renumber(rank, rank);
    for (const { rows, columns, length } of this.#pages) {
      for (let k = 0; k < length; k++) {
        const row = rows[k];
        rows[k] = Math.min(row, columns[k]);
        columns[k] = Math.max(row, columns[k]);
      }
    }
    return this.#compact(rank.length, rank.length);
  }

  #renumber(rowRank: Int32Array, columnRank: Int32Array): void {
    for (const { rows, columns, length } of this.#pages) {
      for (let k = 0; k < length; k++) {
        rows[k] = rowRank[rows[k]];
        columns[k] = columnRank[columns[k]];
      }
    }
  }

  /** Sorts into rows by counting, and gives up the pages. */
  #compact(rows: number, columns: number): Compacted {
    const offsets = new Int32Array(rows + 1);
    for (const page of this.#pages) for (let k = 0; k < page.length; k++) offsets[page.rows[k] + 1]++;
    for (let row = 0; row < rows; row++) offsets[row + 1] += offsets[row];
    const next = offsets.slice();
    const indices = new Int32Array(this.#count);
    const values = new Float64Array(this.#count);
    for (const page of this.#pages.splice(0)) {
      for (let k = 0; k < page.length; k++) {
        const place = next[page.rows[k]]++;
        indices[place] = page.columns[k];
        values[place] = page.values[k];
      }
    }
    // Both sorts are stable, so the repeats of a pair end side by side, in the order of the file.
    return keepLast(sortRows({ rows, columns, offsets, indices, values }));
  }
}

interface Compacted {
  readonly matrix: SparseMatrix;
  readonly repeats: number;
  /** How many of the repeats changed the value. */
  readonly changes: number;
  /** The first repeat that changed the value, or else the first of all. */
  readonly first: { row: number; column: number } | undefined;
}

/** Of neighbours in one row and column, keeps the last. Works in place. */
function keepLast({ rows, columns, offsets, indices, values }: SparseMatrix): Compacted {
  let first: Compacted['first'];
  let kept = 0;
  let changes = 0;
  for (let row = 0, k = 0; row < rows; row++) {
    for (const end = offsets[row + 1]; k < end; k++) {
      if (k + 1 < end && indices[k + 1] === indices[k]) {
        if (values[k + 1] !== values[k] && changes++ === 0) first = undefined;
        first ??= { row, column: indices[k] };
      } else {
        indices[kept] = indices[k];
        values[kept++] = values[k];
      }
    }
    offsets[row + 1] = kept;
  }
  const matrix = { rows, columns, offsets, indices: indices.subarray(0, kept), values: values.subarray(0, kept) };
  return { matrix, repeats: indices.length - kept, changes, first };
}
