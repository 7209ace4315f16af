import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const sample = (name) => fileURLToPath(new URL(`training/${name}`, import.meta.url));
const ignore = () => undefined;

/** V8 compiles a function at its first call, so small jobs are run first, and all that they compiled is saved. */
export async function saveBytecode(dir) {
  const { cacheOf, chunkLoader, compile } = createRequire(import.meta.url)(join(dir, 'chunks.cjs'));
  const scripts = new Map();
  const load = chunkLoader(dir, (file) => {
    // Only Node's own loader can give a chunk `import()`.
    if (/\bimport\(/.test(readFileSync(file, 'utf8'))) return undefined;
    return scripts.set(file, compile(file)).get(file);
  });

  await load('./main.cjs').main(['--version']);
  const { attempt } = load('./worker.cjs');
  const jobs = [
    { job: 'solve', file: sample('problem.json') },
    { job: 'select', file: sample('ratings.csv'), k: 2 },
  ];
  for (const job of jobs) {
    const { status, message } = await attempt(job, ignore, new AbortController().signal);
    if (status !== 0) throw new Error(message);
  }
  for (const [file, script] of scripts) writeFileSync(cacheOf(file), script.createCachedData());
}
