import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { isPart, problemFaults } from '../validate.js';
import { runCommand } from './shell.js';

/** Solves a problem, runs a suite or validates a part, unless the page has a use of its own for the file. */
export async function runJson({ text, file }, place) {
  const { scratch, folder, path, isUsed } = place;
  const value = JSON.parse(text);
  const isProblem = 'objective' in value && 'constraint' in value;
  if (isProblem) assert.deepEqual(problemFaults(value), []);
  if (isUsed) return;
  if (isProblem) {
    writeFileSync(`${path}.mjs`, `import { solve } from 'drsub';\nawait solve(${text});`);
    await scratch.run(`${path}.mjs`, folder);
  } else if ('id' in value && 'methods' in value) {
    writeFileSync(path, text);
    await runCommand(`npx drsub-bench run ${basename(path)} --small --trials 1 --workers 1`, place);
  } else if (file === undefined) {
    assert.ok(isPart(value), 'this is no problem, suite or built-in part: give it a title, or mark it with skip');
  }
}
