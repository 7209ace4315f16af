import { parseOptions, schemas } from '@drsub/core';
import * as z from 'zod';
import { Deadline } from '../deadline.ts';
import { environmentOf, type Defaults } from '../environment.ts';
import { Planner } from '../parts/plan.ts';
import type { Registry } from '../parts/registry.ts';
import { wire } from '../wiring/pipeline.ts';
import { stepOptions, type StepListener } from './controls.ts';
import type { Progress } from './driver.ts';
import { maximize } from './maximize.ts';
import { checkEnvelope, problemSchema, type Problem } from './problem.ts';
import type { Result } from './result.ts';

export interface RunOptions {
  /** Ends the run with its best answer so far. Where there is none yet, `solve` rejects. */
  readonly signal?: AbortSignal;
  /** Seconds from the call, after which the run ends with its best answer so far. */
  readonly timeLimit?: number;
  /** Called at the start, at the end, and between them as `progressInterval` allows. */
  readonly onProgress?: (progress: Progress) => void;
  /** The least milliseconds between two calls of `onProgress`; by default 0, which reports every step. */
  readonly progressInterval?: number;
  /** The most threads that compare rows of features; by default one for each core. The result does not depend on it. */
  readonly threads?: number;
  /** Called at the start and after every step. Unlike `onProgress` it scores nothing, so it suits a stopwatch. */
  readonly onStep?: StepListener;
  /** Hears each warning at once. The result lists them too. */
  readonly onWarning?: (message: string) => void;
  /** The folder that a problem's relative paths start from; the working directory by default. */
  readonly directory?: string;
}

export const runOptions = z.strictObject({
  ...stepOptions,
  timeLimit: z.number().min(0).optional(),
  onProgress: schemas.callback<(progress: Progress) => void>().optional(),
  threads: z.int().min(1).max(64).optional(),
  progressInterval: z.number().min(0).default(0),
});

/** Plans, loads, wires and runs: each stage ends before the next has any effect. */
export async function solve(
  registry: Registry,
  defaults: Defaults,
  problem: Problem,
  options: RunOptions,
): Promise<Result> {
  const { timeLimit, signal, onWarning, directory, threads, ...watching } = parseOptions(runOptions, options, 'solve');
  const deadline = new Deadline(timeLimit, signal);
  const controls = { ...watching, deadline };
  const environment = environmentOf(registry, defaults, onWarning, deadline);

  checkEnvelope(problem);
  const planner = new Planner(registry);
  const { minimizer, algorithm = defaults.algorithm, ...others } = planner.document(problemSchema, problem);
  await planner.load({ directory, signal, warn: environment.warn });

  const slots = { ...others, threads, algorithm, bounds: others.bounds ?? ('all' as const) };
  if (minimizer) return (await import('./minimax.ts')).minimax(slots, minimizer, controls, environment);
  return maximize(wire(slots, 'maximize', environment), controls, environment);
}
