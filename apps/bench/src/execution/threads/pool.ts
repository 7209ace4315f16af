import { describeCrash, type Outcome, printable, STATUS } from '@drsub/terminal';
import { Piscina } from 'piscina';
import type { Session } from '../../session.ts';
import type { Build } from '../build.ts';
import { failureOf, type Result } from '../result.ts';
import type { Order, Plan, PlanRequest } from './tasks.ts';

export interface Pool {
  readonly size: number;
  identify(): Promise<Build | Outcome>;
  plan(request: PlanRequest): Promise<Plan | Outcome>;
  /** A thread that dies fails only its own trial, and is replaced. Rejects only when the pool is closed. */
  run(order: Order): Promise<Result>;
  close(): Promise<void>;
}

const explain = (error: unknown): string =>
  describeCrash(error).replace(/^worker exited with code: (\d+)$/, 'a plugin called process.exit($1)');

/** Threads that start as they are needed, and end at once when `signal` aborts. */
export function createPool(modules: readonly string[], size: number, { signal, warn }: Session): Pool {
  const threads = new Piscina({
    filename: new URL('tasks.js', import.meta.url).href,
    workerData: { modules },
    minThreads: 0,
    maxThreads: size,
    idleTimeout: Infinity,
    // A thread that sleeps in Atomics.wait would hold back what a plugin printed.
    atomics: 'disabled',
    recordTiming: false,
  });
  threads.on('message', (message: { warning?: unknown } | null) => {
    if (typeof message?.warning === 'string') warn(message.warning);
  });
  threads.on('error', (error) => warn(`a thread failed between trials: ${explain(error)}`));

  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => (closing ??= threads.destroy());
  signal.addEventListener('abort', () => void close());

  async function ask<Answer>(name: string, task: unknown, crashed: (reason: string) => Answer): Promise<Answer> {
    signal.throwIfAborted();
    if (closing) throw new Error('the threads have been stopped');
    return (threads.run(task, { name }) as Promise<Answer>).catch((error: unknown) => {
      if (closing) throw error;
      return crashed(explain(error));
    });
  }
  const unprepared = (reason: string): Outcome => ({
    status: STATUS.failed,
    message: `error: failed before any trial: ${printable(reason)}`,
  });

  return {
    size,
    close,
    identify: () => ask<Build | Outcome>('identify', undefined, unprepared),
    plan: (request) => ask<Plan | Outcome>('plan', request, unprepared),
    run: (order) => ask<Result>('run', order, (reason) => failureOf(order.job, reason)),
  };
}
