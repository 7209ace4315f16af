import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { addAbortSignal } from 'node:stream';
import { describeValue, isRecord, messageOf } from '@drsub/core/internal';
import type { ReadOptions } from '../options.ts';
import { createSource, type Source } from '../source.ts';
import type { Bytes } from '../text/bytes.ts';

const REASONS: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'is a folder, not a file',
  EACCES: 'permission to read it is denied',
};

function unreadable(error: unknown, source: Source): Error {
  const reason = isRecord(error) ? REASONS[String(error.code)] : undefined;
  return source.error(reason ?? `cannot be read (${messageOf(error)})`, { code: 'unreadable-file' });
}

async function* fileBytes(path: string, source: Source): Bytes {
  try {
    const stream = path === '-' ? process.stdin : createReadStream(path);
    // A pipe may stay silent for ever, so the signal has to end the wait itself.
    yield* (source.signal ? addAbortSignal(source.signal, stream) : stream) as Bytes;
  } catch (error) {
    throw unreadable(error, source);
  }
}

/** Runs a portable reader on a file, or for `-` on standard input. */
export async function readFile<Options extends ReadOptions, Result>(
  read: (bytes: Bytes, options: Options) => Promise<Result>,
  path: string,
  options: Options,
): Promise<Result> {
  if (typeof path !== 'string') throw createSource({}).error(`expected a path, got ${describeValue(path)}`);
  const named = { ...options, name: options.name ?? (path === '-' ? 'standard input' : path) };
  // If this fails then so does the reading, which says why.
  const entry = path === '-' ? undefined : await stat(path).catch(() => undefined);
  return read(Object.assign(fileBytes(path, createSource(named)), { size: entry?.size }), named);
}
