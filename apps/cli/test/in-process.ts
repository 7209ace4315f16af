// The command from source, in this process: for what flags and files mean, at a tenth of the cost of a launch. The
// bundle, the working thread, signals and plugin modules need command.ts.
import { Readable } from 'node:stream';
import { expect, vi } from 'vitest';
import { dispatch } from '../src/dispatch.ts';
import { attempt } from '../src/thread/attempt.ts';
import { root } from './command.ts';

/** One call at a time, since it borrows the process's folder and streams. */
export async function drsub(args, { input = '', cwd = root } = {}) {
  let stderr = '';
  const before = process.cwd();
  const spies = [
    vi.spyOn(process, 'stdin', 'get').mockReturnValue(Readable.from([Buffer.from(input)])),
    vi.spyOn(process.stderr, 'write').mockImplementation((text) => Boolean((stderr += text))),
  ];
  const tell = (news) => 'line' in news && process.stderr.write(`${news.line}\n`);
  process.chdir(cwd);
  try {
    const perform = (request) => attempt(structuredClone(request), tell, new AbortController().signal);
    const { status, output, message } = await dispatch(args, perform);
    return { status, stdout: output ? `${output}\n` : '', stderr: stderr + (message ? `${message}\n` : '') };
  } catch (error) {
    if (error.name !== 'CommanderError') throw error;
    return { status: 2, stdout: '', stderr };
  } finally {
    process.chdir(before);
    for (const spy of spies) spy.mockRestore();
  }
}

/** The JSON result of a run that must succeed. */
export async function json(args, options?) {
  const { status, stdout, stderr } = await drsub([...args, '--json'], options);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

export const solveHere = (problem) =>
  drsub(['solve', '-', '--json'], { input: typeof problem === 'string' ? problem : JSON.stringify(problem) });
