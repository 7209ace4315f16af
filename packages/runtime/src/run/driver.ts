import { isDrsubError, type Search } from '@drsub/core';
import { blame, placed, type Source } from '../parts/blame.ts';
import { TIME_SLICE, yieldToEvents } from './controls.ts';

export type Status = 'converged' | 'iteration-limit' | 'time-limit' | 'aborted';

export interface Progress {
  readonly iteration: number;
  /** The most steps the run will take. It falls when a stage of the method ends early. */
  readonly iterations: number;
  /** f at the point where the method stands; in a minimax run, at a reply to the minimiser's answer so far. */
  readonly value: number;
  /** The best `value` so far: the largest, or in a minimax run the least. */
  readonly best: number;
  /** The tightest bound proven so far: on sets where one is wanted, and otherwise on points. */
  readonly bound: number | null;
}

export interface Controls {
  readonly signal?: AbortSignal;
  /** On the clock of `performance.now()`. */
  readonly deadline: number;
  readonly onProgress?: (progress: Progress) => void;
  readonly progressInterval?: number;
}

export interface Outcome {
  readonly status: Status;
  readonly iterations: number;
}

export type Steps = Pick<Search, 'steps' | 'step' | 'ready'>;

/** Measures where a run stands, without changing it. */
export type Gauge = () => Pick<Progress, 'value' | 'best' | 'bound'>;

export const wasCutShort = ({ status }: Outcome): boolean => status === 'aborted' || status === 'time-limit';

/** The one loop of every method that is not played round by round. */
export async function drive(run: Steps, source: Source, controls: Controls, gauge?: Gauge): Promise<Outcome> {
  const { signal, deadline, onProgress, progressInterval = 0 } = controls;
  let iteration = 0;
  let reported = -1;
  const report = (): void => {
    if (gauge && reported < iteration) onProgress?.({ iteration, iterations: run.steps, ...gauge() });
    reported = iteration;
  };
  const end = (status: Status): Outcome => {
    report();
    return { status, iterations: iteration };
  };

  report();
  for (let lastYield = performance.now(), lastReport = lastYield; iteration < run.steps;) {
    if (signal?.aborted) return end('aborted');
    if (step(run, ++iteration, source)) return end('converged');
    const now = performance.now();
    if (now >= deadline && iteration < run.steps && (run.ready?.() ?? true)) return end('time-limit');
    if (now - lastReport >= progressInterval) {
      lastReport = now;
      report();
    }
    if (now - lastYield >= TIME_SLICE) {
      await yieldToEvents();
      lastYield = performance.now();
    }
  }
  return end('iteration-limit');
}

/** Runs to the end at once, for a small run inside another. */
export function finish(run: Steps, source: Source): void {
  for (let iteration = 1; iteration <= run.steps; iteration++) if (step(run, iteration, source)) return;
}

function step(run: Steps, iteration: number, source: Source): boolean {
  try {
    return run.step();
  } catch (error) {
    throw dated(blame(source, error), `at iteration ${iteration}`);
  }
}

/** The same error, saying when it came. */
export function dated(error: unknown, when: string): unknown {
  if (!isDrsubError(error)) return error;
  return placed(
    error.issues.map((issue) => ({ ...issue, message: `${issue.message}, ${when}` })),
    { cause: error.cause },
  );
}
