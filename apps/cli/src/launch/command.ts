// The main thread's first file. It imports next to nothing, so that the working thread can start at once.
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type * as Main from '../main.ts';
import type * as Work from '../thread/worker.ts';
import { chunkLoader } from './chunks.ts';
import { isSmallSolve } from './small.ts';

/** It waits for its request, but does not keep the process alive for one that never comes. */
function startThread(): Worker {
  const thread = new Worker(join(__dirname, 'thread.cjs'), { stdin: true, stdout: true, stderr: true });
  thread.unref();
  return thread;
}

function placeFor(args: readonly string[], load: (name: string) => unknown): Main.Place {
  if (isSmallSolve(args)) return { attempt: (load('./worker.cjs') as typeof Work).attempt };
  // A thread takes as long to start as Node does, so it starts while the arguments are read.
  const mayRun = args.length > 1 && !args.some((word) => /^(?:-h|--help|help)$/.test(word));
  const early = mayRun ? startThread() : undefined;
  return { thread: () => early ?? startThread() };
}

/** Runs the command, and returns its exit status. */
export function launch(args: readonly string[]): Promise<number> {
  const load = chunkLoader(__dirname);
  const place = placeFor(args, load);
  return (load('./main.cjs') as typeof Main).main(args, place);
}
