import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Worker } from 'node:worker_threads';
import { createProgram, type Outcome, runProgram, STATUS } from '@drsub/terminal';
import { addCheck } from './commands/check.ts';
import { addPlugins } from './commands/plugins.ts';
import { addSelect } from './commands/select.ts';
import { addSolve } from './commands/solve.ts';
import { runHere } from './thread/here.ts';
import type { Attempt, Run } from './thread/messages.ts';
import { supervise } from './thread/supervise.ts';

const EXAMPLES = [
  'select ratings.csv -k 5',
  'select points.csv --as features -k 20 --output chosen.csv',
  'select sites.csv --as distances --costs rents.csv --budget 5000',
  'solve problem.json --json',
];

/** Where a job runs: on a thread of its own, or on this one. */
export type Place = { readonly thread: () => Worker } | { readonly attempt: Attempt };

async function dispatch(args: readonly string[], place: Place): Promise<Outcome> {
  let outcome: Outcome = { status: STATUS.done };
  const run: Run = async (request) => {
    outcome = await ('thread' in place ? supervise(request, place.thread) : runHere(request, place.attempt));
  };
  const manifest = readFileSync(join(__dirname, '../package.json'), 'utf8');
  const program = createProgram('drsub', (JSON.parse(manifest) as { version: string }).version, EXAMPLES);
  program.description('Maximise functions with diminishing returns.');
  for (const add of [addSelect, addSolve, addPlugins, addCheck]) add(program, run);
  await program.parseAsync(args, { from: 'user' });
  return outcome;
}

/** Runs the command, and returns its exit status. */
export const main = (args: readonly string[], place: Place): Promise<number> => runProgram(() => dispatch(args, place));
