import { describeFailure, type Outcome, printable } from '@drsub/terminal';
import { INTERRUPTED, type News, type Request, type Session } from './messages.ts';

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

/** Does a job, and turns any failure into an outcome. */
export function attempt(request: Request, send: (news: News) => void, signal: AbortSignal): Promise<Outcome> {
  return perform(request, {
    signal,
    note: (message) => send({ line: printable(message) }),
    warn: (message) => send({ line: `warning: ${printable(message)}` }),
    progress: (progress) => send({ progress }),
  }).catch((error: unknown) => (signal.aborted ? INTERRUPTED : describeFailure(error)));
}
