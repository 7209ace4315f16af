// Follows "Share a plugin" to the letter, with real installs, which the manual's own test cannot make.
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { blocksOf, readPage } from '../manual/samples/read.js';
import { run } from './run.js';

const [MAKING, USING] = readPage('docs/guides/plugin-packages.md').split('\n## Use it\n');

/** Saves each file and types each line. `install` stands for `npm install`, and `real` gives the path in place of one. */
async function follow(markdown, folder, { install, real }) {
  let printed;
  for (const { language, text, file } of blocksOf(markdown)) {
    if (file) writeFileSync(join(folder, file), `${text}\n`);
    if (language !== 'sh') continue;
    for (const line of text.split('\n')) {
      const words = line.split(' ').map((word) => (word.includes('/path/to/') ? real(word) : word));
      printed = await (line.startsWith('npm install') ? install(folder, ...words.slice(2)) : run(folder, ...words));
    }
  }
  return printed.trim();
}

/** Writes, tests and packs the plugin in a new folder. */
export async function makePlugin(folder, { install, tarball }) {
  mkdirSync(folder);
  await follow(MAKING, folder, { install, real: () => tarball });
}

/** Installs the plugin that was made in `made` beside drsub, and runs it. */
export async function usePlugin(project, { install, made }) {
  const printed = await follow(USING, project, { install, real: (path) => path.replace('/path/to', made) });
  assert.ok(USING.includes(`\n// ${printed}\n`), `the guide does not show "${printed}"`);
}
