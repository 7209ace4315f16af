// The working thread's first file. It does the one job that it was started for, and ends.
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { attempt } from './attempt.ts';
import type { Assignment, Reply } from './messages.ts';

/** A message is heard only between tasks, so the signal also looks at the shared flag whenever it is asked. */
function signalOf(stop: Int32Array, port: MessagePort): AbortSignal {
  const controller = new AbortController();
  port.on('message', () => controller.abort());
  return Object.defineProperty(controller.signal, 'aborted', {
    get(): boolean {
      const isStopped = Atomics.load(stop, 0) === 1;
      if (isStopped) controller.abort();
      return isStopped;
    },
  });
}

async function answer({ request, stop }: Assignment, port: MessagePort): Promise<never> {
  const send = (reply: Reply): void => port.postMessage(reply);
  const signal = signalOf(stop, port);
  // Listening must not keep the thread alive: a promise that a plugin never settles would hang the command.
  port.unref();

  send({ outcome: await attempt(request, send, signal) });

  // What a plugin printed is delivered first; a timer or a socket that it left open is not waited for.
  await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))));
  process.exit();
}

// Not awaited: a chunk that a job loads may import this one, and would wait for it to finish.
void answer(workerData as Assignment, parentPort as MessagePort);
