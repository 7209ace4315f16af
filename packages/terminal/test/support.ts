import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

const BUILT = new URL('../dist/node.js', import.meta.url);

/** A folder of text files that lasts as long as the test. */
export function folder(files = {}) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'drsub-terminal-')));
  onTestFinished(() => rmSync(home, { recursive: true }));
  for (const name of Object.keys(files)) {
    mkdirSync(dirname(join(home, name)), { recursive: true });
    writeFileSync(join(home, name), files[name]);
  }
  return home;
}

/** Runs a script in a Node of its own, with the built package as `terminal`: for signals, streams and Node's loader. */
export function script(source, options = {}) {
  const args = ['--input-type=module', '--eval', `import * as terminal from '${BUILT}';\n${source}`];
  const child = spawn(process.execPath, args, options);
  onTestFinished(() => void child.kill('SIGKILL'));
  const closed = new Promise((resolve) => child.on('close', (status, signal) => resolve(status ?? signal)));
  const read = (stream) => (stream ? text(stream).catch(() => '') : '');
  const ended = Promise.all([closed, read(child.stdout), read(child.stderr)]);
  return { child, ended: ended.then(([status, stdout, stderr]) => ({ status, stdout, stderr })) };
}
