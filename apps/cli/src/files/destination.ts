import * as fs from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { codeOf, proveWritable, reasonOf, writeAtomically } from '@drsub/terminal';
import { refuse } from '../input/refuse.ts';
import { isSameFile } from './same-file.ts';

const REASONS: Partial<Record<string, string>> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder does not exist',
  EACCES: 'permission denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  ENAMETOOLONG: 'the name is too long',
};

const whyNot = (path: string, error: unknown): string =>
  `cannot write ${path}: ${REASONS[codeOf(error) ?? ''] ?? reasonOf(error)}`;

export function protectInputs(flag: string, path: string, inputs: readonly string[]): void {
  if (inputs.some((input) => isSameFile(path, input))) {
    refuse(flag, `${path} is an input of this run, and would be overwritten`);
  }
}

/** Where the text goes: a link is followed, and not replaced. */
export function targetOf(path: string): string {
  const old = fs.statSync(path, { throwIfNoEntry: false });
  if (!old) return join(fs.realpathSync(dirname(path)), basename(path));
  if (!old.isFile()) throw new Error(old.isDirectory() ? 'it is a folder' : 'it is not an ordinary file');
  fs.accessSync(path, fs.constants.W_OK);
  return fs.realpathSync(path);
}

/** Proves now that a file can be written. The function returned replaces it whole, or leaves it as it was. */
export async function openDestination(
  flag: string,
  path: string,
  extension: string,
): Promise<(text: string) => Promise<void>> {
  let target: string;
  try {
    target = targetOf(path);
    await proveWritable(target);
  } catch (error) {
    refuse(flag, whyNot(path, error));
  }
  if (extname(path).toLowerCase() !== extension || /[/\\]$/.test(path)) {
    refuse(flag, `expected a file name that ends in ${extension}, got "${path}"`);
  }
  return async (text) => {
    try {
      await writeAtomically(target, text);
    } catch (error) {
      throw new Error(whyNot(path, error), { cause: error });
    }
  };
}
