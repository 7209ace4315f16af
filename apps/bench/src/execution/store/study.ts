import { DrsubError } from '@drsub/core';
import type { Failure, Job, Study } from '../../model.ts';
import { refuseNewerResults, type Warn } from './files.ts';
import { loadRecords } from './records.ts';
import { loadFailures, loadTrials } from './results.ts';

/** Every suite in the folder, with the trials that its latest run asked for. */
export async function loadStudy(folder: string, warn: Warn): Promise<Study> {
  await refuseNewerResults(folder);
  const records = await loadRecords(folder, warn);
  if (records.length === 0) {
    const message = `${folder} holds no saved results: name the --out folder of a run`;
    throw new DrsubError({ code: 'unreadable-file', message });
  }

  const suites: Study['suites'][number][] = [];
  const failures: Failure[] = [];
  for (const { summary, wanted, fingerprint } of records) {
    const asked = (result: Pick<Job, 'trial' | 'fingerprint'>): boolean =>
      result.fingerprint === fingerprint && result.trial < wanted;
    const trials = (await loadTrials(folder, summary.id, warn)).filter(asked);
    suites.push({ summary, wanted, trials });
    const finished = new Set(trials.map(({ trial }) => trial));
    for (const { suite, trial, message } of (await loadFailures(folder, summary.id, warn)).filter(asked)) {
      if (!finished.has(trial)) failures.push({ suite, trial, message });
    }
  }
  const commands = records.toSorted((a, b) => a.serial - b.serial).map(({ command }) => command);
  return { command: [...new Set(commands)].join(' && '), suites, failures };
}
