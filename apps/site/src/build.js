import { execSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vitepress';
import { writeApi } from './api/write.js';
import { sidebarOf } from './contents.js';
import { app, dist, docs, playground, source } from './paths.js';

/** Writes the whole site to `dist`, to be served under the path `base`. */
export async function buildSite(base) {
  if (!/^\/([\w.~-]+\/)*$/.test(base)) throw new Error(`The base must be a path such as /drsub/, not ${base}.`);
  // Faults in the contents show before the slow steps.
  sidebarOf(docs);
  rmSync(source, { recursive: true, force: true });
  cpSync(docs, source, { recursive: true });
  await writeApi();
  // VitePress loads its configuration by itself, and takes no arguments for it.
  process.env.SITE_BASE = base;
  await build(app);
  execSync('npm run --silent bundle -- --logLevel warn', { cwd: playground, stdio: 'inherit' });
  cpSync(join(playground, 'dist'), join(dist, 'playground'), { recursive: true });
}
