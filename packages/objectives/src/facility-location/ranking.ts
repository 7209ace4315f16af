import { DrsubError, type SparseMatrix } from '@drsub/core';

/** 768 MiB of indices and values. */
const MAX_ADDED_ZEROS = 2 ** 26;

/** A copy without zeros, except for a user with a negative utility, for whom an item worth 0 is better than that. */
export function entriesToRank(utility: SparseMatrix): SparseMatrix {
  const { rows, columns } = utility;
  const offsets = rankedOffsets(utility);
  const indices = new Int32Array(offsets[rows]);
  const values = new Float64Array(offsets[rows]);
  for (let user = 0; user < rows; user++) {
    const start = offsets[user];
    const complete = offsets[user + 1] - start === columns;
    if (complete) for (let item = 0; item < columns; item++) indices[start + item] = item;
    for (let k = utility.offsets[user], next = start; k < utility.offsets[user + 1]; k++) {
      if (utility.values[k] === 0) continue;
      const place = complete ? start + utility.indices[k] : next++;
      indices[place] = utility.indices[k];
      values[place] = utility.values[k];
    }
  }
  return { rows, columns, offsets, indices, values };
}

/** Puts each user's utilities in falling order, in place. */
export function rank(byUser: SparseMatrix): SparseMatrix {
  const { rows, columns, offsets, indices, values } = byUser;
  const worth = new Float64Array(columns);
  const sorter = new FallingSorter(worth);
  for (let user = 0; user < rows; user++) {
    const start = offsets[user];
    const end = offsets[user + 1];
    for (let k = start; k < end; k++) worth[indices[k]] = values[k];
    sorter.sort(indices, start, end);
    for (let k = start; k < end; k++) values[k] = worth[indices[k]];
  }
  return byUser;
}

function rankedOffsets({ rows, columns, offsets, values }: SparseMatrix): Int32Array {
  const ranked = new Int32Array(rows + 1);
  for (let user = 0, k = 0; user < rows; user++) {
    let count = 0;
    let negative = false;
    for (const end = offsets[user + 1]; k < end; k++) {
      if (values[k] !== 0) count++;
      if (values[k] < 0) negative = true;
    }
    ranked[user + 1] = ranked[user] + (negative ? columns : count);
    if (ranked[user + 1] - k > MAX_ADDED_ZEROS) {
      const message = `a user with a negative utility needs an entry for every item: over ${MAX_ADDED_ZEROS} in all`;
      throw new DrsubError({ code: 'too-large', plugin: 'facility-location', path: ['utility'], message });
    }
  }
  return ranked;
}

/** Below this length, sharing a list out among buckets costs more than it saves. */
const FEWEST_FOR_BUCKETS = 32;

/**
 * Sorts parts of lists of items by falling worth, keeping ties in order, in buffers that it makes once. The built-in
 * sort would allocate for each user and call back for each pair, and sorting is most of the cost of a dense table.
 */
export class FallingSorter {
  readonly #worth: Float64Array;
  readonly #spare: Int32Array;
  readonly #places: Int32Array;

  /** `worth` has an entry for each item, and is read afresh by each sort. */
  constructor(worth: Float64Array) {
    this.#worth = worth;
    this.#spare = new Int32Array(worth.length);
    this.#places = new Int32Array(worth.length + 1);
  }

  /** Linear time where the worths are spread evenly or mostly tied, and O(n log n) at worst. */
  sort(items: Int32Array, start: number, end: number): void {
    if (end - start < FEWEST_FOR_BUCKETS || !this.#distribute(items, start, end)) {
      this.#merge(items, start, end);
      return;
    }
    for (let bucket = 0, from = start; from < end; bucket++) {
      const to = start + this.#places[bucket];
      if (to - from > 1) this.#merge(items, from, to);
      from = to;
    }
  }

  /** Groups the items into buckets of equal width, and leaves where each ends. Fails if there is no such width. */
  #distribute(items: Int32Array, start: number, end: number): boolean {
    const worth = this.#worth;
    const spare = this.#spare;
    const count = end - start;
    let most = -Infinity;
    let least = Infinity;
    for (let i = 0; i < count; i++) {
      const value = worth[(spare[i] = items[start + i])];
      if (value > most) most = value;
      if (value < least) least = value;
    }
    const scale = (count - 1) / (most - least);
    if (scale === 0 || scale === Infinity) return false;
    const places = this.#places.fill(0, 0, count + 1);
    for (let i = 0; i < count; i++) places[(((most - worth[spare[i]]) * scale) | 0) + 1]++;
    for (let bucket = 0; bucket < count; bucket++) places[bucket + 1] += places[bucket];
    for (let i = 0; i < count; i++) items[start + places[((most - worth[spare[i]]) * scale) | 0]++] = spare[i];
    return true;
  }

  #merge(items: Int32Array, start: number, end: number): void {
    const worth = this.#worth;
    const spare = this.#spare;
    const middle = (start + end) >>> 1;
    if (middle - start > 1) this.#merge(items, start, middle);
    if (end - middle > 1) this.#merge(items, middle, end);
    if (middle === start || worth[items[middle - 1]] >= worth[items[middle]]) return;
    const count = middle - start;
    for (let i = 0; i < count; i++) spare[i] = items[start + i];
    for (let left = 0, right = middle, next = start; left < count; next++) {
      items[next] = right < end && worth[items[right]] > worth[spare[left]] ? items[right++] : spare[left++];
    }
  }
}
