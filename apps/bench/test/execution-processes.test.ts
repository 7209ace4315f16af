import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, symlinkSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { digestDrsub } from '../src/execution/threads/code-digest.ts';
import { HINDSIGHTS } from '../src/execution/threads/messages.ts';
import { suite, workspace } from './command.ts';

test('a trial that aborts its process, or is killed, fails alone', async (context) => {
  const { bench, write, saved } = workspace(context);
  // One allocation far beyond the limit, which Node cannot turn into the end of a thread.
  write('c.do', 'gulp');
  write('b.do', 'kill');
  const line = 'run a.json b.json c.json --plugin plugin.js --trials 1 --workers 1 --out out';
  const { stderr } = await bench(line, 1, ['--max-old-space-size=128']);
  expect(stderr).toMatch(/to run\.\nfailed: c, trial 0: out of memory.*\nfailed: b, trial 0: its process was killed/);
  expect(Object.keys(saved('out'))).toEqual([expect.stringContaining('saved/a/')]);
});

test.for([
  ['SIGKILL', 'the command', null],
  ['SIGINT', 'all its processes', 130],
])('after %s to %s no trial goes on, and none has failed', async ([signal, whom, status], context) => {
  const { start, write, path } = workspace(context);
  write('a.do', 'hold');
  const run = start('run a.json --plugin plugin.js --workers 1 --out out', [], { detached: true });
  await run.says('holding');
  const [, pid] = /holding in (\d+)/.exec(run.seen.stderr);
  // Z is a process that has ended, and that nobody has asked after.
  const state = () => spawnSync('ps', ['-o', 'stat=', '-p', pid], { encoding: 'utf8' }).stdout.trim();
  expect(state()).toMatch(/^[^Z]/);
  process.kill(whom === 'the command' ? run.pid : -run.pid, signal);
  expect((await run.ended).status).toBe(status);
  await expect.poll(state, { timeout: 60_000 }).toMatch(/^(?:Z|$)/);
  expect(readdirSync(path('out/saved/a'))).toEqual(['suite.json']);
});

test('what one process puts on the channel of comparators reaches another', async (context) => {
  const { bench, write } = workspace(context);
  // The first process keeps speaking. The second cannot load its plugins until it has heard.
  write(
    'gossip.js',
    `import { existsSync, writeFileSync } from 'node:fs';
     import { BroadcastChannel } from 'node:worker_threads';
     export { default } from './plugin.js';
     const channel = new BroadcastChannel('${HINDSIGHTS}');
     if (existsSync('first')) console.log('heard', await new Promise((hear) => (channel.onmessage = ({ data }) => hear(data))));
     else setInterval(() => channel.postMessage(['key', [1, 2]]), 20);
     writeFileSync('first', '');`,
  );
  expect((await bench('run a.json --plugin gossip.js --workers 2')).stderr).toContain("heard [ 'key', [ 1, 2 ] ]");
});

test("a suite may come through a shell's descriptor", (context) => {
  const { write, path, copyBench } = workspace(context);
  write('piped.json', suite('a', { trials: 1 }));
  const line = '"$0" "$1" run /dev/fd/5 --plugin plugin.js --workers 1 5<piped.json';
  const { status, stderr } = spawnSync('sh', ['-c', line, process.execPath, copyBench()], { cwd: path() });
  expect(status, String(stderr)).toBe(0);
});

test("a folder follows drsub's code, wherever it is installed and whatever draws the report", async (context) => {
  const { bench, start, copyBench, path, read, write } = workspace(context);
  const line = 'run a.json --plugin plugin.js --trials 1 --workers 1 --out out';
  await bench(line);

  const install = fileURLToPath(new URL('../../../lib/drsub-bench.js', import.meta.url));
  expect((await start(line, [], { bin: install }).ended).stderr).toContain('1 saved, 0 to run');

  // The copy gets a library of its own.
  const bin = copyBench(['drsub']);
  const installed = fileURLToPath(new URL('../node_modules', import.meta.url));
  for (const part of ['dist', 'package.json']) {
    cpSync(`${installed}/drsub/${part}`, path('bench/node_modules/drsub', part), { recursive: true });
  }
  symlinkSync(`${installed}/drsub/node_modules`, path('bench/node_modules/drsub/node_modules'));

  const afterChanging = (file) => {
    write(file, `${read(file)}\n// changed`);
    return start(line, [], { bin }).ended;
  };
  expect((await afterChanging('bench/dist/report/index.js')).stderr).toContain('1 saved, 0 to run');
  expect(await afterChanging('bench/node_modules/drsub/dist/auto/auto.js')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/made with drsub (\S+)\+\w{12} \(this is \1\+\w{12}\)/),
  });
});

test("the digest of drsub's code follows the bench's own part in a trial", async (context) => {
  const { copyBench, path, read, write } = workspace(context);
  copyBench();
  const digest = () => digestDrsub(pathToFileURL(path('bench/dist/execution/threads/tasks.js')).href);
  const before = await digest();
  write('bench/dist/suites/run-trial.js', `${read('bench/dist/suites/run-trial.js')}\n// changed`);
  expect(await digest()).not.toBe(before);
});
