// `npm run test:node` runs the tests that depend on the platform on other versions of Node; `-- 26` names the versions.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { OTHER_NODES, pathWithNode } from './nodes.js';
import { root } from './workspace.js';

const TESTS = [
  // Readers
  'packages/data/test/',
  'packages/drsub/test/files.test.ts',
  // WebAssembly, threads and processes
  'packages/kernels/test/',
  'packages/similarity/test/',
  'packages/terminal/test/',
  'apps/cli/test/interrupt.test.ts',
  'apps/bench/test/execution-processes.test.ts',
  // Snapshots and stored formats
  'packages/drsub/test/learner.test.ts',
  'packages/drsub/test/stored-formats.test.ts',
  'apps/bench/test/stored-formats.test.ts',
];

// Vitest would pass over a name that matches nothing.
for (const path of TESTS) assert.ok(existsSync(join(root, path)), `${path} is gone: mend the list in this script`);

for (const major of process.argv.length > 2 ? process.argv.slice(2) : OTHER_NODES) {
  console.log(`Node ${major}`);
  const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--config', 'tooling/config/vitest.js', ...TESTS];
  const env = { ...process.env, PATH: pathWithNode(major) };
  if (spawnSync('node', vitest, { cwd: root, env, stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}
