import { isDrsubError, type Search } from '@drsub/core';
import { relativeGap } from '@drsub/core/internal';
import { GRACE, type Deadline } from '../deadline.ts';
import type { Calls } from '../guards/checks.ts';
import { blame, placed, type Source } from '../parts/blame.ts';
import { TIME_SLICE, yieldToEvents, type StepListener } from './controls.ts';

export type Status = 'converged' | 'iteration-limit' | 'time-limit' | 'aborted';

export interface Progress {
  readonly iteration: number;
  /** The most steps the run will take. It falls when a stage of the method ends early. */
  readonly iterations: number;
  /** f at the point where the method stands; in a minimax run, at a reply to the minimiser's answer so far. */
  readonly value: number;
  /** The best `value` so far: the largest, or in a minimax run the least. */
  readonly best: number;
  /** Where a set is wanted and `best` is the value of one: the position of each of its items, in rising order. */
  readonly indices?: readonly number[];
  /** The tightest bound proven so far: on sets where one is wanted, and otherwise on points. */
  readonly bound: number | null;
  /** The proven share by which `best` may fall short, as a selection's `gap` is. */
  readonly gap: number | null;
  /** An estimate from the pace so far, and no more than a time limit leaves. */
  readonly secondsLeft: number | null;
  /** In a selection from distances or features: that of the best set so far, of which `gap` then speaks. */
  readonly totalDistance?: number;
}

export interface Controls {
  readonly deadline: Deadline;
  /** In milliseconds; by default a search's. */
  readonly grace?: number;
  readonly onProgress?: (progress: Progress) => void;
  readonly progressInterval?: number;
  readonly onStep?: StepListener;
}

export interface Outcome {
  readonly status: Status;
  readonly iterations: number;
  /** Whether it ended inside a step, so that the method's state cannot be trusted. */
  readonly brokenOff?: boolean;
  readonly earnsGuarantee?: boolean;
}

type Steps = Pick<Search, 'steps' | 'step' | 'ready'>;

/** Measures where a run stands, without changing it. */
export type Gauge = () => Pick<Progress, 'value' | 'best' | 'indices' | 'bound'>;

/** What the listeners of a run are told from. */
interface Watch {
  readonly gauge: Gauge;
  readonly calls: Calls;
}

export const wasCutShort = ({ status }: Pick<Outcome, 'status'>): boolean =>
  status === 'aborted' || status === 'time-limit';

/** The one loop of every method that is not played round by round. */
export async function drive(run: Steps, source: Source, controls: Controls, watch?: Watch): Promise<Outcome> {
  const { deadline, grace = GRACE.search, onProgress, progressInterval = 0, onStep } = controls;
  const attempt = deadline.phase(grace);
  const checkpoint = deadline.checkpoint();
  let iteration = 0;
  let reported = -1;
  const next = (): boolean => {
    checkpoint();
    return step(run, iteration + 1, source);
  };
  const started = performance.now();
  const report = (hasEnded = false): void => {
    const reading = onProgress && watch && reported < iteration ? attempt(watch.gauge) : undefined;
    if (reading) {
      const gap = reading.bound === null ? null : relativeGap(reading.bound, reading.best);
      const paced = ((performance.now() - started) * (run.steps - iteration)) / iteration;
      const left = hasEnded ? 0 : Math.min(paced, deadline.left);
      onProgress?.({
        iteration,
        iterations: run.steps,
        ...reading,
        gap,
        secondsLeft: left < Infinity ? left / 1000 : null,
      });
    }
    reported = iteration;
  };
  const end = (status: Status): Outcome => {
    report(true);
    return { status, iterations: iteration };
  };

  if (watch) onStep?.(0, { ...watch.calls });
  report();
  for (let lastYield = performance.now(), lastReport = lastYield; iteration < run.steps;) {
    if (deadline.aborted) return end('aborted');
    const converged = attempt(next);
    if (converged === undefined) return { status: deadline.cutoff, iterations: iteration, brokenOff: true };
    iteration++;
    if (watch) onStep?.(iteration, { ...watch.calls });
    if (converged) return end('converged');
    const now = performance.now();
    if (deadline.isPast(now) && iteration < run.steps && (run.ready?.() ?? true)) return end('time-limit');
    if (now - lastReport >= progressInterval) {
      report();
      // Counted from its end, so that a slow report cannot crowd out the steps.
      lastReport = performance.now();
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
    // A step written in JavaScript may return nothing, which an attempt would take for an interruption.
    return run.step() || false;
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
