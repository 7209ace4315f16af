import { binary, sharedBinary } from '../generated/binary.ts';

type BlockKernel = (matrix: number, pitch: number, rows: number, columns: number, a: number, b: number) => void;
type PanelKernel = (panels: number, panel: number, rows: number, columns: number, out: number) => number;
type ExcessKernel = (values: number, levels: number, length: number) => number;
type PickedKernel = (...block: [...Parameters<BlockKernel>, picks: number]) => void;

/** The exports of assembly/index.ts. Vectors and matrices are byte addresses. */
export interface Kernels {
  readonly multiplyBlock: BlockKernel;
  readonly multiplyPicked: PickedKernel;
  readonly addPicked: PickedKernel;
  readonly squarePicked: BlockKernel;
  readonly combineRows: BlockKernel;
  readonly subtractOuter: BlockKernel;
  readonly scan: (task: number) => void;
  readonly dualNewton: (workspace: number) => number;
  readonly panelDistances: PanelKernel;
  readonly narrowPanelDistances: PanelKernel;
  readonly invert: (values: number, length: number, largest: number, scale: number) => void;
  readonly narrowInvert: (values: number, length: number, largest: number) => void;
  readonly excess: ExcessKernel;
  readonly narrowExcess: ExcessKernel;
  readonly multiply: (matrix: number, rows: number, columns: number, x: number, out: number) => void;
  readonly multiplySymmetric: (matrix: number, size: number, x: number, out: number) => void;
  readonly multiplyTransposed: (matrix: number, rows: number, columns: number, y: number, out: number) => void;
  readonly expectedMaximum: (steps: number, ends: number, groups: number, x: number, scratch: number) => number;
  readonly addExpectedMaximumGradient: (
    steps: number,
    ends: number,
    groups: number,
    x: number,
    scratch: number,
    out: number,
  ) => void;
}

/** The kernels, bound to a memory of their own. The memory cannot grow, so views of it never go stale. */
export interface Instance {
  readonly kernels: Kernels;
  readonly buffer: ArrayBuffer;
}

const PAGE_BYTES = 2 ** 16;

/** Compiled on first use, and `null` where that failed. */
let compiled: WebAssembly.Module | null | undefined;
let compiledForThreads: WebAssembly.Module | null | undefined;

function compile(encoded: string): WebAssembly.Module | null {
  const text = atob(encoded);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  try {
    return new WebAssembly.Module(bytes);
  } catch {
    // There is no WebAssembly, or no SIMD, or a page's content security policy forbids compiling.
    return null;
  }
}

/** An instance with at least so many bytes, all zero; or nothing, where the engine cannot give one. */
export function instantiate(bytes: number): Instance | undefined {
  if (compiled === undefined) compiled = compile(binary);
  if (compiled === null) return undefined;
  const memory = reserve(Math.ceil(bytes / PAGE_BYTES));
  if (!memory) return undefined;
  const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
  return { kernels: exports as unknown as Kernels, buffer: memory.buffer };
}

/** What another thread needs to run `scan` on the same memory. */
interface Shared {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
}

export interface ScanInstance {
  readonly kernels: Pick<Kernels, 'scan'>;
  readonly buffer: ArrayBufferLike;
  readonly shared?: Shared;
}

/** Likewise, on a memory that threads can share. */
export function instantiateShared(bytes: number): ScanInstance | undefined {
  if (compiledForThreads === undefined) compiledForThreads = compile(sharedBinary);
  const module = compiledForThreads;
  const memory = module && reserve(Math.ceil(bytes / PAGE_BYTES), true);
  if (!memory) return undefined;
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  return { kernels: exports as unknown as Kernels, buffer: memory.buffer, shared: { module, memory } };
}

function reserve(pages: number, shared = false): WebAssembly.Memory | undefined {
  try {
    return new WebAssembly.Memory({ initial: pages, maximum: pages, shared });
  } catch {
    // A memory holds at most 4 GiB, and takes gigabytes of address space, which a process may be denied.
    return undefined;
  }
}
