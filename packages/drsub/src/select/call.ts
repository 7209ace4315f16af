// The second argument of `select`.
import { parseOptions, type Plugins } from '@drsub/core';
import { describeValue, isRecord, refuse } from '@drsub/core/internal';
import type { RunOptions } from '@drsub/runtime';
import { runOptions, warningsFor, type Warnings } from '@drsub/runtime/internal';
import { others } from '../front-door.ts';

export type Warn = (message: string) => void;

interface Call extends Warnings {
  /** The user's own, as they came: the runtime checks them. */
  readonly plugins: Plugins;
  /** For the runtime, with the time that is now left. */
  readonly options: () => RunOptions;
}

export const CALL_OPTIONS: readonly string[] = ['plugins', ...Object.keys(runOptions.shape)];

export function callOf(given: unknown): Call {
  const started = performance.now();
  if (!isRecord(given)) {
    refuse([], `the second argument of select is an object, such as { timeLimit }, got ${describeValue(given)}`);
  }
  const { plugins = [], ...rest } = given;
  const { timeLimit, onWarning, ...options } = parseOptions(runOptions, others(rest), 'select');
  return {
    plugins: [plugins as Plugins],
    ...warningsFor(onWarning),
    options: () => ({
      ...options,
      timeLimit: timeLimit && Math.max(0, timeLimit - (performance.now() - started) / 1000),
    }),
  };
}
