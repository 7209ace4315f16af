import { DrsubError } from '@drsub/core';

type Cutoff = 'time-limit' | 'aborted';

/** Does some work, and gives `undefined` if a checkpoint broke it off. Whatever it was changing may then be half done. */
export type Attempt = <Value>(work: () => Value) => Value | undefined;

/** The milliseconds for which each phase of a run may go on once it has found that the run is to end. */
export const GRACE = { setUp: 750, search: 500, check: 250, proof: 250, report: 250 } as const;

/** A checkpoint that is passed more often than this, in milliseconds, reads the clock at only some passes. */
const OFTEN = 0.2;
const LONGEST_STRIDE = 256;

const INTERRUPTION = 'DrsubInterruption';

/** It is no DrsubError, so that code which recovers from a part's failure lets it pass. */
export const isInterruption = (error: unknown): error is Error =>
  (error as Partial<Error> | null | undefined)?.name === INTERRUPTION;

interface Phase {
  readonly grace: number;
  endsAt?: number;
  over?: true;
}

const nothing = (): void => undefined;

/** When a run must end: at a time, or on a signal. It reaches into long work through checkpoints, which throw. */
export class Deadline {
  #time: number;
  #signal: AbortSignal | undefined;
  #phase: Phase | undefined;

  constructor(seconds = Infinity, signal?: AbortSignal) {
    this.#time = performance.now() + 1000 * seconds;
    this.#signal = signal;
  }

  get aborted(): boolean {
    return this.#signal?.aborted === true;
  }

  /** What ended the run, given that something has. */
  get cutoff(): Cutoff {
    return this.aborted ? 'aborted' : 'time-limit';
  }

  /** In milliseconds. */
  get left(): number {
    return Math.max(0, this.#time - performance.now());
  }

  isPast(now: number): boolean {
    return now >= this.#time;
  }

  /** From here on it is a time limit that has passed, which unlike a signal waits for an answer to be complete. */
  expire(): void {
    [this.#time, this.#signal] = [0, undefined];
  }

  /** A new checkpoint. Each place has its own, since a stride that suits cheap calls would sleep through dear ones. */
  checkpoint(): () => void {
    if (this.#time === Infinity && !this.#signal) return nothing;
    const pace = { stride: 1, left: 1, last: 0.5 };
    return () => {
      if (--pace.left > 0) return;
      const now = performance.now();
      pace.left = pace.stride = now - pace.last < OFTEN ? Math.min(LONGEST_STRIDE, 2 * pace.stride) : 1;
      pace.last = now;
      if (this.#phase && (this.isPast(now) || this.aborted)) this.#interruptAfterGrace(this.#phase, now);
    };
  }

  /** Begins a phase, whose attempts share one grace. Outside an attempt, checkpoints do nothing. */
  phase(grace: number): Attempt {
    const phase: Phase = { grace };
    const isOver = (): boolean => phase.over === true;
    return (work) => {
      // A small run inside another is broken off with it.
      if (this.#phase) return work();
      if (isOver()) return undefined;
      this.#phase = phase;
      // A plugin may have swallowed the interruption, or wrapped it in an error of its own, so only `over` is trusted.
      try {
        const value = work();
        return isOver() ? undefined : value;
      } catch (error) {
        if (isOver()) return undefined;
        throw error;
      } finally {
        this.#phase = undefined;
      }
    };
  }

  /** Does work without which there can be no answer. */
  setUp<Value extends object>(work: () => Value): Value {
    return this.phase(GRACE.setUp)(work) ?? this.giveUp('while the problem was still being set up');
  }

  giveUp(when: string): never {
    const cause = this.aborted ? 'the run was aborted' : 'the time limit passed';
    throw new DrsubError({ code: 'interrupted', message: `${cause} ${when}, so there is no answer` });
  }

  #interruptAfterGrace(phase: Phase, now: number): void {
    if (now < (phase.endsAt ??= now + phase.grace)) return;
    phase.over = true;
    throw Object.assign(new Error('the run is ending: let this error pass'), { name: INTERRUPTION });
  }
}
