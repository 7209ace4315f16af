import { runProgram } from '@drsub/terminal';
import { dispatch } from './dispatch.ts';
import { supervise } from './thread/supervise.ts';

/** Runs the command, and returns its exit status. */
export const main = (args: readonly string[]): Promise<number> => runProgram(() => dispatch(args, supervise));
