// Applies the changesets. Users install one package, so there is one changelog, at the root.
import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { publishedPackages, root } from '../scripts/workspace.js';

const node = (...args) => execFileSync(process.execPath, args, { cwd: root, stdio: 'inherit' });
const changelogIn = (folder) => join(root, folder, 'CHANGELOG.md');

for (const name of readdirSync(join(root, '.changeset')).filter((name) => name.endsWith('.md'))) {
  if (!/^['"]?drsub['"]?: /m.test(readFileSync(join(root, '.changeset', name), 'utf8'))) {
    throw new Error(`.changeset/${name} must name the package drsub, or the changelog would leave it out.`);
  }
}

if (existsSync(changelogIn('.'))) copyFileSync(changelogIn('.'), changelogIn('packages/drsub'));
try {
  node('node_modules/@changesets/cli/bin.js', 'version');
  copyFileSync(changelogIn('packages/drsub'), changelogIn('.'));
} finally {
  for (const { folder } of publishedPackages()) rmSync(join(folder, 'CHANGELOG.md'), { force: true });
}
node('tooling/scripts/sync-dependencies.js');
