import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Failure, Job, Trial } from '../../model.ts';
import { hash } from '../hash.ts';
import { isFailure, type Result } from '../result.ts';
import { listFolder, seal, suiteFolder, unseal, type Warn } from './files.ts';

type Kind = 'trial' | 'failure';

/** A result, with the settings that it came from. */
type Saved<Content extends Result> = Content & Pick<Job, 'fingerprint'>;

/** The fingerprint is in the name, so that runs with different settings cannot overwrite each other even in a race. */
const fileName = (kind: Kind, { trial, fingerprint }: Pick<Job, 'trial' | 'fingerprint'>): string =>
  `${kind}-${trial}-${hash(fingerprint).slice(0, 12)}.json`;

export async function saveResult(folder: string, job: Job, result: Result): Promise<void> {
  const path = (kind: Kind): string => join(suiteFolder(folder, job.suite), fileName(kind, job));
  if (isFailure(result)) return seal(path('failure'), 'failure', { ...result, fingerprint: job.fingerprint });
  await seal(path('trial'), 'trial', result);
  await rm(path('failure'), { force: true });
}

async function load(kind: Kind, folder: string, suite: string, warn: Warn): Promise<Saved<Result>[]> {
  const results: Saved<Result>[] = [];
  for (const name of await listFolder(suiteFolder(folder, suite))) {
    if (!name.startsWith(`${kind}-`)) continue;
    const path = join(suiteFolder(folder, suite), name);
    const result = (await unseal(path, kind, warn)) as Saved<Result> | undefined;
    if (result === undefined) continue;
    if (result.suite === suite && fileName(kind, result) === name) results.push(result);
    else warn(`${path} holds another trial than its name says, and is ignored`);
  }
  return results.sort((a, b) => a.trial - b.trial);
}

/** Every whole trial of a suite, whatever its settings, by rising number. */
export const loadTrials = (folder: string, suite: string, warn: Warn): Promise<Trial[]> =>
  load('trial', folder, suite, warn) as Promise<Trial[]>;

export const loadFailures = (folder: string, suite: string, warn: Warn): Promise<Saved<Failure>[]> =>
  load('failure', folder, suite, warn) as Promise<Saved<Failure>[]>;
