import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative, sep } from 'node:path';
import { publishedPackages, readManifest, root, writeManifest } from './workspace.js';

const { beforePacking } = createRequire(import.meta.url)('../../.pnpmfile.cjs').hooks;

/** Node finds the other packages here by their own names. npm would leave out a node_modules at the top. */
const placeOf = (name) => (name === 'drsub' ? root : join(root, 'dist/node_modules', name));

/** Overwrites the checkout, built, so that its root is the `drsub` package with all the others inside it. */
export function assemble() {
  const { bin, dependencies, optionalDependencies } = readManifest(root);
  const packages = publishedPackages();

  for (const { folder, manifest } of packages) {
    const place = placeOf(manifest.name);
    mkdirSync(place, { recursive: true });
    for (const entry of manifest.files) cpSync(join(folder, entry), join(place, entry), { recursive: true });
    writeManifest(place, beforePacking(manifest));
  }

  // npm has read the root's `bin` already, so each command stays at its path and leads to its copy.
  for (const { manifest } of packages) {
    for (const [command, path] of Object.entries(manifest.bin ?? {})) {
      const stub = join(root, bin[command]);
      const target = relative(dirname(stub), join(placeOf(manifest.name), path)).replaceAll(sep, '/');
      writeFileSync(stub, `#!/usr/bin/env node\nimport('${target}');\n`);
    }
  }

  const library = readManifest(root);
  const files = [...library.files, ...Object.values(bin)];
  writeManifest(root, { ...library, bin, files, dependencies, optionalDependencies });
}
