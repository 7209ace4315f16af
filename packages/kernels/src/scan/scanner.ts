// Scans of all pairs of rows and sites, which store no table.
//
// A pair's *bound* is never above its reduced distance, Σ|aₖ − bₖ| or Σ(aₖ − bₖ)², times the frame's scale to that power.
// Squares are summed as ‖a‖² + ‖b‖² − 2⟨a, b⟩. With u = 2⁻²⁴, a sum of d terms is off by at most ((1 + u)ᵈ − 1) times the sum
// of the two norms (Higham 2002, §3.1), and rounding the coordinates, the norms and the last sums adds less than 16 terms'
// worth. The kernel takes that much off, so a bound is at most twice as much too low.
import { hasThreads } from '../machine.ts';
import { instantiate, instantiateShared, type ScanInstance } from '../simd/module.ts';
import { BLOCK, BOXES_PER_BLOCK, LEAF, boxColumnsOf, lengthsOf, normAt, pack, stagesOf } from './packing.ts';
import type { Cloud, Frame, Packed } from './packing.ts';
import { MOST_SLOTS, Queue, type Batch } from './threads.ts';

/** The words of a task, as assembly/scan.ts reads them. */
const FIELDS = [
  ...(['columns', 'stages', 'boxColumns', 'power', 'farthest', 'panels', 'norms', 'boxes', 'leaves'] as const),
  ...(['sitePanels', 'siteNorms', 'sites', 'siteCount', 'depth', 'limits', 'counts', 'indices', 'values'] as const),
  ...(['pitch', 'scratch', 'read', 'rounding'] as const),
];
const AT = Object.fromEntries(FIELDS.map((field, at) => [field, at])) as Record<(typeof FIELDS)[number], number>;

/** The sites of one task, and the room for each one's pairs, which is no power of 2 for the cache's sake. */
const [SITES, PITCH] = [64, BLOCK + 16];
/** Where a slot's parts start, in words. */
const SLOT = { counts: 64, limits: 128, indices: 128 + BLOCK, values: 128 + BLOCK + SITES * PITCH } as const;
const SCRATCH = SLOT.values + SITES * PITCH;
/** The most terms, and the fewest and most tasks, between two pauses. */
const BATCH = { terms: 4e9, fewest: 16, most: 256 };
/** Fewer terms than this are done sooner than a thread is woken. */
const WORTH_SHARING = 3e7;
/** The pairs of a tile. */
const TILE = 32;

/** What is compared with the sites: the rows, or the sites themselves. */
export type Side = 'rows' | 'sites';

interface Scan {
  readonly side: Side;
  /** By their places. */
  readonly sites: Int32Array;
  readonly threads: number;
}

/** The pairs of the `listed`-th site with the rows of one block: `indices[k] + first` is a place, for `start` ≤ k < `end`. */
type PairsReader = (listed: number, first: number, start: number, end: number) => void;

/** Each place from `first` to `last` has `depth` entries, from `start` on. An index is into the list of sites. */
type NearestReader = (first: number, last: number, start: number) => void;

export class Scanner {
  /** Two views of one memory, in which readers find what was kept. A bound lies `toBounds` past its index. */
  readonly indices: Int32Array;
  readonly bounds: Float32Array;
  readonly toBounds = SLOT.values - SLOT.indices;
  /** The terms that have been summed so far. */
  terms = 0;
  readonly #packed: Record<Side, Packed>;
  readonly #frame: Frame;
  readonly #stages: number;
  readonly #queue: Queue;
  readonly #sites: Int32Array;
  readonly #limits: Float32Array;
  /** In words: the first slot, and from one to the next. */
  readonly #slots: number;
  readonly #stride: number;
  /** The scan whose sites and limits the memory holds. Another may run while one pauses. */
  #owner: Scan | undefined;

  /** Nothing, where the engine cannot run the kernel or give the memory. */
  static of(rows: Cloud, sites: Cloud, frame: Frame): Scanner | undefined {
    const clouds = rows === sites ? [rows] : [rows, sites];
    const lengths = clouds.flatMap(({ points }) => [...Object.values(lengthsOf(points)), 2 * points.rows + 2 * LEAF]);
    const words = lengths.reduce((total, length) => total + lined(length), 0) + MOST_SLOTS * strideOf(frame);
    const instance = (hasThreads() ? instantiateShared(4 * words) : undefined) ?? instantiate(4 * words);
    return instance && new Scanner(instance, clouds, frame);
  }

  private constructor(instance: ScanInstance, clouds: readonly Cloud[], frame: Frame) {
    this.indices = new Int32Array(instance.buffer);
    this.bounds = new Float32Array(instance.buffer);
    let used = 0;
    const take = (length: number): Float32Array => this.bounds.subarray(used, (used += lined(length)));
    const [rows, sites = rows] = clouds.map((cloud) => {
      const { panels, norms, boxes } = lengthsOf(cloud.points);
      const packed = { count: cloud.points.rows, panels: take(panels), norms: take(norms), boxes: take(boxes) };
      pack(cloud, frame, packed);
      return packed;
    });
    this.#packed = { rows, sites };
    this.#limits = take(Math.max(rows.count, sites.count) + LEAF);
    this.#sites = this.indices.subarray(used, (used += lined(sites.count)));
    [this.#frame, this.#slots, this.#stride] = [frame, used, strideOf(frame)];
    this.#stages = stagesOf(frame.columns.length);
    this.#queue = new Queue(instance, 4 * used, 4 * this.#stride);
  }

  /** In the units of the bounds. */
  normAt(side: Side, place: number): number {
    return normAt(this.#packed[side], this.#stages, place);
  }

  /** Finds every pair whose distance is at most its row's limit, and some that are just past it. Sites come in order, 64 at a time. */
  *within(scan: Scan, limits: Float32Array, read: PairsReader): Generator<void> {
    const { indices } = this;
    const blocks = Math.ceil(limits.length / BLOCK);
    const listedOf = (task: number): number => SITES * Math.floor(task / blocks);
    const tasks = blocks * Math.ceil(scan.sites.length / SITES);
    yield* this.#run(scan, tasks, SITES, limits, {
      write: (task, slot) => {
        const at = this.#describe(scan, task % blocks, slot);
        indices[at + AT.sites] += 4 * listedOf(task);
        indices[at + AT.siteCount] = Math.min(SITES, scan.sites.length - listedOf(task));
      },
      read: (task, slot) => {
        const at = this.#close(slot);
        const [listed, first] = [listedOf(task), (task % blocks) * BLOCK];
        for (let site = 0, sites = indices[at + AT.siteCount]; site < sites; site++) {
          const start = at + SLOT.indices + site * PITCH;
          const count = indices[at + SLOT.counts + site];
          if (count > 0) read(listed + site, first, start, start + count);
        }
      },
    });
  }

  /**
   * Finds for each row the `depth` sites of least bound, in rising order: no other site is nearer than the last bound. With
   * `farthest`, all this is said of minus the distance. There must be that many sites, and at most 64.
   */
  *nearest(scan: Scan, depth: number, farthest: boolean, read: NearestReader): Generator<void> {
    const { indices, bounds } = this;
    const { count } = this.#packed[scan.side];
    yield* this.#run(scan, Math.ceil(count / BLOCK), scan.sites.length, undefined, {
      write: (block, slot) => {
        const at = this.#describe(scan, block, slot);
        const rows = Math.min(BLOCK, count - block * BLOCK);
        indices[at + AT.depth] = depth;
        indices[at + AT.farthest] = Number(farthest);
        indices[at + AT.limits] = 4 * (at + SLOT.limits);
        bounds.fill(Infinity, at + SLOT.limits, at + SLOT.limits + rows);
        bounds.fill(-Infinity, at + SLOT.limits + rows, at + SLOT.limits + BLOCK);
        bounds.fill(Infinity, at + SLOT.values, at + SLOT.values + rows * depth);
      },
      read: (block, slot) =>
        read(block * BLOCK, Math.min(count, (block + 1) * BLOCK), this.#close(slot) + SLOT.indices),
    });
  }

  *#run(
    scan: Scan,
    tasks: number,
    sites: number,
    limits: Float32Array | undefined,
    ends: Omit<Batch, 'from' | 'to'>,
  ): Generator<void> {
    const terms = BLOCK * sites * this.#frame.columns.length;
    const size = Math.max(BATCH.fewest, Math.min(BATCH.most, Math.floor(BATCH.terms / terms)));
    for (let from = 0; from < tasks; from += size) {
      if (this.#owner !== scan) {
        this.#sites.set(scan.sites);
        if (limits) this.#limits.fill(-Infinity, limits.length, limits.length + LEAF).set(limits);
        this.#owner = scan;
      }
      const threads = tasks * terms < WORTH_SHARING ? 1 : scan.threads;
      this.#queue.run({ ...ends, from, to: Math.min(tasks, from + size) }, threads);
      yield;
    }
  }

  /** Writes the task of a block and all the sites, and returns where. */
  #describe({ side, sites }: Scan, block: number, slot: number): number {
    const { indices } = this;
    const at = this.#slots + slot * this.#stride;
    const { count, panels, norms, boxes } = this.#packed[side];
    const columns = this.#frame.columns.length;
    const first = block * BLOCK;
    indices[at + AT.columns] = columns;
    indices[at + AT.stages] = this.#stages;
    indices[at + AT.boxColumns] = boxColumnsOf(columns);
    indices[at + AT.power] = this.#frame.power;
    indices[at + AT.farthest] = indices[at + AT.depth] = 0;
    indices[at + AT.panels] = panels.byteOffset + 4 * first * columns;
    indices[at + AT.norms] = norms.byteOffset + 4 * first * this.#stages;
    indices[at + AT.boxes] = boxes.byteOffset + 8 * block * BOXES_PER_BLOCK * boxColumnsOf(columns);
    indices[at + AT.leaves] = Math.ceil(Math.min(BLOCK, count - first) / LEAF);
    indices[at + AT.sitePanels] = this.#packed.sites.panels.byteOffset;
    indices[at + AT.siteNorms] = this.#packed.sites.norms.byteOffset;
    indices[at + AT.sites] = this.#sites.byteOffset;
    indices[at + AT.siteCount] = sites.length;
    indices[at + AT.limits] = this.#limits.byteOffset + 4 * first;
    indices[at + AT.counts] = 4 * (at + SLOT.counts);
    indices[at + AT.indices] = 4 * (at + SLOT.indices);
    indices[at + AT.values] = 4 * (at + SLOT.values);
    indices[at + AT.pitch] = PITCH;
    indices[at + AT.scratch] = 4 * (at + SCRATCH);
    this.bounds[at + AT.rounding] = 1.01 * Math.expm1((columns + 16) * 2 ** -24);
    return at;
  }

  #close(slot: number): number {
    const at = this.#slots + slot * this.#stride;
    this.terms += TILE * (this.indices[at + AT.read] >>> 0);
    return at;
  }
}

/** Whole cache lines. */
const lined = (words: number): number => 16 * Math.ceil(words / 16);

const strideOf = ({ columns: { length } }: Frame): number =>
  lined(SCRATCH + 896 + SITES * (17 + length + stagesOf(length)));
