import { checkShape, type Stored, type VisitEntry } from '../matrix/stored.ts';
import type { Source } from '../source.ts';
import { quote } from '../wording.ts';
import type { BinaryFile } from './reader.ts';

type Getter = (view: DataView, at: number, little: boolean) => number;

/** IEEE 754 binary16: a sign, 5 bits of exponent and 10 of fraction. */
function half(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  const special = fraction === 0 ? Infinity : NaN;
  const size =
    exponent === 31 ? special : exponent === 0 ? fraction / 2 ** 24 : (1024 + fraction) * 2 ** (exponent - 25);
  return bits >> 15 ? -size : size;
}

const GETTERS: Partial<Record<string, Getter>> = {
  b1: (view, at) => view.getUint8(at),
  u1: (view, at) => view.getUint8(at),
  i1: (view, at) => view.getInt8(at),
  u2: (view, at, little) => view.getUint16(at, little),
  i2: (view, at, little) => view.getInt16(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  f2: (view, at, little) => half(view.getUint16(at, little)),
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
};

const viewOf = ({ buffer, byteOffset, length }: Uint8Array): DataView => new DataView(buffer, byteOffset, length);

/** Reads the header, which lies within `head`. A vector is a matrix of one column. */
export function open({ head, chunks }: BinaryFile, source: Source): Stored {
  const unreadable = (why: string): Error => source.error(why, { code: 'unreadable-file' });
  const damaged = (): Error => unreadable('the header of this NumPy array is damaged or cut short');
  if (head.length < 12) throw damaged();
  const version = head[6];
  if (version < 1 || version > 3) throw unreadable(`is a NumPy array of version ${version}, and only 1 to 3 are known`);
  const textAt = version === 1 ? 10 : 12;
  const dataAt = textAt + (version === 1 ? viewOf(head).getUint16(8, true) : viewOf(head).getUint32(8, true));
  const header = new TextDecoder().decode(head.subarray(textAt, dataAt));
  const type = /['"]descr['"]\s*:\s*(?:['"]([^'"]*)|\[)/.exec(header);
  const order = /['"]fortran_order['"]\s*:\s*(True|False)/.exec(header);
  const shape = /['"]shape['"]\s*:\s*\(([\d\sL,]*)\)/.exec(header);
  if (!type || !order || !shape || dataAt > head.length) throw damaged();

  const [, byteOrder, code] = /^([<>|=]?)(.*)/s.exec(type.at(1) ?? '') ?? ['', '', ''];
  const get = /^[a-z]\d$/.test(code) ? GETTERS[code] : undefined;
  if (!get)
    throw unreadable(`is a NumPy array of ${code ? `type ${quote(code)}` : 'records'}; save it as integers or floats`);
  const sizes = shape[1].match(/\d+/g)?.map(Number) ?? [];
  if (sizes.length < 1 || sizes.length > 2) {
    throw source.error(`is a NumPy array of ${sizes.length} dimensions; reshape it to a row for each item`);
  }
  const [rows, columns = 1] = sizes;
  checkShape(rows, columns, source);
  const [size, little, byColumn] = [Number(code[1]), byteOrder !== '>', order[1] === 'True'];
  // Chunks hold a multiple of 8 bytes, so that no number lies across two of them.
  if (dataAt % size !== 0) throw damaged();

  const scan = async (visit: VisitEntry): Promise<void> => {
    const run = byColumn ? rows : columns;
    const total = rows * columns * size;
    const take = (view: DataView, from: number, done: number): void => {
      let outer = Math.floor(done / run);
      let inner = done % run;
      for (let at = from; at + size <= view.byteLength; at += size) {
        if (byColumn) visit(inner, outer, get(view, at, little));
        else visit(outer, inner, get(view, at, little));
        if (++inner < run) continue;
        inner = 0;
        outer++;
      }
    };
    let seen = -dataAt;
    for await (const chunk of chunks) {
      if (seen + chunk.length > total) throw unreadable(`goes on after its ${rows} × ${columns} array`);
      take(viewOf(chunk), Math.max(0, -seen), Math.max(0, seen) / size);
      seen += chunk.length;
    }
    if (seen < total) throw unreadable(`is cut short: a ${rows} × ${columns} array takes ${total} bytes, not ${seen}`);
  };
  return { source, rows, columns, sparse: false, pattern: false, base: 0, scan };
}
