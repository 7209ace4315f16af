import { Worker } from 'node:worker_threads';
import {
  createStatusLine,
  describeCrash,
  dieOfInterrupt,
  drawBar,
  onInterrupt,
  type Outcome,
  printable,
  reasonOf,
  STATUS,
  type StatusLine,
} from '@drsub/terminal';
import { formatExcess, formatNumber } from '../output/numbers.ts';
import { INTERRUPTED, namedInputs, type Assignment, type News, type Reply, type Request } from './messages.ts';

/** The bundle's second entry, which lies beside every chunk. */
const WORKER = new URL('worker.js', import.meta.url);

/** How many ms the thread gets to obey a Ctrl-C before the next measure. */
const PATIENCE = 1000;

const crash = (error: unknown): Outcome => ({
  status: STATUS.failed,
  message: `error: the run failed: ${printable(describeCrash(error))}`,
});

const pipedInputs = (request: Request): number =>
  'file' in request ? namedInputs(request).filter((input) => input === '-').length : 0;

function showNews(news: News, statusLine: StatusLine): void {
  if ('line' in news) {
    statusLine.write(`${news.line}\n`);
    return;
  }
  const { iteration, iterations, best, totalDistance, gap, secondsLeft } = news.progress;
  const facts = [
    totalDistance === undefined ? `best ${formatNumber(best)}` : `total distance ${formatNumber(totalDistance)}`,
    gap !== null && `gap ${formatExcess(gap)}`,
    secondsLeft !== null && `about ${Math.ceil(secondsLeft)} s left`,
  ];
  statusLine.show(`${drawBar(iteration / Math.max(1, iterations))} ${facts.filter(Boolean).join('  ')}`);
}

/**
 * Runs a job on a thread of its own. Node hears a signal only between tasks, so this one stays idle to answer Ctrl-C
 * however long a step takes. It also outlives whatever a plugin does, and keeps a plugin's printing out of the result.
 */
export async function supervise(request: Request): Promise<Outcome> {
  if (pipedInputs(request) > 1) {
    return { status: STATUS.badInput, message: 'error: only one file can come from standard input' };
  }
  const stdin = pipedInputs(request) === 1;
  const stop = new Int32Array(new SharedArrayBuffer(4));
  const workerData: Assignment = { request, stop };
  const worker = new Worker(WORKER, { workerData, stdin, stdout: true, stderr: true });
  const statusLine = createStatusLine(process.stderr, process.env.TERM);
  for (const stream of [worker.stdout, worker.stderr]) stream.on('data', (chunk: Buffer) => statusLine.write(chunk));

  const state: { searching?: true; interrupted?: true; outcome?: Outcome; timer?: NodeJS.Timeout } = {};
  const abandon = (outcome: Outcome): void => {
    state.outcome ??= outcome;
    void worker.terminate();
  };
  worker.on('error', (error) => (state.outcome ??= crash(error)));
  worker.on('message', (reply: Reply) => {
    if ('progress' in reply) state.searching = true;
    if ('outcome' in reply) state.outcome ??= reply.outcome;
    else showNews(reply, statusLine);
  });

  if (worker.stdin) {
    if (process.stdin.isTTY) statusLine.write('Reading standard input; Ctrl-D ends it.\n');
    process.stdin.on('error', (error) =>
      abandon({ status: STATUS.badInput, message: `error: cannot read standard input: ${reasonOf(error)}` }),
    );
    process.stdin.pipe(worker.stdin);
  }

  onInterrupt((presses) => {
    state.interrupted = true;
    clearTimeout(state.timer);
    // Before the search begins there is no best so far to wait for.
    if (presses === 1 && state.searching) {
      Atomics.store(stop, 0, 1);
      worker.postMessage('stop');
      const reminder = 'Stopping after this step. Press Ctrl-C again to quit now.\n';
      state.timer = setTimeout(() => statusLine.write(reminder), PATIENCE).unref();
    } else {
      statusLine.clear();
      abandon(INTERRUPTED);
      // A thread inside a system call, such as a read from a silent pipe, cannot be ended.
      state.timer = setTimeout(dieOfInterrupt, PATIENCE).unref();
    }
  });

  await new Promise((resolve) => worker.on('exit', resolve));
  clearTimeout(state.timer);
  statusLine.clear();
  if (stdin) process.stdin.destroy();
  const outcome = state.outcome ?? crash('a plugin ended it early, or waits for something that will never happen');
  // The job misses a Ctrl-C that comes as it ends, but the script that called it must still stop.
  return state.interrupted ? { ...outcome, status: STATUS.interrupted } : outcome;
}
