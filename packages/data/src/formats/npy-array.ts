// One array of NumPy, as an .npy file holds it, and as each member of an .npz archive does.
import type { Source } from '../source.ts';
import { viewOf } from '../text/held.ts';
import { quote } from '../wording.ts';
import type { BinaryFile } from './reader.ts';

/** IEEE 754 binary16: a sign, 5 bits of exponent and 10 of fraction. */
function half(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  const special = fraction === 0 ? Infinity : NaN;
  const size =
    exponent === 31 ? special : exponent === 0 ? fraction / 2 ** 24 : (1024 + fraction) * 2 ** (exponent - 25);
  return bits >> 15 ? -size : size;
}

function mapped<Value>(values: ArrayLike<Value>, convert: (value: Value) => number): Float64Array {
  const numbers = new Float64Array(values.length);
  for (let i = 0; i < numbers.length; i++) numbers[i] = convert(values[i]);
  return numbers;
}

/** The numbers in bytes that have the machine's own order. */
const TYPES: Partial<Record<string, (bytes: ArrayBuffer) => ArrayLike<number>>> = {
  b1: (bytes) => new Uint8Array(bytes),
  u1: (bytes) => new Uint8Array(bytes),
  i1: (bytes) => new Int8Array(bytes),
  u2: (bytes) => new Uint16Array(bytes),
  i2: (bytes) => new Int16Array(bytes),
  u4: (bytes) => new Uint32Array(bytes),
  i4: (bytes) => new Int32Array(bytes),
  u8: (bytes) => mapped(new BigUint64Array(bytes), Number),
  i8: (bytes) => mapped(new BigInt64Array(bytes), Number),
  f2: (bytes) => mapped(new Uint16Array(bytes), half),
  f4: (bytes) => new Float32Array(bytes),
  f8: (bytes) => new Float64Array(bytes),
};

const LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

function swapBytes(bytes: Uint8Array, size: number): void {
  for (let at = 0; at < bytes.length; at += size) {
    for (let low = at, high = at + size - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
}

export interface NumpyArray {
  readonly sizes: readonly number[];
  /** As NumPy writes it, such as `f4`. */
  readonly type: string;
  readonly byColumn: boolean;
  /** The first few thousand numbers, in the file's order. */
  readonly sample: () => ArrayLike<number>;
  /** Visits the numbers in the file's order, many at a time. `done` counts those before them. */
  runs(visit: (run: ArrayLike<number>, done: number) => void): Promise<void>;
}

/** Reads the header, which lies within `head`. */
export function openArray({ head, chunks }: BinaryFile, source: Source): NumpyArray {
  const unreadable = (why: string): Error => source.error(why, { code: 'unreadable-file' });
  const damaged = (): Error => unreadable('the header of this NumPy array is damaged or cut short');
  if (head.length < 12) throw damaged();
  const version = head[6];
  if (version < 1 || version > 3) throw unreadable(`is a NumPy array of version ${version}, and only 1 to 3 are known`);
  const textAt = version === 1 ? 10 : 12;
  const dataAt = textAt + (version === 1 ? viewOf(head).getUint16(8, true) : viewOf(head).getUint32(8, true));
  const header = new TextDecoder().decode(head.subarray(textAt, dataAt));
  const descr = /['"]descr['"]\s*:\s*(?:['"]([^'"]*)|\[)/.exec(header);
  const order = /['"]fortran_order['"]\s*:\s*(True|False)/.exec(header);
  const shape = /['"]shape['"]\s*:\s*\(([\d\sL,]*)\)/.exec(header);
  if (!descr || !order || !shape || dataAt > head.length) throw damaged();

  const [, byteOrder, type] = /^([<>|=]?)(.*)/s.exec(descr.at(1) ?? '') ?? ['', '', ''];
  const numbersIn = /^[a-z]\d$/.test(type) ? TYPES[type] : undefined;
  if (!numbersIn)
    throw unreadable(`is a NumPy array of ${type ? `type ${quote(type)}` : 'records'}; save it as integers or floats`);
  const sizes = shape[1].match(/\d+/g)?.map(Number) ?? [];
  const size = Number(type[1]);
  // Chunks hold a multiple of 8 bytes, so that no number lies across two of them.
  if (dataAt % size !== 0) throw damaged();

  const numbersFrom = (chunk: Uint8Array, from: number): ArrayLike<number> => {
    const bytes = chunk.slice(from, chunk.length - (chunk.length % size));
    if ((byteOrder !== '>') !== LITTLE_ENDIAN) swapBytes(bytes, size);
    return numbersIn(bytes.buffer);
  };
  const runs: NumpyArray['runs'] = async (visit) => {
    const total = sizes.reduce((product, length) => product * length, size);
    const array = `${[sizes[0], ...(sizes.length > 1 ? sizes.slice(1) : [1])].join(' × ')} array`;
    let seen = -dataAt;
    for await (const chunk of chunks) {
      if (seen + chunk.length > total) throw unreadable(`goes on after its ${array}`);
      visit(numbersFrom(chunk, Math.max(0, -seen)), Math.max(0, seen) / size);
      seen += chunk.length;
    }
    if (seen < total) throw unreadable(`is cut short: a ${array} takes ${total} bytes, not ${seen}`);
  };
  return { sizes, type, byColumn: order[1] === 'True', sample: () => numbersFrom(head, dataAt), runs };
}
