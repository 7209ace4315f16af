// fixtures/version-1/out is what the first release wrote: two finished trials and a failed one. Never make it anew.
import { cpSync, existsSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { workspace } from './command.ts';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const RESUME = 'run sample.json --out out --workers 1';

/** A copy of the sample, and today's command under the release that wrote it, or under `release`. */
function sample(context, release) {
  const space = workspace(context, 'bench/bin/drsub-bench.js');
  const { path, read, write } = space;
  cpSync(here('fixtures/version-1'), path(), { recursive: true });
  for (const part of ['bin', 'dist']) cpSync(here(`../${part}`), path('bench', part), { recursive: true });
  symlinkSync(here('../node_modules'), path('bench/node_modules'), 'junction');
  const { settings } = JSON.parse(read('out/saved/sample/suite.json')).content;
  write('bench/package.json', { type: 'module', version: release ?? settings.release });

  const files = () =>
    Object.fromEntries(
      readdirSync(path('out'), { recursive: true })
        .filter((name) => name.includes('.'))
        .map((name) => [name, read(join('out', name))]),
    );
  return { ...space, files, results: () => JSON.parse(read('out/results.json')) };
}

/** The same JSON, with each number allowed to differ in its last digits. */
const roughly = (json) =>
  JSON.parse(json, (_key, value) => (typeof value === 'number' ? expect.closeTo(value, 9) : value));

test('a later release draws the whole report from a version 1 folder', async (context) => {
  const { bench, read, remove, path, results } = sample(context, '1000.0.0');
  const [stored, columns] = [read('out/results.json'), read('out/results.csv').split('\n')[0]];
  ['out/results.json', 'out/results.csv'].forEach(remove);
  expect((await bench('report out')).stderr).toBe('warning: sample has 2 of its 3 trials\n');
  expect(results()).toMatchObject(roughly(stored));
  expect(read('out/results.csv').slice(0, columns.length)).toBe(columns);
  for (const text of ['OBGA beats OGA', 'Three rounds are enough', 'Plain.', 'trial 2, failed: out of memory']) {
    expect(read('out/report.html')).toContain(text);
  }
  expect(existsSync(path('out/figures/sample.svg'))).toBe(true);
});

test('a run resumes a version 1 folder, and does only the trial that failed', async (context) => {
  const { bench, saved, results } = sample(context);
  const before = saved('out');
  const { stderr } = await bench(RESUME);
  expect(stderr).toContain('2 saved, 1 to run');
  expect(stderr).not.toContain('warning');
  expect(saved('out')).toMatchObject(before);
  expect(results()).toMatchObject({ suites: [{ trials: 3 }], failures: [] });
});

test('a later release adds no trials to it', async (context) => {
  const { bench, files } = sample(context, '1000.0.0');
  const before = files();
  expect((await bench(RESUME, 2)).stderr).toContain('holds trials of sample made with drsub ');
  expect(files()).toEqual(before);
});

test.for(['results.json', 'suite.json', 'trial-0', 'failure-2'])(
  'a newer %s is refused, and no file changes',
  async (name, context) => {
    const { bench, files, write } = sample(context);
    const file = join(
      'out',
      Object.keys(files()).find((path) => path.includes(name)),
    );
    write(file, { version: 1000, unheardOf: 1 });
    const before = files();
    for (const line of ['report out', RESUME]) {
      expect((await bench(line, 2)).stderr).toContain(`${file}: this file has version 1000`);
    }
    expect(files()).toEqual(before);
  },
);
