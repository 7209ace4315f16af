import { addPluginFlag } from '@drsub/terminal';
import type { Command } from 'commander';
import { addRunFlags, type Run, type RunFlags } from './flags.ts';

export interface SolveRequest extends RunFlags {
  readonly file: string;
}

export function addSolve(program: Command, run: Run<{ job: 'solve' } & SolveRequest>): void {
  const command = program
    .command('solve')
    .description('solve the problem that a JSON file describes')
    .argument('<problem>', 'the problem file, or - for standard input');
  addPluginFlag(addRunFlags(command)).action((file: string, flags: RunFlags) => run({ job: 'solve', file, ...flags }));
}
