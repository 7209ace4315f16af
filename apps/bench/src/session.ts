import { createStatusLine, dieOfInterrupt, onInterrupt, printable, type StatusLine } from '@drsub/terminal';

/** How many ms a command gets to wind up after Ctrl-C. A thread inside a system call cannot be ended. */
const PATIENCE = 3000;

/** A command's line to its user. */
export interface Session {
  /** Aborted by Ctrl-C. */
  readonly signal: AbortSignal;
  readonly statusLine: StatusLine;
  readonly note: (message: string) => void;
  readonly warn: (message: string) => void;
}

export function createSession(): Session {
  const controller = new AbortController();
  onInterrupt((presses) => {
    controller.abort();
    setTimeout(dieOfInterrupt, presses === 1 ? PATIENCE : 0).unref();
  });
  const statusLine = createStatusLine(process.stderr, process.env.TERM);
  const note = (message: string): void => statusLine.write(`${printable(message)}\n`);
  return { signal: controller.signal, statusLine, note, warn: (message) => note(`warning: ${message}`) };
}
