import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from './command.ts';

test('built-in suites run at the small size and get their figures', async (context) => {
  const { bench, numbers, path } = workspace(context);
  const all = JSON.parse((await bench('list --json')).stdout).map(({ id }) => id);
  expect(all).toHaveLength(24);
  const ids = ['offline-movies', 'online-movies', 'minimax'].map((start) => all.find((id) => id.startsWith(start)));
  await bench(`run ${ids.join(' ')} --small --trials 1 --workers 1 --out out`);
  expect(numbers('out').map(({ id }) => id)).toEqual(ids);
  for (const { methods } of numbers('out')) {
    expect(methods).not.toHaveLength(0);
    for (const { final } of methods) expect(final.mean).toBeTypeOf('number');
  }
  for (const id of ids) expect(existsSync(path('out/figures', `${id}.svg`))).toBe(true);
});

test('list names a group, and refuses one that there is not', async (context) => {
  const { bench } = workspace(context);
  expect((await bench('list why')).stdout).toMatch(/^why-offline-trap-monotone-origin /);
  expect((await bench('list whence', 2)).stderr).toContain('paper, why, beside');
});

test("one process and two give the same numbers, and a plugin's printing stays out of them", async (context) => {
  const { bench, numbers, write } = workspace(context);
  write('a.do', 'print');
  const run = (n) => bench(`run a.json b.json --plugin plugin.js --trials 3 --json --workers ${n} --out out${n}`);
  const [one, two] = await Promise.all([run(1), run(2)]);
  expect(two.stdout).toBe(one.stdout);
  expect(numbers('out2')).toEqual(numbers('out1'));
  expect(new Set(JSON.parse(one.stdout).suites[0].trials.map(({ methods }) => methods[0].final)).size).toBe(3);
  expect(one.stderr.match(/chatter\n/g).length % 100).toBe(0);
});

test('a throw, an exit and a full heap each fail only their trial, and the next run tries them again', async (context) => {
  const { bench, write, remove, saved } = workspace(context);
  const deeds = { 'b.do': 'throw', 'c.do': 'exit', 'd.do': 'hoard' };
  for (const [file, deed] of Object.entries(deeds)) write(file, deed);
  const line = 'run a.json b.json c.json d.json --plugin plugin.js --trials 1 --workers 1 --out out --json';
  const { stderr, stdout } = await bench(line, 1, ['--max-old-space-size=128']);
  expect(stderr).toMatch(
    /d, trial 0: out of memory[^]*c, trial 0: .*process\.exit\(7\)[^]*b, trial 0: .*no \\u001b\[31mluck/,
  );
  expect(JSON.parse(stdout).failures.map(({ suite }) => suite)).toEqual(['b', 'c', 'd']);
  expect(Object.keys(saved('out'))).toEqual([expect.stringContaining('saved/a/')]);

  Object.keys(deeds).forEach(remove);
  const again = await bench(line);
  expect(again.stderr).toContain('1 saved, 3 to run');
  expect(JSON.parse(again.stdout).failures).toEqual([]);
});

test.for([
  ['run --workers 0', 'at least 1'],
  ['run a.json --plugin absent.js', 'absent.js: cannot be loaded'],
  ['run a.json --plugin plugin.js --out b.json', 'a file stands where a folder is needed'],
  ['run --redis redis://:hunter2@127.0.0.1:x', '--redis must be'],
  ['run --reddis=redis://:hunter2@127.0.0.1', 'unknown option'],
  ['run redis://:hunter2@127.0.0.1', '***'],
  ['run --reddis=redis://127.0.0.1?password=hunter2', 'unknown option'],
  ['report .', 'holds no saved results'],
])('%s is bad input', async ([line, message], context) => {
  const { stderr, stdout } = await workspace(context).bench(line, 2);
  expect(stderr).toContain(message);
  expect(stderr).not.toContain('hunter2');
  expect(stdout).toBe('');
});

test('only --redis needs the queue packages', async (context) => {
  const { bench, copyBench } = workspace(context, 'bench/bin/drsub-bench.js');
  copyBench(['bullmq', 'ioredis']);
  await bench('run a.json --plugin plugin.js --workers 1');
  expect((await bench('worker --redis redis://127.0.0.1:1', 2)).stderr).toContain('npm install bullmq ioredis');
});
