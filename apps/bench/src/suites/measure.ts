// One method on the instance of one trial: its curve, its counts and its time.
import { simulate, solve, type Result } from 'drsub';
import { problemOf, scenarioOf, type Parts, type Setup } from './calls.ts';
import { Stopwatch } from './stopwatch.ts';

export interface Traced extends Pick<Result, 'calls'> {
  readonly curve: readonly number[];
  /** Absent where scoring the curve would have been timed with the method. */
  readonly seconds?: number;
}

/** A method that plans more steps than this has no real plan, and its curve ends where it does. */
const LONGEST_PLAN = 100_000;

export async function traceOnline(setup: Setup, method: Parts, hindsight: number[]): Promise<Traced> {
  const stopwatch = new Stopwatch();
  const options = { ...setup.options, plugins: setup.options.plugins.map((plugin) => stopwatch.watch(plugin)) };
  const { averageRegret, calls } = await simulate({ ...scenarioOf(setup, method), hindsight }, options);
  return { curve: averageRegret, seconds: stopwatch.seconds, calls };
}

export async function traceOffline(setup: Setup, method: Parts): Promise<Traced> {
  const curve: number[] = [];
  let planned = 0;
  const { calls } = await solve(problemOf(setup, method), {
    ...setup.options,
    onProgress({ iteration, iterations, value }) {
      if (iteration === 0 && iterations <= LONGEST_PLAN) planned = iterations;
      // Adding 0 turns −0 into the 0 that JSON would bring back.
      curve.push(value + 0);
    },
  });
  // A method that converges early stays where it is, and its curves have one length in all trials.
  while (curve.length <= planned) curve.push(curve[curve.length - 1]);
  return { curve, calls };
}

/** Scoring a step can cost more than taking it, so the seconds come from a run that reports only its start and end. */
export async function timeOffline(setup: Setup, method: Parts): Promise<number> {
  const moments: number[] = [];
  const onProgress = (): void => void moments.push(performance.now());
  await solve(problemOf(setup, method), { ...setup.options, onProgress, progressInterval: Number.MAX_VALUE });
  return (moments[moments.length - 1] - moments[0]) / 1000;
}
