import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { root } from './read.js';

export const BINS = { drsub: 'apps/cli/bin/drsub.js', 'drsub-bench': 'apps/bench/bin/drsub-bench.js' };

const COMMAND = /^(echo '[^']*' \| )?(npx )?(drsub-bench|drsub|node|python3|npm start --)(?= |$)/;

/** A sample that calls npx itself must find the command in its project, and never ask a registry. */
const OFFLINE = { npm_config_offline: 'true', npm_config_update_notifier: 'false' };

const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;

/** Runs one line, and returns its standard output. */
export async function runCommand(line, { folder, isEmpty, python }, status = 0) {
  assert.match(line, COMMAND, `"${line}" is not a command that CI runs: mark it with skip or skip-lines`);
  const command = line.replace(COMMAND, (_, input = '', npx, name) => {
    const program = { node: process.execPath, python3: python }[name];
    assert.ok(program || npx || !isEmpty, `the reader has no command "${name}": write "npx drsub"`);
    return (
      input + (program ? [program] : [process.execPath, join(root, BINS[name] ?? BINS.drsub)]).map(quoted).join(' ')
    );
  });
  const options = { cwd: folder, env: { ...process.env, ...OFFLINE }, timeout: 60_000 };
  const { ended, stdout, stderr } = await new Promise((resolve) => {
    const child = execFile('sh', ['-c', command], options, (_, stdout, stderr) =>
      resolve({ ended: child.exitCode, stdout, stderr }),
    );
    child.stdin.end();
  });
  assert.equal(ended, status, `"${line}" ended with the status ${ended}:\n${stderr}${stdout}`);
  return stdout;
}

/** The lines of a block that CI runs. */
export function commandsOf({ language, text, marks }) {
  if (language !== 'sh' || 'skip' in marks) return [];
  const skipped = marks['skip-lines']?.split(/, */) ?? [];
  return text
    .replaceAll('\\\n', '')
    .split('\n')
    .filter((line) => !/^\s*(#|$)/.test(line) && !skipped.some((start) => line.startsWith(start)));
}

/** The file that a line runs as a script, if it does. */
export const scriptOf = (line) => /^(?:node|python3) ([^\s-]\S*)/.exec(line)?.[1];

export async function runShell(block, place) {
  const lines = commandsOf(block);
  assert.ok(lines.length > 0, 'no line is left to run: mark the block with skip');
  let printed = '';
  for (const line of lines) {
    const output = await runCommand(line, place, Number(block.marks.status ?? 0));
    place.waiting.get(scriptOf(line))?.(output.replace(/\n$/, ''));
    place.waiting.delete(scriptOf(line));
    printed += output;
  }
  return printed;
}
