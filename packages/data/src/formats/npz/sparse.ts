// The five layouts that SciPy's `save_npz` writes.
import { LIMITS, overLimit } from '../../limits.ts';
import { checkShape, type Stored, type VisitEntry } from '../../matrix/stored.ts';
import type { Source } from '../../source.ts';
import { quote } from '../../wording.ts';
import { openArray, type NumpyArray } from '../npy-array.ts';
import type { BinaryFile } from '../reader.ts';

interface Loaded extends NumpyArray {
  readonly values: Float64Array;
}

interface Parts {
  readonly rows: number;
  readonly columns: number;
  readonly data: Loaded;
  readonly names: readonly string[];
  readonly load: (name: string) => Promise<Loaded>;
  /** Refuses the matrix unless its arrays agree in this. */
  readonly check: (holds: boolean, name: string) => void;
}

/** Visits what is stored, where one place may come several times. */
type Walk = (visit: VisitEntry) => void;

/** An entry of an array of up to three dimensions, in either order. */
function entryOf({ values, sizes: [a, b = 1, c = 1], byColumn }: Loaded, i: number, j: number, k = 0): number {
  return values[byColumn ? i + a * (j + b * k) : (i * b + j) * c + k];
}

/** Rows or columns that are compressed: visits each one's number, with each of its indices and the place of that. */
async function compressed({ data, load, check }: Parts, count: number): Promise<Walk> {
  const [{ values: starts }, { values: indices }] = [await load('indptr'), await load('indices')];
  check(indices.length === data.sizes[0], 'indices');
  const rises = starts.every((start, i) => (i === 0 ? start === 0 : start >= starts[i - 1]));
  check(starts.length === count + 1 && rises && starts[count] <= indices.length, 'indptr');
  return (visit) => {
    for (let i = 0; i < count; i++) for (let at = starts[i]; at < starts[i + 1]; at++) visit(i, indices[at], at);
  };
}

const LAYOUTS: Partial<Record<string, (parts: Parts) => Promise<Walk>>> = {
  async csr(parts) {
    const walk = await compressed(parts, parts.rows);
    return (visit) => walk((row, column, at) => visit(row, column, parts.data.values[at]));
  },
  async csc(parts) {
    const walk = await compressed(parts, parts.columns);
    return (visit) => walk((column, row, at) => visit(row, column, parts.data.values[at]));
  },
  async coo({ data: { values }, names, load, check }) {
    const joined = names.includes('coords');
    const [down, across] = joined
      ? Array<Loaded>(2).fill(await load('coords'))
      : [await load('row'), await load('col')];
    check(
      [down, across].every((part) => part.values.length === values.length * (joined ? 2 : 1)),
      joined ? 'coords' : 'row',
    );
    if (joined)
      return (visit) => values.forEach((value, at) => visit(entryOf(down, 0, at), entryOf(down, 1, at), value));
    return (visit) => values.forEach((value, at) => visit(down.values[at], across.values[at], value));
  },
  // Blocks and diagonals are padded with zeros, which are no entries.
  async bsr(parts) {
    const { data, rows, check } = parts;
    const [, height, width] = data.sizes;
    check(data.sizes.length === 3, 'data');
    const walk = await compressed(parts, rows / height);
    return (visit) =>
      walk((row, column, at) => {
        for (let i = 0; i < height; i++) {
          for (let j = 0; j < width; j++) {
            const value = entryOf(data, at, i, j);
            if (value !== 0) visit(row * height + i, column * width + j, value);
          }
        }
      });
  },
  async dia({ data, rows, columns, load, check }) {
    const { values: offsets } = await load('offsets');
    check(data.sizes.length === 2 && data.sizes[0] === offsets.length, 'offsets');
    return (visit) =>
      offsets.forEach((offset, at) => {
        for (let j = Math.max(0, offset); j < Math.min(columns, rows + offset, data.sizes[1]); j++) {
          const value = entryOf(data, at, j);
          if (value !== 0) visit(j - offset, j, value);
        }
      });
  },
};

/** Visits each place once, with the sum of what is stored for it, as SciPy takes it. */
function summed(walk: Walk, { rows, columns, data, check }: Parts, visit: VisitEntry): void {
  const ends = new Int32Array(rows + 1);
  const isIndex = (index: number, size: number): boolean => index >= 0 && index < size && Number.isInteger(index);
  walk((row, column) => {
    check(isIndex(row, rows) && isIndex(column, columns), 'shape');
    ends[row + 1]++;
  });
  for (let row = 0; row < rows; row++) ends[row + 1] += ends[row];
  const [indices, values] = [new Int32Array(ends[rows]), new Float64Array(ends[rows])];
  walk((row, column, value) => {
    indices[ends[row]] = column;
    values[ends[row]++] = value;
  });
  const inType = data.type === 'b1' ? Math.sign : data.type === 'f4' ? Math.fround : Number;
  const first = new Int32Array(columns).fill(-1);
  for (let row = 0, start = 0; row < rows; start = ends[row++]) {
    for (let at = start; at < ends[row]; at++) {
      const earlier = first[indices[at]];
      if (earlier < start) first[indices[at]] = at;
      else values[earlier] = inType(values[earlier] + values[at]);
    }
    for (let at = start; at < ends[row]; at++) if (first[indices[at]] === at) visit(row, indices[at], values[at]);
  }
}

export async function openSparse(
  member: (name: string) => Promise<BinaryFile>,
  names: readonly string[],
  source: Source,
): Promise<Stored> {
  const check = (holds: boolean, name: string): void => {
    if (holds) return;
    const message = `the sparse matrix is damaged: its array ${quote(name)} does not fit the others`;
    throw source.error(message, { code: 'unreadable-file' });
  };
  async function load(name: string): Promise<Loaded> {
    const array = openArray(await member(name), source);
    const length = array.sizes.reduce((product, size) => product * size, 1);
    if (length > LIMITS.entries * (name === 'coords' ? 2 : 1)) throw overLimit(LIMITS.entries, 'entries', source);
    const values = new Float64Array(length);
    await array.runs((run, done) => values.set(run, done));
    return { ...array, values };
  }
  // The name follows the header's line, in bytes or in UTF-32.
  const text = new TextDecoder().decode((await member('format')).head);
  const format = text.slice(text.lastIndexOf('\n') + 1).replaceAll('\0', '');
  const layout = /^[a-z]{3}$/.test(format) ? LAYOUTS[format] : undefined;
  if (!layout) throw source.error(`is a sparse matrix in the layout ${quote(format)}; save it as CSR`);
  const { values: shape } = await load('shape');
  if (shape.length !== 2) throw source.error('is a sparse array that is no matrix; reshape it to a row for each item');
  const [rows, columns] = shape;
  check(
    shape.every((size) => Number.isInteger(size) && size >= 0),
    'shape',
  );
  checkShape(rows, columns, source);
  async function scan(visit: VisitEntry, read: NonNullable<typeof layout>): Promise<void> {
    const parts = { rows, columns, names, load, check, data: await load('data') };
    summed(await read(parts), parts, visit);
  }
  return { source, rows, columns, sparse: true, pattern: false, base: 0, scan: (visit) => scan(visit, layout) };
}
