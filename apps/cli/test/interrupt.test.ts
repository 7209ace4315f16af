// Problem files of a few bytes whose runs would not end.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { folder, root, start } from './command.ts';

const trap = (k) => ({
  objective: { type: 'monotone-trap', k },
  constraint: { type: 'cardinality', k },
  oracle: { type: 'gaussian-noise', sigma: 1 },
});

/** Starts the command as if on a terminal, and waits for the progress bar, which shows that the search has begun. */
async function searching(problem, flags = ['--json']) {
  const cwd = folder({
    'p.json': problem,
    'terminal.mjs': `process.stderr.isTTY = true;
      process.env.TERM = 'xterm';
      await import('${pathToFileURL(join(root, 'apps/cli/bin/drsub.js'))}');`,
  });
  const run = start(['solve', 'p.json', ...flags], cwd, 'terminal.mjs');
  await run.says('best');
  return run;
}

test('Ctrl-C ends a run of many steps with the best so far', async () => {
  const { child, ended } = await searching({ ...trap(2000), algorithm: { type: 'bga', iterations: 1e9 } });
  child.kill('SIGINT');
  const { status, stdout } = await ended;
  const result = JSON.parse(stdout);
  expect([status, result.status, result.x.length]).toEqual([130, 'aborted', 4001]);
  expect(result.x.reduce((sum, share) => sum + share)).toBeLessThanOrEqual(2000 + 1e-6);
});

test('Ctrl-C is heard inside a first step of a million gradients, and the missing bound is put down to it', async () => {
  const algorithm = { type: 'scg-plus-plus', iterations: 1000 };
  const { child, ended } = await searching({ ...trap(100_000), algorithm }, []);
  child.kill('SIGINT');
  const { status, stdout } = await ended;
  expect(status).toBe(130);
  expect(stdout).toContain('interrupted after 0 iterations');
  expect(stdout).toContain('none was proven before the run was interrupted');
});
