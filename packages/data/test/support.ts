import { toDense } from '@drsub/core/vector';
import { readData, readRatings } from '../src/index.ts';

/** Text or bytes as a stream, cut into pieces of `size`. */
export async function* stream(content, size = 1000) {
  const bytes = Buffer.from(content);
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

/** Reads ratings into an object for each user, from item to rating. */
export async function read(content, settings = {}, size = undefined) {
  const warnings = [];
  const onWarning = (message) => warnings.push(message);
  const { utility, labels, summary } = await readRatings(stream(content, size), { name: 'f', onWarning, ...settings });
  const { rows, offsets, indices, values } = utility;
  const users = Array.from({ length: rows }, (_, row) => {
    const rated = [...indices.subarray(offsets[row], offsets[row + 1])];
    return Object.fromEntries(rated.map((item, k) => [labels[item], values[offsets[row] + k]]));
  });
  return { users, labels, summary, warnings };
}

/** The error that reading ends in. */
export const refusal = (content, settings = {}) =>
  read(content, settings).then(
    (result) => Promise.reject(new Error(`read as ${JSON.stringify(result)}`)),
    (error) => error,
  );

/** Reads any kind of data, with its matrix as an array of rows. */
export async function load(content, settings = {}) {
  const warnings = [];
  const data = await readData(stream(content), {
    name: 'f',
    onWarning: (message) => warnings.push(message),
    ...settings,
  });
  const matrix = data.utility ?? data.features ?? data.sets ?? data.adjacency;
  const { rows, columns, values } = matrix.offsets ? toDense(matrix) : matrix;
  const table = Array.from({ length: rows }, (_, row) => [...values.subarray(row * columns, (row + 1) * columns)]);
  return { ...data, table, warnings };
}

/** A NumPy file, as its format's description lays it out. */
export function npy(descr, shape, data, { version = 1, fortran = false } = {}) {
  const start = version === 1 ? 10 : 12;
  const header = `{'descr': '${descr}', 'fortran_order': ${fortran ? 'True' : 'False'}, 'shape': (${shape},), }`;
  const prefix = Buffer.alloc(start);
  prefix.write('\x93NUMPY', 'latin1');
  prefix[6] = version;
  prefix.writeUInt16LE(128 - start, 8);
  return Buffer.concat([prefix, Buffer.from(`${header.padEnd(127 - start)}\n`), Buffer.from(data.buffer ?? data)]);
}
