import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { reasonOf } from '@drsub/terminal';
import type { Job as QueuedJob, Worker } from 'bullmq';
import type { Session } from '../../session.ts';
import type { Trial } from '../../model.ts';
import type { Build } from '../build.ts';
import { isFailure, nameTrial } from '../result.ts';
import type { Pool } from '../threads/pool.ts';
import type { Order } from '../threads/tasks.ts';
import type { Connection } from './connection.ts';
import { PREFIX, queueName, workerName } from './names.ts';
import { explainRefusal, isRefusal } from './refusal.ts';

/** A trial that has outlived this many workers is probably what kills them, and fails. */
const MOST_DEATHS = 5;
/** In ms. A worker that looks for lapsed locks bars all the others for this long, so it must not depend on a lease. */
const SWEEP = 1000;
/** In ms: how long to take no trial after an error. */
const REST = 1000;

const EVICTED = 'Redis dropped it, as a full one does unless its maxmemory-policy is noeviction';

/** BullMQ repeats a refused command at once, and reports every try. This rests, and says each thing once for a trial. */
function backOffOnErrors(worker: Worker<Order, Trial>, { client, address, guard }: Connection, session: Session): void {
  const said = new Set<string>();
  worker.on('completed', () => said.clear());

  async function backOff(error: Error): Promise<void> {
    const warning = isRefusal(error) ? `${explainRefusal(error, address)}. Waiting.` : reasonOf(error);
    if (!said.has(warning)) {
      said.add(warning);
      // When Redis is lost, every part of the worker complains, and `guard` says it once.
      guard(client.ping()).then(
        () => session.warn(warning),
        () => undefined,
      );
    }
    if (worker.isPaused()) return;
    await worker.pause(true);
    await sleep(REST, undefined, { signal: session.signal });
    await worker.resume();
  }
  worker.on('error', (error) => void backOff(error).catch(() => undefined));
}

/**
 * Takes trials until the session's signal aborts. They run in the pool's processes, which leaves this one free to renew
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
  const { signal, note } = session;

  async function take(queued: QueuedJob<Order>, token?: string): Promise<Trial> {
    if (!Object.hasOwn(queued.data, 'job')) throw new Error(EVICTED);
    const result = await pool.run(queued.data).catch(async () => {
      // This worker is stopping, which is no fault of the trial's. If Redis refuses, the lease frees it.
      await queued.moveToWait(token).catch(() => undefined);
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
    stalledInterval: SWEEP,
    maxStalledCount: MOST_DEATHS,
  });
  backOffOnErrors(worker, connection, session);
  await guard(worker.waitUntilReady());
  note(`Taking trials from ${address} with drsub ${build.release}, ${pool.size} at a time.`);
  await guard(stopped.then(() => worker.close()));
}
