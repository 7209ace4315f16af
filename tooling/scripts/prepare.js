// Package managers run this script before they pack the repository, and when they install it from git.
import { realpathSync } from 'node:fs';
import { installAndBuild } from './build.js';
import { readManifest, root } from './workspace.js';

const { npm_config_global: global, npm_config_location: location, npm_config_cache: cache } = process.env;

// npm would report success, and leave a link to this clone, which lies in its cache and is about to be deleted.
if ((global === 'true' || location === 'global') && cache && root.startsWith(realpathSync(cache))) {
  console.error(`npm cannot install drsub globally from git. With the same URL, type:
  npm pack URL
  npm install --global ./drsub-${readManifest(root).version}.tgz`);
  process.exit(1);
}

installAndBuild('package');
