import { DrsubError } from '@drsub/core';
import { codeOf } from '@drsub/terminal';
import type { Redis } from 'ioredis';
import { replyOf } from './refusal.ts';
import { readTarget } from './target.ts';

/** In ms. A server that hangs, or a cable that is pulled, closes no socket: only silence shows it. */
const FIRST_ANSWER = 5000;
const SILENCE = 10_000;
const HEARTBEAT = 1000;

export interface Connection {
  readonly bullmq: typeof import('bullmq');
  readonly client: Redis;
  /** The host and the port, which are all of the URL that may be printed. */
  readonly address: string;
  /** Fails as soon as Redis is lost, where BullMQ would wait for it for ever. */
  readonly guard: <Value>(work: Promise<Value>) => Promise<Value>;
}

async function loadLibraries(): Promise<[Connection['bullmq'], { Redis: typeof Redis }]> {
  try {
    return await Promise.all([import('bullmq'), import('ioredis')]);
  } catch (error) {
    if (codeOf(error) !== 'ERR_MODULE_NOT_FOUND') throw error;
    const message = '--redis needs two optional packages that are not installed: npm install bullmq ioredis';
    throw new DrsubError({ code: 'missing-capability', message }, { cause: error });
  }
}

/** A connection that lasts until the process ends. */
export async function connect(url: string, signal: AbortSignal): Promise<Connection> {
  const { address, options, decoded } = readTarget(url);
  const [bullmq, { Redis }] = await loadLibraries();
  const client = new Redis({ ...options, lazyConnect: true, maxRetriesPerRequest: null });

  let verb = 'cannot reach';
  let loss: Error | undefined;
  const waiting = new Set<(error: Error) => void>();
  const lose = (reason: string): void => {
    const hint = decoded && reason.startsWith('WRONGPASS') ? ' A % that stands for itself is written %25.' : '';
    loss ??= new Error(`${verb} Redis at ${address}: ${reason}${hint}`);
    for (const reject of waiting) reject(loss);
  };
  // Node reports a name with several addresses as an error that has a code and no message.
  client.on('error', (error) => lose(replyOf(error)));
  client.on('close', () => lose('the connection was closed'));

  const guard = <Value>(work: Promise<Value>): Promise<Value> =>
    new Promise((resolve, reject) => {
      if (loss) reject(loss);
      waiting.add(reject);
      void work
        .then(resolve, (error: unknown) => reject(loss ?? (error as Error)))
        .finally(() => waiting.delete(reject));
    });

  async function expectAnswer(request: Promise<unknown>, patience: number): Promise<void> {
    const timer = setTimeout(() => lose(`no answer for ${patience / 1000} s`), patience);
    await guard(request.catch((error: unknown) => lose(replyOf(error)))).finally(() => clearTimeout(timer));
  }
  function beat(): void {
    // Whoever waits in `guard` hears of a failure.
    expectAnswer(client.ping(), SILENCE).then(
      () => setTimeout(beat, HEARTBEAT).unref(),
      () => undefined,
    );
  }

  const giveUp = (): void => lose('interrupted');
  signal.addEventListener('abort', giveUp);
  await expectAnswer(
    client.connect().then(() => client.ping()),
    FIRST_ANSWER,
  );
  signal.removeEventListener('abort', giveUp);
  verb = 'lost';
  beat();
  return { bullmq, client, address, guard };
}
