// The two commands as processes. The rules of the queue itself are in execution-queue.test.ts.
import { test } from 'vitest';
import { PASSWORD, withRedis } from './redis.ts';

test.concurrent(
  'killed and stopped processes lose nothing, and the numbers are those of a local run',
  async (context) => {
    const { expect } = context;
    const { start, bench, write, remove, numbers, redis, worker } = await withRedis(context);
    const suites = 'run a.json b.json --plugin plugin.js';
    await bench(`${suites} --workers 1 --out local`);

    write('a.do', 'hold');
    const [first, doomed] = [start(`${suites} ${redis} --out out`), worker()];
    await doomed.says('holding');
    await Promise.all([first.stop('SIGKILL'), doomed.stop('SIGKILL')]);
    const stopped = worker();
    await stopped.says('holding');
    expect((await stopped.stop('SIGINT')).status).toBe(130);
    remove('a.do');

    const heir = worker();
    await bench(`${suites} ${redis} --out out`);
    expect(numbers('out')).toEqual(numbers('local'));
    const { status, stderr } = await heir.stop('SIGTERM');
    expect(status).toBe(0);
    expect(stderr.match(/done: .*/g).sort()).toEqual(['done: a, trial 0', 'done: a, trial 1']);
  },
);

test.concurrent('a worker with other plugins takes nothing, and losing Redis ends both sides', async (context) => {
  const { expect } = context;
  const { start, bench, write, read, saved, redis, worker, server, port } = await withRedis(context);
  const wrong = await bench(`worker ${redis.replace(PASSWORD, `${PASSWORD}x`)}`, 1);
  expect(wrong.stderr).toMatch(/cannot reach Redis.*WRONGPASS/);

  write('other.js', `${read('plugin.js')} // changed`);
  const stranger = worker('other.js');
  await stranger.says('Taking trials');
  const run = start(`run a.json --plugin plugin.js ${redis} --out out`);
  await run.says('No worker has come');
  expect(run.seen.stderr).toContain('refused by 1 worker with other plugins');
  expect(saved('out')).toEqual({});

  server.kill('SIGKILL');
  const lost = await Promise.all([run.ended, stranger.ended]);
  for (const ending of lost) {
    expect(ending).toMatchObject({ status: 1, stderr: expect.stringContaining(`lost Redis at 127.0.0.1:${port}`) });
  }
  const absent = await bench(`run a.json ${redis}`, 1);
  expect(absent.stderr).toMatch(/cannot reach Redis.*ECONNREFUSED/);
  for (const { stderr } of [wrong, ...lost, absent]) expect(stderr).not.toContain(PASSWORD);
});
