import { spawnSync } from 'node:child_process';
import { assemble } from './assemble.js';
import { publishedPackages, readManifest, root } from './workspace.js';

/**
 * A package manager hands its settings to the scripts that it runs. Those that say how to reach the registry hold here
 * too. The rest, such as `global` or `dry-run`, are about the install that called us.
 */
const isForeign = (name) =>
  /^p?npm_config_/i.test(name) &&
  !/registry|auth|proxy|cert|_ca(file)?$|ssl|fetch|offline|cache|store|config$/i.test(name);

const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isForeign(name)));

function pnpm(command) {
  const { status } = spawnSync(`npx --yes ${readManifest(root).packageManager} ${command}`, {
    cwd: root,
    shell: true,
    stdio: ['ignore', process.stderr, process.stderr],
    env: { ...env, TURBO_TELEMETRY_DISABLED: '1' },
  });
  if (status !== 0) process.exit(status ?? 1);
}

/** The workspace's projects that each purpose needs. The release tools and the site's are many, and few runs use them. */
const FILTERS = {
  package: ['.', ...publishedPackages().map(({ manifest }) => manifest.name)],
  tests: ['!@drsub/release', '!@drsub/site'],
  all: ['*'],
};

/**
 * Installs and builds the workspace with nothing but Node and npm. It writes to standard error only, so that standard
 * output stays free for the command that follows.
 */
export function installAndBuild(purpose) {
  const filters = FILTERS[purpose].map((filter) => `--filter "${filter}"`).join(' ');
  const quietly = '--prefer-offline --loglevel=error --config.confirmModulesPurge=false';
  // The root's `prepare` script would lead back here.
  pnpm(`install ${filters} --frozen-lockfile --prod=false --ignore-scripts ${quietly}`);
  pnpm('exec turbo run build --ui=stream');
  assemble();
}
