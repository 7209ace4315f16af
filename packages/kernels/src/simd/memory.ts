// Making a WebAssembly memory is slow, so small jobs share a slab. Nothing is freed by hand and no byte is handed out
// twice: the garbage collector frees a slab with its last user, and only the slab being filled is held here.
import { instantiate, type Instance, type Kernels } from './module.ts';

const SLAB_BYTES = 2 ** 20;

/** A job above this size gets a memory to itself, so that little of a slab goes to waste. */
const MOST_SHARED_BYTES = SLAB_BYTES / 4;

/** Arrays start on a cache line and take whole lines, so a kernel may run up to the end of the last. */
const LINE_BYTES = 64;

/** A slab that the engine refused is used up like any other, since each new request costs it a full collection. */
let slab: { readonly instance: Instance | undefined; used: number } | undefined;

interface Allocation<Name extends string> {
  readonly kernels: Kernels;
  /** All zero. An array's address is its `byteOffset`. */
  readonly arrays: Record<Name, Float64Array<ArrayBuffer>>;
}

/** Arrays of the given lengths where the kernels can reach them; or nothing, where the plain twin must serve. */
export function allocate<Name extends string>(lengths: Record<Name, number>): Allocation<Name> | undefined {
  const names = Object.keys(lengths) as Name[];
  const { instance, start } = claim(names.reduce((bytes, name) => bytes + bytesFor(lengths[name]), 0));
  if (!instance) return undefined;
  const arrays = {} as Allocation<Name>['arrays'];
  let address = start;
  for (const name of names) {
    arrays[name] = new Float64Array(instance.buffer, address, lengths[name]);
    address += bytesFor(lengths[name]);
  }
  return { kernels: instance.kernels, arrays };
}

const bytesFor = (length: number): number => Math.ceil((8 * length) / LINE_BYTES) * LINE_BYTES;

function claim(bytes: number): { instance: Instance | undefined; start: number } {
  if (bytes > MOST_SHARED_BYTES) return { instance: instantiate(bytes), start: 0 };
  if (!slab || slab.used + bytes > SLAB_BYTES) slab = { instance: instantiate(SLAB_BYTES), used: 0 };
  const start = slab.used;
  slab.used += bytes;
  return { instance: slab.instance, start };
}
