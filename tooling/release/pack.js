import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { publishedPackages, readManifest } from '../scripts/workspace.js';
import { pnpm, run } from './run.js';

/** A package's `tarball` in `destination`, the `folder` it is unpacked in, and its `manifest` there. */
async function unpack(destination, { name, version }) {
  const folder = join(destination, `${name.replace('@', '').replace('/', '-')}-${version}`);
  mkdirSync(folder);
  await run(folder, 'tar', '-xzf', `${folder}.tgz`, '--strip-components=1');
  return { tarball: `${folder}.tgz`, folder, manifest: readManifest(folder) };
}

/** Packs a fresh clone as one package, which must change no file of git's and install no tool that it does not need. */
export async function packWhole(clone, destination) {
  mkdirSync(destination);
  await run(clone, 'npm', 'pack', '--pack-destination', destination);
  assert.equal(await run(clone, 'git', 'status', '--porcelain'), '');
  for (const project of ['tooling/release', 'apps/site', 'apps/playground']) {
    assert.ok(!existsSync(join(clone, project, 'node_modules')), `${project} was installed`);
  }
  await assert.rejects(pnpm(clone, '--filter=drsub', 'pack'), /type `npm pack`/);
  return unpack(destination, readManifest(clone));
}

const majorOf = (version) => Number.parseInt(version, 10);

/** Applies the changesets and one more. They must give one version, and a new major only if one asks for it. */
export async function version(clone) {
  const before = readManifest(clone).version;
  writeFileSync(join(clone, '.changeset/rehearsal.md'), "---\n'drsub': minor\n---\n\nA rehearsal.\n");
  const changesets = readdirSync(join(clone, '.changeset')).map((name) => join(clone, '.changeset', name));
  const major = changesets.some((file) => /^['"].+['"]: major$/m.test(readFileSync(file, 'utf8')));

  await run(clone, 'node', 'tooling/release/version.js');

  const after = readManifest(clone).version;
  for (const { manifest } of publishedPackages(clone)) assert.equal(manifest.version, after, manifest.name);
  assert.equal(majorOf(after), majorOf(before) + Number(major), `${before} should not lead to ${after}`);
  assert.match(
    readFileSync(join(clone, 'CHANGELOG.md'), 'utf8'),
    new RegExp(`## ${after}.*A rehearsal.*## ${before}`, 's'),
  );
  return after;
}

/** Packs each part of a built clone, as a registry would get them. */
export async function packParts(clone, destination) {
  const parts = publishedPackages(clone);
  const filters = parts.map(({ folder }) => `--filter=./${relative(clone, folder)}`);
  await pnpm(clone, ...filters, 'pack', '--config.ignore-scripts=true', '--pack-destination', destination);
  return Promise.all(parts.map(({ manifest }) => unpack(destination, manifest)));
}
