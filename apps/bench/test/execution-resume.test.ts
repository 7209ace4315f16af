import { expect, test } from 'vitest';
import { workspace } from './command.ts';

test('after Ctrl-C and after kill -9 the same command keeps what was finished', async (context) => {
  const { start, bench, write, remove, saved, numbers } = workspace(context);
  const line = 'run a.json b.json c.json --plugin plugin.js --workers 1 --out';
  await bench(`${line} unbroken`);

  for (const [held, signal, status, finished] of [
    ['b.do', 'SIGINT', 130, 2],
    ['a.do', 'SIGKILL', null, 4],
  ]) {
    write(held, 'hold');
    const run = start(`${line} out`);
    await run.says('holding');
    expect((await run.stop(signal)).status).toBe(status);
    expect(Object.keys(saved('out'))).toHaveLength(finished);
    remove(held);
  }
  const before = saved('out');
  expect((await bench(`${line} out`)).stderr).toContain('4 saved, 2 to run');
  expect(saved('out')).toMatchObject(before);
  expect(numbers('out')).toEqual(numbers('unbroken'));
});

test('a folder grows by trials and by suites, refuses other settings, and is enough for a report', async (context) => {
  const { bench, write, read, remove, saved, numbers } = workspace(context);
  const rest = '--plugin plugin.js --workers 1 --out out';
  await Promise.all([bench(`run b.json ${rest}`), bench(`run b.json ${rest}`)]);
  expect((await bench(`run a.json b.json --trials 3 ${rest}`)).stderr).toContain('2 saved, 4 to run');
  expect(numbers('out').map(({ id }) => id)).toEqual(['b', 'a']);

  const [before, page] = [saved('out'), read('out/report.html')];
  write('slope.js', 'export const slope = 3;');
  expect((await bench(`run c.json a.json ${rest}`, 2)).stderr).toMatch(/a made with other plugin code.*another --out/);
  expect(saved('out')).toEqual(before);

  ['plugin.js', 'a.json', 'b.json', 'out/report.html'].forEach(remove);
  await bench('report out');
  expect(read('out/report.html')).toBe(page);
});
