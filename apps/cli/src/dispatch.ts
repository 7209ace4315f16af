import { readFileSync } from 'node:fs';
import { createProgram, type Outcome, STATUS } from '@drsub/terminal';
import { addCheck } from './commands/check.ts';
import { addPlugins } from './commands/plugins.ts';
import { addSelect } from './commands/select.ts';
import { addSolve } from './commands/solve.ts';
import type { Request } from './thread/messages.ts';

const EXAMPLES = [
  'select ratings.csv -k 5',
  'select points.csv --as features -k 20 --output chosen.csv',
  'select sites.csv --as distances --costs rents.csv --budget 5000',
  'solve problem.json --json',
];

/** Reads the command line, and hands its request to `perform`. */
export async function dispatch(
  args: readonly string[],
  perform: (request: Request) => Promise<Outcome>,
): Promise<Outcome> {
  let outcome: Outcome = { status: STATUS.done };
  const run = async (request: Request): Promise<void> => {
    outcome = await perform(request);
  };
  const manifest = readFileSync(new URL('../package.json', import.meta.url), 'utf8');
  const program = createProgram('drsub', (JSON.parse(manifest) as { version: string }).version, EXAMPLES);
  program.description('Maximise functions with diminishing returns.');
  for (const add of [addSelect, addSolve, addPlugins, addCheck]) add(program, run);
  await program.parseAsync(args, { from: 'user' });
  return outcome;
}
