// Package managers read a git dependency's package.json as committed, before any script has run. So the root repeats
// what the published packages need and offer. This writes that, or with --check compares it.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { inLib, mapTarget, placeOf, readLayout } from './layout.js';
import { isOurs, readManifest, root } from './workspace.js';

const { catalog } = parse(readFileSync(join(root, 'pnpm-workspace.yaml'), 'utf8'));
const { parts, library, documents, entries, commands } = readLayout();

function thirdParty(field) {
  const ranges = new Map();
  for (const { manifest } of parts) {
    for (const [name, written] of Object.entries(manifest[field] ?? {})) {
      if (isOurs(name)) continue;
      const range = written === 'catalog:' ? catalog[name] : written;
      if ((ranges.get(name) ?? range) !== range) {
        throw new Error(`${manifest.name} wants ${name} ${range}, and another package wants ${ranges.get(name)}.`);
      }
      ranges.set(name, range);
    }
  }
  return Object.fromEntries([...ranges].sort(([a], [b]) => (a < b ? -1 : 1)));
}

const exported = ({ subpath, target, name }) => [
  subpath,
  mapTarget(target, (file, condition) => inLib(condition === 'types' ? placeOf(library, file) : `${name}.js`)),
];

const manifest = {
  ...readManifest(root),
  version: library.manifest.version,
  bin: Object.fromEntries(commands.map(({ name }) => [name, `lib/${name}.js`])),
  exports: Object.fromEntries([...entries.map(exported), ...documents.map((file) => [file, file])]),
  // Some bundlers ask the nearest package.json, and some the one at the top.
  sideEffects: parts.flatMap((part) => (part.manifest.sideEffects || []).map((file) => inLib(placeOf(part, file)))),
  dependencies: thirdParty('dependencies'),
  optionalDependencies: thirdParty('optionalDependencies'),
};

const wanted = new Map([
  ['package.json', `${JSON.stringify(manifest, null, 2)}\n`],
  ...entries.map(({ name }) => [`lib/${name}.js`, `export * from '#${name}';\n`]),
  ...commands.map(({ name }) => [`lib/${name}.js`, `#!/usr/bin/env node\nimport '#${name}';\n`]),
]);

const read = (file) => (existsSync(join(root, file)) ? readFileSync(join(root, file), 'utf8') : undefined);
const present = readdirSync(join(root, 'lib'))
  .filter((name) => name.endsWith('.js') && name !== 'unbuilt.js')
  .map((name) => `lib/${name}`);
const stale = [...new Set([...wanted.keys(), ...present])].filter((file) => read(file) !== wanted.get(file));

if (!process.argv.includes('--check')) {
  for (const file of stale) {
    const text = wanted.get(file);
    if (text === undefined) rmSync(join(root, file));
    else writeFileSync(join(root, file), text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  }
} else if (stale.length > 0) {
  console.error(`Out of date: ${stale.join(', ')}. Run \`npm run sync-dependencies\`, then \`pnpm install\`.`);
  process.exitCode = 1;
}
