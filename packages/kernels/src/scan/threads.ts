// A queue of tasks in shared memory. The caller's thread writes each task into a slot and reads the results in order, so
// they do not depend on which thread ran which. Other threads only ever call the kernel.
import type { ScanInstance } from '../simd/module.ts';
import { MOST_THREADS, builtIn } from '../machine.ts';

const SLOTS_PER_THREAD = 8;
export const MOST_SLOTS = 128;

/** Places among the shared counters, each on a cache line of its own. `DONE` has a word for each slot. */
const [NEXT, LIMIT, SLOTS, WANTED, DONE] = [0, 16, 32, 33, 48];
const ALIVE = DONE + MOST_SLOTS;
const FAILED = -1;

/** A thread with nothing to do spins so often, then sleeps, and after so many milliseconds ends and lets go of the memory. */
const IDLE = { spins: 20_000, milliseconds: 1000 };

const WORKER = `
const { module: compiled, memory, counters, first, stride, id } = require('node:worker_threads').workerData;
try {
  const { scan } = new WebAssembly.Instance(compiled, { env: { memory } }).exports;
  for (let spins = 0; id < Atomics.load(counters, ${WANTED}); ) {
    const task = Atomics.load(counters, ${NEXT});
    const limit = Atomics.load(counters, ${LIMIT});
    if (task >= limit) {
      if (++spins > ${IDLE.spins} && Atomics.wait(counters, ${LIMIT}, limit, ${IDLE.milliseconds}) === 'timed-out') break;
    } else if (Atomics.compareExchange(counters, ${NEXT}, task, task + 1) === task) {
      const slot = task % Atomics.load(counters, ${SLOTS});
      let outcome = ${FAILED};
      try {
        scan(first + slot * stride);
        outcome = task + 1;
      } finally {
        Atomics.store(counters, ${DONE} + slot, outcome);
        Atomics.notify(counters, ${DONE} + slot);
      }
      spins = 0;
    }
  }
} finally {
  Atomics.store(counters, ${ALIVE} + id, 0);
}`;

/** Tasks from `from` up to `to`. */
export interface Batch {
  readonly from: number;
  readonly to: number;
  write(task: number, slot: number): void;
  read(task: number, slot: number): void;
}

export class Queue {
  readonly #instance: ScanInstance;
  /** The address of the first slot, and the bytes from one to the next. */
  readonly #first: number;
  readonly #stride: number;
  #counters: Int32Array | undefined;

  constructor(instance: ScanInstance, first: number, stride: number) {
    [this.#instance, this.#first, this.#stride] = [instance, first, stride];
  }

  /** No task is under way once it returns or throws. */
  run(batch: Batch, threads: number): void {
    if (threads > 1 && this.#instance.shared) {
      this.#share(batch, Math.min(threads, MOST_THREADS));
      return;
    }
    for (let task = batch.from; task < batch.to; task++) {
      batch.write(task, 0);
      this.#instance.kernels.scan(this.#first);
      batch.read(task, 0);
    }
  }

  #share(batch: Batch, threads: number): void {
    const counters = (this.#counters ??= new Int32Array(new SharedArrayBuffer(4 * (ALIVE + MOST_THREADS))));
    const slots = Math.min(MOST_SLOTS, SLOTS_PER_THREAD * threads);
    Atomics.store(counters, SLOTS, slots);
    Atomics.store(counters, WANTED, threads);
    for (let id = 1; id < threads; id++)
      if (Atomics.exchange(counters, ALIVE + id, 1) === 0) this.#startWorker(counters, id);
    // Tasks are numbered on from the last batch, so that a thread which was slow to look cannot take an old one.
    let next = Atomics.load(counters, LIMIT);
    const shift = batch.from - next;
    let limit = next;
    try {
      for (const end = batch.to - shift; next < end; next++) {
        if (limit < end && limit - next <= slots / 2) {
          for (; limit < Math.min(end, next + slots); limit++) batch.write(limit + shift, limit % slots);
          Atomics.store(counters, LIMIT, limit);
          Atomics.notify(counters, LIMIT);
        }
        if (!this.#finish(counters, next)) throw new Error('a thread failed while comparing rows');
        batch.read(next + shift, next % slots);
      }
    } finally {
      for (; next < Atomics.load(counters, LIMIT); next++) this.#finish(counters, next);
    }
  }

  /** Runs tasks itself until this one is done, and returns whether it went well. */
  #finish(counters: Int32Array, wanted: number): boolean {
    const slots = counters[SLOTS];
    for (let spins = 0; ;) {
      const outcome = Atomics.load(counters, DONE + (wanted % slots));
      if (outcome === wanted + 1 || outcome === FAILED) return outcome !== FAILED;
      const task = Atomics.load(counters, NEXT);
      if (task >= Atomics.load(counters, LIMIT)) {
        if (++spins > IDLE.spins) Atomics.wait(counters, DONE + (wanted % slots), outcome);
      } else if (Atomics.compareExchange(counters, NEXT, task, task + 1) === task) {
        Atomics.store(counters, DONE + (task % slots), FAILED);
        this.#instance.kernels.scan(this.#first + (task % slots) * this.#stride);
        Atomics.store(counters, DONE + (task % slots), task + 1);
      }
    }
  }

  /** A thread that cannot be started is never missed, since the caller's runs whatever is left. */
  #startWorker(counters: Int32Array, id: number): void {
    const { Worker } = builtIn('node:worker_threads') ?? {};
    const workerData = { ...this.#instance.shared, counters, first: this.#first, stride: this.#stride, id };
    try {
      const worker = Worker && new Worker(WORKER, { eval: true, workerData, execArgv: [], env: {} });
      worker?.on('error', () => undefined);
      worker?.unref();
    } catch {
      // The process may be forbidden threads, or have too many.
    }
  }
}
