// Runs and workers in this process, on a real Redis. They spend their time waiting, so the tests go side by side.
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'bullmq';
import { describe, test, vi } from 'vitest';
import { redisBackend } from '../src/execution/redis/backend.ts';
import { connect } from '../src/execution/redis/connection.ts';
import { PREFIX, queueName } from '../src/execution/redis/names.ts';
import { serve } from '../src/execution/redis/serve.ts';
import { withRedis } from './redis.ts';

const BUILD = { release: '1.0.0+abc', pluginDigest: 'def' };
const LEASE = 2000;

const jobsOf = (length) => Array.from({ length }, (_, trial) => ({ suite: 'a', trial, fingerprint: 'one' }));
const finish = async (job) => ({ version: 1, ...job, methods: [] });
const until = (condition) => vi.waitUntil(condition, { timeout: 60_000 });

async function withQueue(context) {
  const server = await withRedis(context);

  /** What a run and a worker both have: a connection, a signal, and what they said. */
  async function side(work) {
    const [controller, said] = [new AbortController(), []];
    const note = (message) => said.push(message);
    const session = { signal: controller.signal, note, warn: (message) => note(`warning: ${message}`) };
    const connection = await connect(server.url, session.signal);
    const ended = work(connection, session);
    const stop = () => (controller.abort(), ended);
    context.onTestFinished(() =>
      stop()
        .then(undefined, String)
        .finally(() => connection.client.disconnect()),
    );
    return { ended, stop, said, says: (text) => until(() => said.some((message) => message.includes(text))) };
  }

  const run = (jobs) =>
    side(async (connection, session) => {
      const results = [];
      await redisBackend(connection, session)(jobs, BUILD, async (_job, result) => void results.push(result));
      return results.sort((a, b) => a.trial - b.trial);
    });

  /** `trial` stands for the pool of processes. */
  const worker = (trial = finish, { build = BUILD, lease = LEASE } = {}) =>
    side((connection, session) =>
      serve(connection, { size: 1, run: ({ job }) => trial(job, session) }, build, lease, session),
    );

  const trials = () => server.client.keys('*:trial-*');
  const queued = (count) => until(async () => (await trials()).length === count);
  return { ...server, run, worker, trials, queued };
}

describe.concurrent('the queue', () => {
  test('a long trial keeps its lock, a stopped worker hands it back, and a failure is tried again', async (context) => {
    const { expect } = context;
    const { run, worker } = await withQueue(context);
    const first = await run(jobsOf(1));
    const holder = await worker(async (_job, { note, signal }) => {
      note('holding');
      await once(signal, 'abort');
      throw signal.reason;
    });
    await holder.says('holding');
    const other = vi.fn(finish).mockResolvedValueOnce({ suite: 'a', trial: 0, message: 'no luck' });
    await worker(other);
    await sleep(2 * LEASE);
    expect(other).not.toHaveBeenCalled();

    await holder.stop();
    expect(await first.ended).toEqual([{ suite: 'a', trial: 0, message: 'no luck' }]);
    expect(await (await run(jobsOf(1))).ended).toEqual([await finish(jobsOf(1)[0])]);
  });

  test("one worker's long lease does not hold up the trials of another that died", async (context) => {
    const { run, worker, client, queued } = await withQueue(context);
    // It is the first to look for lapsed locks, and leaves its mark on the queue.
    const patient = await worker(finish, { lease: 3_600_000 });
    await until(async () => (await client.keys('*:stalled-check')).length === 1);
    await patient.stop();

    const { ended } = await run(jobsOf(1));
    await queued(1);
    const doomed = new Worker(queueName(BUILD), null, {
      connection: client.options,
      prefix: PREFIX,
      lockDuration: 500,
    });
    context.expect(await doomed.getNextJob('never renewed')).toBeDefined();
    await doomed.close(true);
    await worker();
    context.expect(await ended).toEqual([await finish(jobsOf(1)[0])]);
  });

  test('a worker with the same version and other code takes nothing', async (context) => {
    const { run, worker } = await withQueue(context);
    const trial = vi.fn(finish);
    await (await worker(trial, { build: { ...BUILD, release: '1.0.0+other' } })).says('Taking trials');
    await (await run(jobsOf(1))).says('refused by 1 worker with drsub 1.0.0+other.');
    context.expect(trial).not.toHaveBeenCalled();
  });

  test.for([
    ['is full', ['maxmemory', '1'], ['maxmemory', '0']],
    ['refuses: NOREPLICAS', ['min-replicas-to-write', '1'], ['min-replicas-to-write', '0']],
  ])('when Redis %s, both sides say so once, and go on when it is over', async ([words, begin, end], context) => {
    const { expect } = context;
    const { run, worker, client, port, queued } = await withQueue(context);
    const message = `Redis at 127.0.0.1:${port} ${words}`;
    const waiting = await run(jobsOf(2));
    await queued(2);
    await client.config('SET', ...begin);
    const waiter = await worker();
    await Promise.all([waiting.says(message), waiter.says(message)]);

    // A worker that did not rest would be refused thousands of times.
    await client.config('RESETSTAT');
    await sleep(1200);
    expect(Number(/total_error_replies:(\d+)/.exec(await client.info('stats'))[1])).toBeLessThan(20);

    await client.config('SET', ...end);
    expect(await waiting.ended).toEqual(await Promise.all(jobsOf(2).map(finish)));
    await waiter.stop();
    for (const { said } of [waiting, waiter]) expect(said.filter((text) => text.includes(message))).toHaveLength(1);
    expect(waiter.said.filter((text) => text.startsWith('warning'))).toHaveLength(1);
  });

  test('a run whose trials do not fit in Redis says so, and takes them out again', async (context) => {
    const { expect } = context;
    const { run, client, trials } = await withQueue(context);
    const used = Number(/used_memory:(\d+)/.exec(await client.info('memory'))[1]);
    await client.config('SET', 'maxmemory', String(used + 1e6));
    const { ended } = await run(jobsOf(1000).map((job) => ({ ...job, payload: 'x'.repeat(5000) })));
    await expect(ended).rejects.toThrow(/^Redis at \S+ is full: .*maxmemory\. The same command resumes\.$/);
    expect(await client.keys('*:events')).toHaveLength(1);
    expect(await trials()).toEqual([]);
  });

  test('an interrupted run takes every waiting trial out', async (context) => {
    const { run, trials, queued } = await withQueue(context);
    const { stop } = await run(jobsOf(9));
    await queued(9);
    await stop();
    context.expect(await trials()).toEqual([]);
  });

  test('a result that Redis drops is computed again, and a dropped trial fails by that name', async (context) => {
    const { expect } = context;
    const { run, worker, client, trials, queued } = await withQueue(context);
    const { ended } = await run(jobsOf(2));
    await queued(2);
    const [finished, waiting] = await trials();
    const [prefix, queue, id] = finished.split(':');
    // What eviction leaves: the ids in their lists, and nothing under them.
    const key = (name) => `${prefix}:${queue}:${name}`;
    await client.multi().lrem(key('wait'), 0, id).zadd(key('completed'), 0, id).del(finished, waiting).exec();
    await worker();
    const messages = (await ended).map(({ message }) => message);
    expect(messages.sort()).toEqual([expect.stringContaining('maxmemory-policy is noeviction'), undefined]);
  });
});
