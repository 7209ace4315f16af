import { setTimeout as sleep } from 'node:timers/promises';
import type { JobType, Queue } from 'bullmq';
import type { Session } from '../../session.ts';
import type { Job } from '../../model.ts';
import type { Backend } from '../execute.ts';
import { checkAnswer, failureOf } from '../result.ts';
import type { Order } from '../threads/tasks.ts';
import { explainAbsence } from './missing-workers.ts';
import type { Connection } from './connection.ts';
import { jobId, PREFIX, queueName } from './names.ts';
import { explainRefusal, isRefusal } from './refusal.ts';

/** In ms: how often to collect results, and how often to look for lost jobs and for workers. */
const COLLECT = 100;
const REVIEW = 2000;
/** Jobs carry their data, and a long write would hold up the heartbeat behind it. */
const BATCH = 8;
/** For results that no run comes back for. The age is in seconds. */
const KEEP = { age: 7 * 24 * 3600 };
const ANY_STATE: JobType[] = ['wait', 'active', 'completed', 'failed'];

/** Why no worker can take a trial, if Redis refuses to be written to. Waiting for results only reads. */
async function explainBlockage({ client, address }: Connection, queue: Queue<Order>): Promise<string | undefined> {
  try {
    await client.set(queue.toKey('probe'), '', 'PX', REVIEW);
    return undefined;
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return `${explainRefusal(error, address)}. Waiting.`;
  }
}

/**
 * Reads the queue's state, and does not listen for its events: a result that came while no run was there is then
 * collected like any other. A job leaves Redis only once its result is on disk.
 */
async function runThroughQueue(
  connection: Connection,
  { signal, note }: Session,
  ...[jobs, build, settle]: Parameters<Backend>
): Promise<void> {
  const queue: Queue<Order, unknown> = new connection.bullmq.Queue(queueName(build), {
    connection: connection.client,
    prefix: PREFIX,
  });
  // The connection reports these.
  queue.on('error', () => undefined);
  const pending = new Map<string, Job>(jobs.map((job) => [jobId(job), job]));
  // Without a range, BullMQ gives only two ids of each state.
  const ours = async (states: JobType[]): Promise<string[]> =>
    (await queue.getRanges(states, 0, -1)).filter((id) => pending.has(id));

  /** Also restores a job that another run collected or withdrew. */
  async function submit(): Promise<void> {
    const present = new Set(await ours(ANY_STATE));
    const absent = [...pending].filter(([id]) => !present.has(id));
    for (let first = 0; first < absent.length && !signal.aborted; first += BATCH) {
      await queue.addBulk(
        absent.slice(first, first + BATCH).map(([id, job]) => ({
          name: job.suite,
          data: { job, build },
          opts: { jobId: id, removeOnComplete: KEEP, removeOnFail: KEEP },
        })),
      );
    }
  }

  async function collect(): Promise<void> {
    for (const id of await ours(['completed', 'failed'])) {
      const [job, ended] = [pending.get(id), await queue.getJob(id)];
      // A full Redis may drop a job and keep its id, which would stop `submit` from restoring it.
      if (ended === undefined) await queue.remove(id);
      if (job === undefined || ended?.finishedOn === undefined) continue;
      await settle(job, ended.returnvalue ? checkAnswer(job, ended.returnvalue) : failureOf(job, ended.failedReason));
      pending.delete(id);
      await queue.remove(id);
    }
  }

  /** The trials in flight finish and wait to be collected, but no more start. */
  async function withdraw(): Promise<void> {
    await Promise.all((await ours(['wait'])).map((id) => queue.remove(id)));
  }

  async function awaitResults(): Promise<void> {
    let said: string | undefined;
    let reviewed = performance.now();
    while (pending.size > 0 && !signal.aborted) {
      if (performance.now() - reviewed >= REVIEW) {
        await submit();
        const delay = (await explainBlockage(connection, queue)) ?? (await explainAbsence(connection, build));
        if (delay !== undefined && delay !== said) note(delay);
        said = delay;
        reviewed = performance.now();
      }
      await sleep(COLLECT);
      await collect();
    }
  }

  try {
    // An earlier run's failures are tried again.
    for (const id of await ours(['failed'])) await queue.remove(id);
    // What has ended makes room for what has not begun.
    await collect();
    await submit();
    await awaitResults();
    await withdraw();
  } catch (error) {
    if (!isRefusal(error)) throw error;
    // Jobs that filled Redis would keep it full, since a worker must write to take one.
    await withdraw().catch(() => undefined);
    throw new Error(`${explainRefusal(error, connection.address)}. The same command resumes.`, { cause: error });
  }
}

export const redisBackend =
  (connection: Connection, session: Session): Backend =>
  (...work) =>
    connection.guard(runThroughQueue(connection, session, ...work));
