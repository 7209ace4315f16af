import { execFile } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { preview } from 'vite';

const app = fileURLToPath(new URL('..', import.meta.url));

/** Runs a package's command in a process of its own, where the test runner's source condition cannot reach. */
export function runTool(name, bin, ...args) {
  const script = join(createRequire(import.meta.url).resolve(`${name}/package.json`), '..', bin);
  const env = { ...process.env, NODE_ENV: 'production' };
  return promisify(execFile)(process.execPath, [script, ...args], { cwd: app, env });
}

/** The kernels fall back to JavaScript without a word, so this tells the page of each one that really is called. */
const KERNEL_SPY = `{
  const { Instance } = WebAssembly, channel = new BroadcastChannel('kernels'), seen = new Set();
  const spy = ([name, kernel]) => [name, (...args) => {
    if (!seen.has(name)) seen.add(name), channel.postMessage(name);
    return kernel(...args);
  }];
  WebAssembly.Instance = function (...args) {
    return { exports: Object.fromEntries(Object.entries(new Instance(...args).exports).map(spy)) };
  };
}`;

/** Builds the page and serves it on loopback until the test ends: alone, and in a folder as the site has it. */
export async function servePlayground(context) {
  const outDir = mkdtempSync(join(tmpdir(), 'drsub-playground-'));
  context.onTestFinished(() => rmSync(outDir, { recursive: true }));
  const { stderr } = await runTool('vite', 'bin/vite.js', 'build', '--outDir', outDir);
  const assets = join(outDir, 'assets');
  const worker = join(
    assets,
    readdirSync(assets).find((name) => name.startsWith('worker')),
  );
  writeFileSync(worker, KERNEL_SPY + readFileSync(worker, 'utf8'));
  async function serveAt(base) {
    const config = { root: app, base, build: { outDir }, preview: { host: '127.0.0.1', port: 0 } };
    const server = await preview({ configFile: false, ...config });
    context.onTestFinished(() => server.close());
    return server.resolvedUrls.local[0];
  }
  return { alone: await serveAt('/'), inSite: await serveAt('/playground/'), buildLog: stderr };
}
