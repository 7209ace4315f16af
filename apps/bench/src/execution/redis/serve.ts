import { once } from 'node:events';
import { count, reasonOf } from '@drsub/terminal';
import type { Job as QueuedJob } from 'bullmq';
import type { Session } from '../../session.ts';
import type { Trial } from '../../model.ts';
import type { Build } from '../build.ts';
import { isFailure, nameTrial } from '../result.ts';
import type { Pool } from '../threads/pool.ts';
import type { Order } from '../threads/tasks.ts';
import type { Connection } from './connection.ts';
import { PREFIX, queueName, workerName } from './names.ts';

/** A trial that has outlived this many workers is probably what kills them, and fails. */
const MOST_DEATHS = 5;

/**
 * Takes trials until the session's signal aborts. They run on the pool's threads, which leaves this one free to renew
 * their locks. A lock that goes `lease` ms without renewal frees its trial for another worker.
 */
export async function serve(
  connection: Connection,
  pool: Pool,
  build: Build,
  lease: number,
  session: Session,
): Promise<void> {
  const { bullmq, client, address, guard } = connection;
  const { signal, note, warn } = session;

  async function take(queued: QueuedJob<Order>, token?: string): Promise<Trial> {
    const result = await pool.run(queued.data).catch(async () => {
      // This worker is stopping, which is no fault of the trial's.
      await queued.moveToWait(token);
      throw new bullmq.WaitingError();
    });
    note(isFailure(result) ? `failed: ${nameTrial(result)}: ${result.message}` : `done: ${nameTrial(result)}`);
    if (isFailure(result)) throw new Error(result.message);
    return result;
  }

  // The name only lets a run say who has come, and some hosted servers refuse it.
  await guard(client.client('SETNAME', workerName(build)).catch(() => undefined));
  signal.throwIfAborted();
  const stopped = once(signal, 'abort');
  const worker = new bullmq.Worker<Order, Trial>(queueName(build), take, {
    connection: client,
    prefix: PREFIX,
    concurrency: pool.size,
    lockDuration: lease,
    stalledInterval: lease / 2,
    maxStalledCount: MOST_DEATHS,
  });
  // When Redis is lost, every part of the worker complains, and `guard` says it once.
  worker.on('error', (error) => {
    guard(client.ping())
      .then(() => warn(reasonOf(error)))
      .catch(() => undefined);
  });
  await guard(worker.waitUntilReady());
  note(`Taking trials from ${address} on ${count(pool.size, 'thread')}.`);
  await guard(stopped.then(() => worker.close()));
}
