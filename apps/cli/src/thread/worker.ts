import type { MessagePort } from 'node:worker_threads';
import { describeFailure, type Outcome, printable } from '@drsub/terminal';
import { INTERRUPTED, type Attempt, type Report, type Request, type Session } from './messages.ts';

async function perform(request: Request, session: Session): Promise<Outcome> {
  switch (request.job) {
    case 'solve':
      return (await import('../jobs/solve.ts')).solveJob(request, session);
    case 'select':
      return (await import('../jobs/select.ts')).selectJob(request, session);
    case 'check':
      return (await import('../jobs/check.ts')).checkJob(request);
    case 'plugins':
      return (await import('../jobs/plugins.ts')).pluginsJob(request);
  }
}

export const attempt: Attempt = (request, send, signal) =>
  perform(request, {
    signal,
    note: (message) => send({ line: printable(message) }),
    warn: (message) => send({ line: `warning: ${printable(message)}` }),
    progress: (progress) => send({ progress }),
  }).catch((error: unknown) => (signal.aborted ? INTERRUPTED : describeFailure(error)));

async function answer(request: Request, port: MessagePort): Promise<never> {
  const send = (report: Report): void => port.postMessage(report);
  const controller = new AbortController();
  port.on('message', () => controller.abort());
  // Listening must not keep the thread alive: a promise that a plugin never settles would hang the command.
  port.unref();

  send({ outcome: await attempt(request, send, controller.signal) });

  // What a plugin printed is delivered first; a timer or a socket that it left open is not waited for.
  await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))));
  process.exit();
}

/** Does the one job that the port brings, and ends the thread. */
export function serve(port: MessagePort): void {
  port.once('message', (request: Request) => void answer(request, port));
}
