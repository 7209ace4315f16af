import { dirname, isAbsolute, join } from 'node:path';
import type { Outcome } from '@drsub/terminal';
import { type Plugin, type Problem, solve } from 'drsub';
import type { SolveRequest } from '../commands/solve.ts';
import { readPlugins } from '../input/plugins.ts';
import { readProblem } from '../input/problem.ts';
import { refuse } from '../input/refuse.ts';
import type { Session } from '../thread/messages.ts';
import { runTask, type Task } from './run.ts';

/** The objective's `file` option, from a problem that has not been checked yet. */
function dataFileOf(objective: unknown, directory: string): string | undefined {
  const file = (objective as { file?: unknown } | null | undefined)?.file;
  if (typeof file !== 'string') return undefined;
  return isAbsolute(file) ? file : join(directory, file);
}

/** The problem with the flags in place of what it says itself. */
function withFlags(problem: Problem<Plugin>, { seed, effort, gap }: SolveRequest): Problem<Plugin> {
  const seeded = seed === undefined ? problem : { ...problem, seed };
  if (effort === undefined && gap === undefined) return seeded;
  const { algorithm = 'auto' } = problem;
  const written: { readonly type?: unknown } =
    typeof algorithm === 'string' ? { type: algorithm } : { ...(algorithm as object) };
  if (written.type !== 'auto')
    refuse(
      effort === undefined ? '--gap' : '--effort',
      'this is an option of "auto", and the problem names another algorithm',
    );
  return {
    ...seeded,
    algorithm: { ...written, type: 'auto', ...(effort !== undefined && { effort }), ...(gap !== undefined && { gap }) },
  };
}

async function prepare(request: SolveRequest, { signal }: Session): Promise<Task> {
  const { file, plugin } = request;
  const problem = withFlags(await readProblem(file, signal), request);
  const directory = dirname(file);
  const plugins = plugin && (await readPlugins(plugin));
  return {
    run: (options) => solve(problem, { ...options, plugins, directory }),
    dataFile: dataFileOf(problem.objective, directory),
  };
}

export function solveJob(request: SolveRequest, user: Session): Promise<Outcome> {
  return runTask((session) => prepare(request, session), request, user);
}
