import { createStatusLine, dieOfInterrupt, onInterrupt, type Outcome, STATUS } from '@drsub/terminal';
import type { Attempt, Request } from './messages.ts';
import { showNews } from './news.ts';

/** Runs a job on this thread, which hears Ctrl-C between its steps. */
export async function runHere(request: Request, attempt: Attempt): Promise<Outcome> {
  const statusLine = createStatusLine(process.stderr, process.env.TERM);
  const controller = new AbortController();
  onInterrupt((presses) => (presses === 1 ? controller.abort() : dieOfInterrupt()));
  const outcome = await attempt(request, (news) => showNews(news, statusLine), controller.signal);
  statusLine.clear();
  return controller.signal.aborted ? { ...outcome, status: STATUS.interrupted } : outcome;
}
