import { dirname, isAbsolute, join } from 'node:path';
import type { Outcome } from '@drsub/terminal';
import { solve } from 'drsub';
import type { SolveRequest } from '../commands/solve.ts';
import { readPlugins } from '../input/plugins.ts';
import { readProblem } from '../input/problem.ts';
import type { Session } from '../thread/messages.ts';
import { runTask, type Task } from './run.ts';

/** The objective's `file` option, from a problem that has not been checked yet. */
function dataFileOf(objective: unknown, directory: string): string | undefined {
  const file = (objective as { file?: unknown } | null | undefined)?.file;
  if (typeof file !== 'string') return undefined;
  return isAbsolute(file) ? file : join(directory, file);
}

async function prepare({ file, plugin, seed }: SolveRequest, { signal }: Session): Promise<Task> {
  const problem = await readProblem(file, signal);
  const directory = dirname(file);
  const plugins = plugin && (await readPlugins(plugin));
  return {
    run: (options) => solve(seed === undefined ? problem : { ...problem, seed }, { ...options, plugins, directory }),
    dataFile: dataFileOf(problem.objective, directory),
  };
}

export function solveJob(request: SolveRequest, user: Session): Promise<Outcome> {
  return runTask((session) => prepare(request, session), request, user);
}
