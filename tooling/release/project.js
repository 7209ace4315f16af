import assert from 'node:assert/strict';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { root, writeManifest } from '../scripts/workspace.js';
import { run, runWith } from './run.js';

/** An empty project. Given a registry, it takes the @drsub scope from there and all else from the machine's own. */
export function createProject(folder, { registry, ...fields } = {}) {
  mkdirSync(folder);
  writeManifest(folder, { name: 'consumer', private: true, type: 'module', ...fields });
  if (registry) writeFileSync(join(folder, '.npmrc'), `@drsub:registry=${registry.url}\n`);
  return folder;
}

const SAMPLES = [
  'examples/films/ratings.csv',
  'packages/data/test/fixtures/places-zstd.parquet',
  'packages/data/test/fixtures/places-openpyxl.xlsx',
];

/** Does a user's main jobs in a project that has drsub installed, with the `node` that is first on `PATH`. */
export async function exercise(installed, { version, PATH = process.env.PATH }) {
  const project = mkdtempSync(join(installed, 'jobs-'));
  cpSync(new URL('consumer', import.meta.url), project, { recursive: true });
  for (const sample of SAMPLES) cpSync(join(root, sample), join(project, basename(sample)));
  const start = (program, line) => runWith({ PATH })(project, program, ...line.split(' '));
  const command = (name, line) => start(join(installed, 'node_modules/.bin', name), line);

  assert.equal((await command('drsub-bench', '--version')).trim(), version);
  assert.equal((await command('drsub', '--version')).trim(), version);

  const { selection } = JSON.parse(await command('drsub', 'select ratings.csv -k 10 --json'));
  assert.equal(new Set(selection.items).size, 10);
  assert.ok(selection.value > 0.9 * selection.upperBound && selection.value <= selection.upperBound);

  // The command loads a reader only when a file needs it.
  assert.match(await command('drsub', 'select places-zstd.parquet --as features -k 1 --json'), /"items"/);

  // On the unit ball, 3x + 4y is at most 5.
  await command('drsub', 'check ./plugin.js');
  const { value } = JSON.parse(
    await command('drsub', 'solve problem.json --plugin ./plugin.js --json --plot plot.svg'),
  );
  assert.ok(Math.abs(value - 5) < 1e-3, `the plugin's problem has the value 5, not ${value}`);
  assert.match(readFileSync(join(project, 'plot.svg'), 'utf8'), /<svg/);

  await command('drsub-bench', 'run offline-trap-monotone-local --small --trials 2 --workers 2 --out bench');
  const [{ methods }] = JSON.parse(readFileSync(join(project, 'bench/results.json'), 'utf8')).suites;
  assert.ok(methods.length > 1 && methods.every(({ final }) => final.mean > 0));
  assert.match(readFileSync(join(project, 'bench/report.html'), 'utf8'), /<svg/);

  await start('node', 'library.js');
  await start('node', 'platform.js');
}

/** Compiles a user's file against the installed declarations, and checks those too. */
export async function checkTypes(project) {
  cpSync(new URL('consumer/types.ts', import.meta.url), join(project, 'types.ts'));
  const flags = '--declaration --outDir typed --strict --target es2023 --skipDefaultLibCheck types.ts';
  for (const modules of ['--module nodenext', '--module esnext --moduleResolution bundler']) {
    await run(project, join(root, 'node_modules/.bin/tsc'), ...`${modules} ${flags}`.split(' '));
  }
}
