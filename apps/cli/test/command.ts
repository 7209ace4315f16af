import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';

const built = fileURLToPath(new URL('../bin/drsub.js', import.meta.url));
export const root = fileURLToPath(new URL('../../..', import.meta.url));

/** Starts the built command. Every ending is checked for a stack trace. */
export function start(args, cwd = root, bin = built) {
  const child = spawn(process.execPath, [bin, ...args], { cwd });
  onTestFinished(() => void child.kill('SIGKILL'));
  const seen = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (seen[name] += text));
  const ended = new Promise((resolve) => child.on('close', resolve)).then((status) => {
    expect(seen.stderr).not.toMatch(/^\s+at /m);
    return { status, ...seen };
  });
  const says = (text) =>
    new Promise((resolve) => child.stderr.on('data', () => seen.stderr.includes(text) && resolve(undefined)));
  return { child, ended, says };
}

export function drsub(args, { input = '', cwd = root, bin = built } = {}) {
  const { child, ended } = start(args, cwd, bin);
  child.stdin.end(input);
  return ended;
}

/** The JSON result of a run that must succeed. */
export async function json(args, options?) {
  const { status, stdout, stderr } = await drsub([...args, '--json'], options);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** A folder of files that lasts as long as the test. */
export function folder(files) {
  const path = mkdtempSync(join(tmpdir(), 'drsub-'));
  onTestFinished(() => rmSync(path, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    const raw = typeof content === 'string' || Buffer.isBuffer(content);
    writeFileSync(join(path, name), raw ? content : JSON.stringify(content));
  }
  return path;
}

/** A module whose plugin `mine` is x₀ + 2x₁, after running `onValue`. */
export const objectiveModule = (onValue = '') => `
  let calls = 0;
  export default {
    kind: 'objective', name: 'mine', description: 'A plane.',
    create: () => ({ dimension: 2, monotone: true, value(x) { calls++; ${onValue}; return x[0] + 2 * x[1]; } }),
  };`;
