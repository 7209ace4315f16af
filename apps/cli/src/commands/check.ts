import { wholeNumber } from '@drsub/terminal';
import type { Command } from 'commander';
import type { Run } from './flags.ts';

interface CheckFlags {
  readonly json?: boolean;
  readonly seed?: number;
  /** JSON text. */
  readonly options?: string;
  readonly dimension?: number;
}

export interface CheckRequest extends CheckFlags {
  readonly module: string;
}

export function addCheck(program: Command, run: Run<{ readonly job: 'check' } & CheckRequest>): void {
  program
    .command('check')
    .description('run the conformance checks on every plugin that a module exports')
    .argument('<module>', 'a file or a package whose default export is a plugin or a list of them')
    .option('--options <json>', "the plugin's options; for several plugins, each one's under its name")
    .option('--dimension <n>', 'the one dimension to try, in place of several', wholeNumber(1))
    .option('--seed <n>', 'the seed of every random choice', wholeNumber(0))
    .option('--json', 'print the report as one JSON document')
    .action((module: string, flags: CheckFlags) => run({ job: 'check', module, ...flags }));
}
