import { fork } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { root } from './read.js';
import { createTypeCheck } from './script.js';
import { BINS } from './shell.js';

/** What an install of `drsub` puts in `node_modules`, as built. npm hoists zod, with which plugins declare options. */
const INSTALLED = {
  drsub: 'packages/drsub',
  zod: 'packages/drsub/node_modules/zod',
  ...Object.fromEntries(Object.entries(BINS).map(([name, path]) => [`.bin/${name}`, path])),
};

function install(folder) {
  writeFileSync(join(folder, 'package.json'), '{ "type": "commonjs" }');
  mkdirSync(join(folder, 'node_modules/.bin'), { recursive: true });
  for (const [name, path] of Object.entries(INSTALLED))
    symlinkSync(join(root, path), join(folder, 'node_modules', name));
}

function copyExamples(folder) {
  const filter = (path) => basename(path) !== 'node_modules';
  cpSync(join(root, 'examples'), join(folder, 'examples'), { recursive: true, filter });
  cpSync(join(root, 'examples/films/ratings.csv'), join(folder, 'ratings.csv'));
}

/** Projects outside the checkout, each as `npm init -y` and an install of `drsub` leave it. */
export function createScratch() {
  const projects = mkdtempSync(join(tmpdir(), 'drsub-manual-'));
  const hosts = [];
  const idle = [];
  function takeHost() {
    if (idle.length > 0) return idle.pop();
    hosts.push(fork(new URL('host.js', import.meta.url), { execArgv: [] }));
    return hosts.at(-1);
  }
  return {
    /** A project for one page. */
    folder({ isEmpty }) {
      const folder = mkdtempSync(join(projects, 'page-'));
      install(folder);
      if (!isEmpty) copyExamples(folder);
      return folder;
    },
    /** Runs a module, and returns what it printed. */
    run(path, folder) {
      const host = takeHost();
      return new Promise((resolve, reject) => {
        const ended = (status) => reject(new Error(`the sample ended its process, with the status ${status}`));
        host.once('exit', ended).once('message', ({ output, failure }) => {
          idle.push(host.off('exit', ended));
          if (failure === undefined) resolve(output);
          else reject(new Error(failure));
        });
        host.send({ path, folder });
      });
    },
    typeErrors: createTypeCheck(),
    close() {
      for (const host of hosts) host.kill();
      rmSync(projects, { recursive: true });
    },
  };
}
