// The ways that a user gets drsub. Each starts from an empty folder outside the checkout.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createProject, exercise } from './project.js';
import { npmInstall, pnpm, pnpmAdd, run } from './run.js';

const evaluate = (folder, program) => run(folder, 'node', '--input-type=module', '--eval', program);

/** An import, and each command. */
const uses = (folder) => [
  () => evaluate(folder, "import { select } from 'drsub'; await select({ ratings: [[1, 2]], k: 1 });"),
  ...['drsub', 'drsub-bench'].map((name) => () => run(folder, join(folder, 'node_modules/.bin', name), '--version')),
];

async function assertRuns(folder) {
  for (const use of uses(folder)) await use();
}

async function assertSaysToType(folder, line) {
  for (const use of uses(folder)) await assert.rejects(use(), new RegExp(`drsub is not built.*${line}`, 's'));
}

/** The tarball's files are put to every use, so another install need only have the same ones, and start. */
async function assertSameAs(whole, folder) {
  await run(folder, 'diff', '-rq', join(whole.folder, 'lib'), 'node_modules/drsub/lib');
  await assertRuns(folder);
}

const gitUrl = (clone) => `git+${pathToFileURL(clone)}`;

/** Links a clone that is not built. Gives the check for when it is. */
export async function linked(folder, { clone }) {
  await pnpmAdd(createProject(folder), clone);
  await assertSaysToType(folder, 'npm run setup');
  return () => assertRuns(folder);
}

export async function fromGitWithNpm(folder, { clone, whole }) {
  await npmInstall(createProject(folder), gitUrl(clone));
  await assertSameAs(whole, folder);
}

/** Makes each mistake in turn, and does what the error says. */
export async function fromGitWithPnpm(folder, { clone, whole }) {
  const refusal = await pnpmAdd(createProject(folder), gitUrl(clone)).catch(({ message }) => message);
  const [allowance] = /^onlyBuiltDependencies:\n.*\n/m.exec(refusal) ?? assert.fail(refusal);
  writeFileSync(join(folder, 'pnpm-workspace.yaml'), allowance);

  await pnpmAdd(folder, '--ignore-scripts', gitUrl(clone));
  const line = 'install --force --ignore-scripts=false';
  await assertSaysToType(folder, `pnpm ${line}`);
  await pnpm(folder, ...line.split(' '), '--config.hoist=false');
  await assertSameAs(whole, folder);
}

// Only a scope can be mapped to a registry, so the unscoped `drsub` is pinned to its address there, for all who want it.
export async function fromRegistry(folder, { registry, version }) {
  const pinned = { drsub: await registry.tarballUrl('drsub') };
  createProject(folder, { registry, dependencies: pinned, pnpm: { overrides: pinned } });
  await pnpmAdd(folder, '@drsub/cli', '@drsub/bench');
  await exercise(folder, { version });
}

export async function constraintsAlone(folder, { registry }) {
  await npmInstall(createProject(folder, { registry }), '@drsub/constraints');
  const { packages } = JSON.parse(readFileSync(join(folder, 'package-lock.json'), 'utf8'));
  const installed = Object.keys(packages).flatMap((path) => path.split('node_modules/').slice(1));
  assert.deepEqual(installed, ['@drsub/constraints', '@drsub/core', '@drsub/kernels', 'fastest-levenshtein', 'zod']);

  const program = `
    import { cardinality } from '@drsub/constraints';
    const out = new Float64Array(2);
    cardinality({ dimension: 2, k: 1 }).project(Float64Array.of(1, 1), out);
    console.log(out.join());`;
  assert.equal(await evaluate(folder, program), '0.5,0.5\n');
}
