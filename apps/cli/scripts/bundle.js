// Bundles the command, since finding and compiling hundreds of modules takes longer than a small job. What only some
// jobs need is behind an `import()` in the source, and so in a chunk of its own.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';
import { licencesOf } from './licences.js';

const cwd = fileURLToPath(new URL('..', import.meta.url));
const dir = join(cwd, 'dist');

const { output } = await build({
  cwd,
  input: { main: 'src/main.ts', worker: 'src/thread/worker.ts' },
  platform: 'node',
  // linkedom tries for this optional package, and does without it.
  external: ['canvas'],
  resolve: { conditionNames: ['@drsub/source', 'node', 'import', 'default'], mainFields: ['module', 'main'] },
  // Errors are recognised by their names.
  output: { dir, cleanDir: true, comments: false, keepNames: true },
});
writeFileSync(join(dir, 'LICENSES.txt'), licencesOf(output.flatMap(({ moduleIds }) => moduleIds)));
