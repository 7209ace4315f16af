import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { DrsubError } from '@drsub/core';
import { codeOf, reasonOf, writeAtomically } from '@drsub/terminal';
import { RESULTS_VERSION } from '../../model.ts';
import { hash } from '../hash.ts';

const VERSION = 1;

export type Warn = (message: string) => void;

/** What is in a saved file. The checksum covers `kind` and `content`, and tells a whole file of ours from any other. */
interface Envelope {
  readonly version: number;
  readonly kind: string;
  readonly checksum: string;
  readonly content: unknown;
}

export const savedFolder = (folder: string): string => join(folder, 'saved');

export const suiteFolder = (folder: string, suite: string): string => join(savedFolder(folder), suite);

const unreadable = (path: string, reason: string): DrsubError =>
  new DrsubError({ code: 'unreadable-file', message: `${path}: ${reason}` });

export async function writeInto(path: string, contents: string): Promise<void> {
  try {
    await writeAtomically(path, contents);
  } catch (error) {
    throw new Error(`cannot write ${path}: ${reasonOf(error)}`, { cause: error });
  }
}

/** The entries of a folder that may not exist yet, without hidden ones such as the drafts of atomic writes. */
export async function listFolder(path: string): Promise<string[]> {
  try {
    return (await readdir(path)).filter((name) => !name.startsWith('.')).sort();
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return [];
    throw unreadable(path, codeOf(error) === 'ENOTDIR' ? 'a file stands where a folder is needed' : reasonOf(error));
  }
}

export function seal(path: string, kind: string, content: unknown): Promise<void> {
  const envelope: Envelope = { version: VERSION, kind, checksum: hash([kind, content]), content };
  return writeInto(path, `${JSON.stringify(envelope)}\n`);
}

function parse(text: string): Partial<Envelope> {
  try {
    return (JSON.parse(text) ?? {}) as Partial<Envelope>;
  } catch {
    return {};
  }
}

/** Nothing, if there is no such file. One of a newer version is not damaged, and must be neither used nor replaced. */
async function readUpTo(path: string, latest: number): Promise<Partial<Envelope> | undefined> {
  let text: string;
  try {
    text = await readFile(path, 'utf8');
  } catch (error) {
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return undefined;
    throw unreadable(path, reasonOf(error));
  }
  const found = parse(text);
  if (typeof found.version === 'number' && found.version > latest) {
    throw unreadable(
      path,
      `this file has version ${found.version}, and this drsub-bench reads up to ${latest}: upgrade it`,
    );
  }
  return found;
}

/** What `seal` wrote there under this kind, or nothing. */
export async function unseal(path: string, kind: string, warn: Warn): Promise<unknown> {
  const found = await readUpTo(path, VERSION);
  if (found === undefined) return undefined;
  if (found.version === VERSION && found.checksum === hash([kind, found.content])) return found.content;
  warn(`${path} is damaged or not ours, and is ignored`);
  return undefined;
}

/** Every report replaces results.json, which must not happen to one that a later release wrote. */
export async function refuseNewerResults(folder: string): Promise<void> {
  await readUpTo(join(folder, 'results.json'), RESULTS_VERSION);
}
