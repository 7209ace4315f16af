import type { Message, Request } from '../src/messages.ts';

export interface Job {
  /** Asks it to end with its best answer so far. */
  readonly stop: () => void;
  /** Ends it at once, even in the middle of a step. Nothing more is heard of it. */
  readonly discard: () => void;
}

/** Gives a request a worker of its own. */
export function startJob(request: Request, hear: (message: Message) => void): Job {
  const worker = new Worker(new URL('../src/worker.ts', import.meta.url), { type: 'module' });
  const listening = new AbortController();
  const { signal } = listening;
  const discard = (): void => {
    listening.abort();
    worker.terminate();
  };
  const receive = (message: Message): void => {
    if (message.type === 'end') discard();
    hear(message);
  };
  const fail = ({ message }: Partial<ErrorEvent>): void =>
    receive({ type: 'end', ending: { type: 'failure', text: message ?? 'The solver could not be loaded.' } });
  worker.addEventListener('message', ({ data }: MessageEvent<Message>) => receive(data), { signal });
  worker.addEventListener('error', fail, { signal });
  worker.postMessage(request);
  return { stop: () => worker.postMessage('stop'), discard };
}
