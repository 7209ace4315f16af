// fixtures/version-1/out is what the first release wrote: two finished trials and a failed one. Never make it anew.
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { reserveFolder } from '../src/execution/store/reserve.ts';
import { workspace } from './command.ts';
import { plan } from './suites-support.ts';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const RESUME = 'run sample.json --out out --workers 1';

/** A copy of the sample, and today's command under the version that wrote it, or under `release`. */
function sample(context, release) {
  const space = workspace(context, 'bench/bin/drsub-bench.js');
  const { path, read, write } = space;
  cpSync(here('fixtures/version-1'), path(), { recursive: true });
  space.copyBench();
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
  expect((await bench('report out')).stderr).toMatch(
    /^warning: sample has 2 of its 3 trials\nwarning: sample lacks the axes.*\n$/,
  );
  expect(results()).toMatchObject(roughly(stored));
  expect(read('out/results.csv').slice(0, columns.length)).toBe(columns);
  for (const text of ['OBGA beats OGA', 'Three rounds are enough', 'Plain.', 'trial 2, failed: out of memory']) {
    expect(read('out/report.html')).toContain(text);
  }
  expect(existsSync(path('out/figures/sample.svg'))).toBe(true);
});

test.for(['0.0.0', '1000.0.0'])('later code of version %s adds no trials to it', async (version, context) => {
  const { bench, files } = sample(context, version);
  const before = files();
  expect((await bench(RESUME, 2)).stderr).toContain(`sample made with drsub 0.0.0 (this is ${version}+`);
  expect(files()).toEqual(before);
});

// fixtures/first-release/out is what commit 976e8a2 wrote, indented and less its drawings. Never make it anew.
test('a folder of the first release keeps its numbers, and says which axes it lacks', async (context) => {
  const { bench, path, read, numbers } = workspace(context);
  cpSync(here('fixtures/first-release'), path(), { recursive: true });
  const [json, csv, untimed] = [read('out/results.json'), read('out/results.csv'), numbers('out')];
  const { stderr } = await bench('report out');
  expect(JSON.parse(read('out/results.json'))).toMatchObject(JSON.parse(json));
  expect(read('out/results.csv')).toBe(csv);
  for (const id of ['batches', 'minimax-attack-monotone']) {
    for (const said of [stderr, read('out/report.html')]) {
      expect(said).toContain(`${id} lacks the axes of oracle calls and seconds`);
    }
    expect(readdirSync(path('out/figures', id))).toEqual(['iterations.svg']);
    expect(read(`out/tables/${id}.tex`)).toContain('Difference & Gradients');
  }

  await bench('run batches.json minimax-attack-monotone --small --trials 2 --out again --workers 1');
  expect(numbers('again')).toMatchObject(roughly(JSON.stringify(untimed)));
});

test.for(['results.json', 'suite.json', 'trial-0', 'failure-2'])(
  'a newer %s is refused, and no file changes',
  async (name, context) => {
    const { bench, files, write, path } = sample(context);
    const file = join(
      'out',
      Object.keys(files()).find((path) => path.includes(name)),
    );
    write(file, { version: 1000, unheardOf: 1 });
    const before = files();
    const refusal = `${file}: this file has version 1000`;
    expect((await bench('report out', 2)).stderr).toContain(refusal);
    const resumed = reserveFolder(path('out'), await plan([path('sample.json')]), { settings: {} }, () => undefined);
    await expect(resumed).rejects.toMatchObject({ badInput: true, message: expect.stringContaining(refusal) });
    expect(files()).toEqual(before);
  },
);
