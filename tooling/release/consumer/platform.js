import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { select } from 'drsub';
import { readDataFile } from 'drsub/data';

const require = createRequire(import.meta.url);

for (const subpath of Object.keys(require('drsub/package.json').exports)) {
  const name = `drsub${subpath.slice(1)}`;
  assert.notDeepEqual(Object.keys(name.endsWith('.json') ? require(name) : await import(name)), [], name);
}
assert.ok(existsSync('../node_modules/drsub/problem.schema.json'), 'problem files name the schema by this path');

for (const file of ['places-zstd.parquet', 'places-openpyxl.xlsx']) {
  assert.equal((await readDataFile(file, { as: 'features' })).labels[0], 'Zürich');
}

// A selection does without a thread that fails, and says nothing.
const threads = [];
process.on('worker', (thread) => threads.push(thread.on('error', assert.ifError)));
const features = Array.from({ length: 4500 }, (_, i) => [100 * (i % 3) + Math.sin(i), Math.cos(3 * i)]);
const { selection } = await select({ features, k: 3 }, { threads: 2 });
assert.deepEqual(selection.indices.map((index) => index % 3).sort(), [0, 1, 2]);
assert.ok(threads.length > 0, 'no thread was started');
