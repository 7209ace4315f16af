import { DrsubError, type Issue } from '@drsub/core';
import type { Job } from '../../model.ts';
import type { PlannedSuite } from '../../suites/index.ts';
import { hash } from '../hash.ts';
import { refuseNewerResults, suiteFolder, type Warn } from './files.ts';
import { loadRecords, type Origin, saveRecord, type SuiteRecord } from './records.ts';
import { loadFailures, loadTrials } from './results.ts';

/** How the settings of the saved trials differ from those asked for, as the end of "made with …". */
function difference(held: SuiteRecord | undefined, asked: SuiteRecord): string {
  if (held === undefined) return 'other settings';
  const [was, now] = [held.settings, asked.settings];
  const data = held.summary.data?.label;
  const causes = [
    was.release !== now.release && `drsub ${was.release} (this is ${now.release})`,
    was.pluginDigest !== now.pluginDigest && 'other plugin code',
    was.small !== now.small && (was.small ? '--small' : 'the full size'),
    data !== undefined && was.reuseUsers !== now.reuseUsers && `${was.reuseUsers ? '' : 'no '}--reuse-users`,
    data !== undefined && was.small === now.small && data !== asked.summary.data?.label && `other ratings (${data})`,
  ].filter((cause) => cause !== false);
  const otherwise = `another definition of the suite${data === undefined ? '' : ', or other ratings'}`;
  return `${causes.join(' and ') || otherwise}, by "${held.command}"`;
}

const next = (numbers: readonly number[]): number => numbers.reduce((most, number) => Math.max(most, number + 1), 0);

/**
 * Records the suites in the folder, and returns the jobs that it lacks. If it holds finished trials of any of them
 * under other settings, nothing is written.
 */
export async function reserveFolder(
  folder: string,
  suites: readonly PlannedSuite[],
  origin: Origin,
  warn: Warn,
): Promise<Job[]> {
  await refuseNewerResults(folder);
  const earlier = await loadRecords(folder, warn);
  const heldFor = new Map(earlier.map((record) => [record.summary.id, record]));
  const serial = next(earlier.map((record) => record.serial));
  let position = next(earlier.map((record) => record.position));

  const conflicts: Issue[] = [];
  const changed: SuiteRecord[] = [];
  const missing: Job[] = [];
  for (const { summary, wanted, jobs } of suites) {
    const held = heldFor.get(summary.id);
    const { fingerprint } = jobs[0];
    const record = { ...origin, summary, wanted, fingerprint, position: held?.position ?? position++, serial };
    if (held === undefined || hash(held) !== hash({ ...record, serial: held.serial })) changed.push(record);

    // A trial replaces its earlier failure, so one of a newer version is refused now. The report warns of damage.
    await loadFailures(folder, summary.id, () => undefined);
    const trials = await loadTrials(folder, summary.id, warn);
    const own = new Set(trials.filter((trial) => trial.fingerprint === fingerprint).map(({ trial }) => trial));
    if (held?.fingerprint !== fingerprint && own.size < trials.length) {
      const cause = `${folder} holds trials of ${summary.id} made with ${difference(held, record)}`;
      const remedy = `Give another --out, go back to those settings, or delete ${suiteFolder(folder, summary.id)}`;
      conflicts.push({ code: 'invalid-input', message: `${cause}. ${remedy}` });
    }
    for (const job of jobs) if (!own.has(job.trial)) missing.push(job);
  }

  if (conflicts.length > 0) throw new DrsubError(conflicts);
  for (const record of changed) await saveRecord(folder, record);
  return missing;
}
