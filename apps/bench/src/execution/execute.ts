import type { Session } from '../session.ts';
import type { Job } from '../model.ts';
import type { Build } from './build.ts';
import { trackProgress } from './progress.ts';
import { isFailure, nameTrial, type Result } from './result.ts';
import { saveResult } from './store/results.ts';

/** Starts the jobs in order and hands each result to `settle`. At Ctrl-C it stops early, and may throw. */
export type Backend = (
  jobs: readonly Job[],
  build: Build,
  settle: (job: Job, result: Result) => Promise<void>,
) => Promise<void>;

/** Runs the jobs and saves each as it ends. The longest go first, so that no worker is left with one at the end. */
export async function execute(
  jobs: readonly Job[],
  build: Build,
  backend: Backend,
  folder: string,
  session: Session,
): Promise<{ saved: number; failed: number }> {
  const tally = { saved: 0, failed: 0 };
  if (jobs.length === 0) return tally;
  const progress = trackProgress(jobs, session);
  try {
    const longestFirst = jobs.toSorted((a, b) => b.cost - a.cost || a.trial - b.trial);
    await backend(longestFirst, build, async (job, result) => {
      await saveResult(folder, job, result);
      if (isFailure(result)) session.note(`failed: ${nameTrial(job)}: ${result.message}`);
      tally[isFailure(result) ? 'failed' : 'saved']++;
      progress.finish(job);
    });
  } catch (error) {
    if (!session.signal.aborted) throw error;
  } finally {
    progress.stop();
  }
  return tally;
}
