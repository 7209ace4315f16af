import { spawn } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const built = (part) => fileURLToPath(new URL(`../${part}`, import.meta.url));

/** A plane that, well into a trial, does what the file `<name>.do` says. It stays busy until the file is removed. */
const PLUGIN = `
  import { existsSync, readFileSync, writeSync } from 'node:fs';
  import { slope } from './slope.js';
  const deeds = {
    throw() { throw new Error('no \\x1b[31mluck'); },
    exit() { process.exit(7); },
    hoard() { for (const heap = []; ; ) heap.push(new Array(1e5).fill(0.5)); },
    gulp() { for (const heap = []; ; ) heap.push('x'.repeat(3e8).toUpperCase()); },
    kill() { process.kill(process.pid, 'SIGKILL'); },
    print() { for (let line = 0; line < 100; line++) console.log('chatter'); },
    hold(file) {
      writeSync(2, 'holding in ' + process.pid + '\\n');
      while (existsSync(file)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    },
  };
  export default ['a', 'b', 'c', 'd'].map((name) => ({
    kind: 'objective', name, description: 'A plane.',
    create() {
      let calls = 0;
      return {
        dimension: 2, monotone: true,
        gradient(x, out) {
          const file = name + '.do';
          if (++calls === 20 && existsSync(file)) deeds[readFileSync(file, 'utf8')](file);
          out.set([1, slope]);
          return out;
        },
        value: (x) => x[0] + slope * x[1],
      };
    },
  }));`;

/** Noisy and slow to settle, so that every trial has its own numbers. */
export const suite = (id, changes = {}) => ({
  version: 1,
  id,
  trials: 2,
  problem: { objective: id, constraint: { type: 'cardinality', k: 1 }, oracle: { type: 'gaussian-noise', sigma: 1 } },
  methods: [{ label: 'GA', algorithm: { type: 'ga', iterations: 30, step: { type: 'inverse-sqrt', scale: 0.01 } } }],
  ...changes,
});

/** A folder with the suites a to d, from cheapest to dearest, and the built command to run in it. */
export function workspace({ expect, onTestFinished }, command = built('bin/drsub-bench.js')) {
  const cwd = mkdtempSync(join(tmpdir(), 'drsub-bench-'));
  onTestFinished(() => rmSync(cwd, { recursive: true, maxRetries: 5 }));
  const path = (...parts) => join(cwd, ...parts);
  const read = (name) => readFileSync(path(name), 'utf8');
  const write = (name, content) =>
    writeFileSync(path(name), typeof content === 'string' ? content : JSON.stringify(content));
  write('package.json', { type: 'module' });
  write('plugin.js', PLUGIN);
  write('slope.js', 'export const slope = 2;');
  [...'abcd'].forEach((id, i) => write(`${id}.json`, suite(id, { cost: i + 1 })));

  /** Every ending is checked for a stack trace. */
  function start(line, nodeFlags = [], { bin = command, env, detached } = {}) {
    const options = { cwd, detached, env: { ...process.env, ...env } };
    const child = spawn(process.execPath, [...nodeFlags, bin, ...line.split(' ')], options);
    onTestFinished(() => void child.kill('SIGKILL'));
    const seen = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (seen[name] += text));
    const ended = new Promise((resolve) => child.on('close', resolve)).then((status) => {
      expect(seen.stderr).not.toMatch(/^\s+at /m);
      return { status, ...seen };
    });
    const says = (text) =>
      new Promise((resolve, reject) => {
        const look = () => seen.stderr.includes(text) && resolve(undefined);
        child.stderr.on('data', look);
        look();
        ended.then(() => reject(new Error(`It ended without saying "${text}":\n${seen.stderr}`)), reject);
      });
    const stop = (signal) => (child.kill(signal), ended);
    return { ended, says, stop, seen, pid: child.pid };
  }

  async function bench(line, status = 0, nodeFlags = []) {
    const ending = await start(line, nodeFlags).ended;
    expect(ending.status, ending.stderr).toBe(status);
    return ending;
  }

  /** The saved trials, by path. Each holds its timings, so one that is run again differs. */
  const saved = (out) =>
    Object.fromEntries(
      readdirSync(path(out), { recursive: true })
        .filter((name) => name.includes('trial-'))
        .map((name) => [join(out, name), read(join(out, name))]),
    );

  /** results.json without its timings. */
  const numbers = (out) =>
    JSON.parse(read(`${out}/results.json`), (key, value) => (/seconds/i.test(key) ? undefined : value)).suites;

  /** A copy of the built command in bench/, which a test may change. It lacks the packages `without`. */
  function copyBench(without = []) {
    for (const part of ['bin', 'dist', 'package.json']) cpSync(built(part), path('bench', part), { recursive: true });
    mkdirSync(path('bench/node_modules'));
    for (const name of readdirSync(built('node_modules')).filter((name) => !without.includes(name))) {
      symlinkSync(built(`node_modules/${name}`), path('bench/node_modules', name), 'junction');
    }
    return path('bench/bin/drsub-bench.js');
  }

  const remove = (name) => rmSync(path(name), { recursive: true });
  return { path, read, write, remove, start, bench, saved, numbers, copyBench };
}
