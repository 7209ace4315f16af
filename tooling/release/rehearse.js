// Installs the last commit in every supported way, and rehearses a release of it, all in a scratch folder.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { OTHER_NODES, pathWithNode } from '../scripts/nodes.js';
import { root } from '../scripts/workspace.js';
import { checkBundles } from './bundle.js';
import { makePlugin, usePlugin } from './guide.js';
import { inspect, inspectWhole } from './inspect.js';
import { constraintsAlone, fromGitWithNpm, fromGitWithPnpm, fromRegistry, linked } from './installs.js';
import { packParts, packWhole, version as applyChangesets } from './pack.js';
import { checkTypes, createProject, exercise } from './project.js';
import { startRegistry } from './registry.js';
import { npmInstall, pnpmAdd, run } from './run.js';

const scratch = mkdtempSync(join(tmpdir(), 'drsub-release-'));
const at = (name) => join(scratch, name);
const clone = at('clone');

// The first build starts from nothing, and the installs from git reuse what it compiled.
process.env.TURBO_CACHE_DIR = at('turbo');

/** Says how a job went. A failure sets the exit status, and lets the jobs beside it finish. */
async function step(title, job) {
  const started = performance.now();
  try {
    await job();
    console.log(`ok      ${title} (${Math.round((performance.now() - started) / 1000)} s)`);
    return true;
  } catch (error) {
    console.log(`FAILED  ${title}\n${error.message}`);
    process.exitCode = 1;
    return false;
  }
}

async function fromTarball({ tarball, manifest: { version } }) {
  const made = at('plugin');
  await step('make a plugin package as the guide says', () => makePlugin(made, { install: npmInstall, tarball }));
  for (const [manager, install] of Object.entries({ npm: npmInstall, pnpm: pnpmAdd })) {
    await step(`install the tarball with ${manager}, and the plugin beside it`, async () => {
      await install(createProject(at(manager)), '--ignore-scripts', tarball);
      await usePlugin(at(manager), { install, made });
    });
  }
  await step('use the install', () => exercise(at('pnpm'), { version }));
  await step('compile against its types', () => checkTypes(at('pnpm')));
  await step('bundle it for a browser', () => checkBundles(at('pnpm')));
  for (const [major, PATH] of otherNodes) {
    await step(`use it on Node ${major}`, () => exercise(at('npm'), { version, PATH }));
  }
}

async function fromGit(whole) {
  await step('install from git with npm', () => fromGitWithNpm(at('git-npm'), { clone, whole }));
  await step('install from git with pnpm', () => fromGitWithPnpm(at('git-pnpm'), { clone, whole }));
}

async function throughRegistry() {
  const registry = await startRegistry(at('registry'));
  let version, parts;
  const published = await step('version the parts, and publish them on loopback', async () => {
    version = await applyChangesets(clone);
    parts = await packParts(clone, at('parts'));
    await Promise.all(parts.map(registry.publish));
  });
  if (published) {
    await step('install from the registry', () => fromRegistry(at('published'), { registry, version }));
    await step('install @drsub/constraints alone', () => constraintsAlone(at('alone'), { registry }));
  }
  registry.close();
  return parts ?? [];
}

const otherNodes = OTHER_NODES.map((major) => [major, pathWithNode(major)]);

let whole;
await step('link a fresh clone, and pack it', async () => {
  await run(scratch, 'git', 'clone', '--quiet', root, clone);
  const checkLink = await linked(at('link'), { clone });
  whole = await packWhole(clone, at('whole'));
  await checkLink();
});
if (whole) {
  const [parts] = await Promise.all([throughRegistry(), fromTarball(whole), fromGit(whole)]);
  // Last, since it would keep this thread from serving the registry.
  await step('publint, attw and contents', () => Promise.all([inspectWhole(whole), inspect(parts)]));
}

if (process.exitCode) console.log(`The projects are kept in ${scratch}.`);
else rmSync(scratch, { recursive: true });
