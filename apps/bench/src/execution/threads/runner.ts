import { fork } from 'node:child_process';
import { describeCrash, reasonOf } from '@drsub/terminal';
import type { Session } from '../../session.ts';
import type { Broadcast, Report, Request } from './messages.ts';

/** How V8 begins the dump with which it aborts a process whose heap is full. */
const HEAP_DUMP = /\n?<--- Last few GCs --->|FATAL ERROR: .*out of memory/;
const FULL_HEAP = describeCrash({ code: 'ERR_WORKER_OUT_OF_MEMORY' });
/** In ms: how long to read what a dead process printed. One that it started may keep the pipes open. */
const LAST_WORDS = 500;

type Reply = { readonly answer: unknown } | { readonly crash: string };

/** A thread in a process of its own. A thread alone would not do: V8 aborts a whole process when one overfills its heap. */
export interface Runner {
  /** One request at a time. After a crash the runner is gone. */
  ask(request: Request): Promise<Reply>;
  hear(broadcast: Broadcast): void;
  stop(): Promise<unknown>;
}

interface Listeners {
  readonly broadcast: (broadcast: Broadcast) => void;
  /** As soon as it can take no more requests. */
  readonly gone: () => void;
}

/** The descriptors that the command line names, as a shell's `<(…)` does, keep their numbers in the new process. */
function namedDescriptors(): (number | 'ignore')[] {
  const named = process.argv.map((word) => Number(/(?:^|=)\/(?:dev|proc\/self)\/fd\/(\d{1,3})$/.exec(word)?.[1] ?? 0));
  return Array.from({ length: Math.max(...named) + 1 }, (_, fd) => (named.includes(fd) ? fd : 'ignore')).slice(3);
}

export function startRunner(modules: readonly string[], { statusLine, warn }: Session, on: Listeners): Runner {
  const child = fork(new URL('host.js', import.meta.url), modules, {
    serialization: 'advanced',
    stdio: ['inherit', 'pipe', 'pipe', ...namedDescriptors(), 'ipc'],
  });
  let [cause, heapIsFull, stopped]: [string | undefined, boolean, boolean] = [undefined, false, false];
  let reply: ((reply: Reply) => void) | undefined;

  // Standard output is the command's result, so what a plugin prints goes beside the progress.
  function print(bytes: Buffer): void {
    if (heapIsFull) return;
    const dump = bytes.toString('latin1').search(HEAP_DUMP);
    heapIsFull = dump >= 0;
    statusLine.write(heapIsFull ? bytes.subarray(0, dump) : bytes);
  }
  // A process that could not be started has no streams.
  for (const stream of [child.stdout, child.stderr]) stream?.on('data', print);

  function explain(): string {
    if (cause !== undefined) return cause;
    if (heapIsFull) return FULL_HEAP;
    const { signalCode, exitCode } = child;
    if (signalCode === 'SIGKILL') return 'its process was killed, as happens when the machine is out of memory';
    return `its process ended with ${signalCode ?? `status ${exitCode}`}`;
  }
  const ended = new Promise((resolve) => {
    child.on('close', resolve);
    child.on('exit', () => {
      on.gone();
      setTimeout(resolve, LAST_WORDS).unref();
    });
    child.on('error', (error) => {
      cause ??= `its process could not be started: ${reasonOf(error)}`;
      on.gone();
      resolve(undefined);
    });
  }).then(() => {
    if (reply) reply({ crash: explain() });
    else if (!stopped) warn(`a process failed between trials: ${explain()}`);
  });

  // A plugin can post to its thread's port too, and may post anything.
  child.on('message', (report: Report | null) => {
    if (typeof report !== 'object' || report === null) return;
    if ('warning' in report) warn(report.warning);
    else if ('broadcast' in report) on.broadcast(report);
    else if ('answer' in report) {
      reply?.(report);
      reply = undefined;
    } else if ('crash' in report) {
      cause = report.crash;
      on.gone();
      child.kill('SIGKILL');
    }
  });

  /** A write fails only when the process is dying, which `ended` reports. */
  function send(message: Request | Broadcast): void {
    if (child.connected) child.send(message, () => undefined);
  }
  return {
    hear: send,
    ask: (request) =>
      new Promise((resolve) => {
        reply = resolve;
        send(request);
      }),
    stop() {
      stopped = true;
      child.kill('SIGKILL');
      return ended;
    },
  };
}
