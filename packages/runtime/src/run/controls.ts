import { schemas } from '@drsub/core';
import * as z from 'zod';
import type { Calls } from '../guards/checks.ts';

/** Hears the steps or rounds done so far, and a copy of the counts. */
export type StepListener = (done: number, calls: Readonly<Calls>) => void;

/** The options of every call that runs for a while. */
export const callOptions = {
  signal: z
    .custom<AbortSignal>(
      (value) => typeof (value as Partial<AbortSignal> | null)?.aborted === 'boolean',
      'expected an AbortSignal',
    )
    .optional(),
  onWarning: schemas.callback<(message: string) => void>().optional(),
  directory: z.string().optional(),
};

/** The same, for a call that takes steps. */
export const stepOptions = { ...callOptions, onStep: schemas.callback<StepListener>().optional() };

/** The longest that a loop keeps the thread, in milliseconds, so that signals and a page stay live. */
export const TIME_SLICE = 25;

/** Lets waiting events run. Node's `setImmediate` does so without the millisecond that a timer costs. */
export function yieldToEvents(): Promise<void> {
  const { setImmediate = setTimeout } = globalThis as { setImmediate?: (resume: () => void) => unknown };
  return new Promise((resume) => void setImmediate(() => resume()));
}
