import { type Outcome, STATUS } from '@drsub/terminal';
import type { Progress } from 'drsub';
import type { CheckRequest } from '../commands/check.ts';
import type { CommonFlags, RunRequest } from '../commands/flags.ts';
import type { SelectRequest } from '../commands/select.ts';
import { SIDE_FILE_NAMES } from '../commands/side-files.ts';
import type { SolveRequest } from '../commands/solve.ts';

/** What the command line asked for, as plain data that can cross to another thread. */
export type Request =
  | ({ readonly job: 'solve' } & SolveRequest)
  | ({ readonly job: 'select' } & SelectRequest)
  | ({ readonly job: 'check' } & CheckRequest)
  | ({ readonly job: 'plugins' } & CommonFlags);

/** The data files that the command line names. */
export const namedInputs = (request: RunRequest): string[] =>
  (['file', 'names', ...SIDE_FILE_NAMES] as const)
    .map((flag) => request[flag])
    .filter((input) => typeof input === 'string');

/** What the working thread is started with. `stop[0]` becomes 1 at Ctrl-C, which it can read even inside a step. */
export interface Assignment {
  readonly request: Request;
  readonly stop: Int32Array;
}

/** What the working thread sends back. Any message sent to it asks it to stop. */
export type Reply = News | { readonly outcome: Outcome };

export type News = { readonly line: string } | { readonly progress: Progress };

export const INTERRUPTED: Outcome = { status: STATUS.interrupted, message: 'Interrupted before there was a result.' };

/** A job's link to the user. */
export interface Session {
  /** Aborted by Ctrl-C. */
  readonly signal: AbortSignal;
  /** Tells of a guess that was made. */
  readonly note: (message: string) => void;
  readonly warn: (message: string) => void;
  readonly progress: (progress: Progress) => void;
}
