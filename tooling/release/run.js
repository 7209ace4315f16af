import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { readManifest, root } from '../scripts/workspace.js';

/** Under `npm run`, these variables would point a child npm back at the checkout. */
const ofParent = /^npm_(package_|lifecycle_|config_local_prefix$)/;
const inherited = () => Object.fromEntries(Object.entries(process.env).filter(([name]) => !ofParent.test(name)));

const QUICK = { npm_config_prefer_offline: 'true', npm_config_audit: 'false' };

/** `run`, with these variables added. */
export const runWith =
  (variables) =>
  async (cwd, program, ...args) => {
    const env = { ...inherited(), ...QUICK, ...variables };
    try {
      return (await promisify(execFile)(program, args, { cwd, env, maxBuffer: 2 ** 26, timeout: 600_000 })).stdout;
    } catch (error) {
      throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
    }
  };

/** A program's standard output. It rejects, with all that the program printed, unless the status is 0. */
export const run = runWith({});

export const pnpm = (cwd, ...args) => run(cwd, 'npx', '--yes', readManifest(root).packageManager, ...args);

export const npmInstall = (cwd, ...args) => run(cwd, 'npm', 'install', ...args);

/** Without hoisting, a package finds only what it declares. */
export const pnpmAdd = (cwd, ...args) => pnpm(cwd, 'add', '--config.hoist=false', ...args);
