import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

/** The path under which `npm run check` builds the site. At the root, a link that forgot it would go unseen. */
export const BASE = '/drsub/';

/** A folder with these files, until the test ends. */
export function folderOf(files) {
  const folder = mkdtempSync(join(tmpdir(), 'drsub-site-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}
