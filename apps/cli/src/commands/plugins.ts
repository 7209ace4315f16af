import { addPluginFlag } from '@drsub/terminal';
import type { Command } from 'commander';
import type { CommonFlags, Run } from './flags.ts';

export function addPlugins(program: Command, run: Run<{ readonly job: 'plugins' } & CommonFlags>): void {
  const command = program
    .command('plugins')
    .description('list the parts that a problem file can name')
    .option('--json', "print the list as JSON, with each plugin's options as a JSON Schema");
  addPluginFlag(command).action((flags: CommonFlags) => run({ job: 'plugins', ...flags }));
}
