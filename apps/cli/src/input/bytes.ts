import { createReadStream, readFileSync, statSync } from 'node:fs';
import { addAbortSignal, type Readable } from 'node:stream';
import { codeOf, reasonOf } from '@drsub/terminal';
import { DrsubError } from 'drsub';

const MEBIBYTE = 2 ** 20;
/** Half of the longest text that Node can hold. */
const MOST_BYTES = 256 * MEBIBYTE;

const REASONS: Partial<Record<string, string>> = {
  ENOENT: 'no such file',
  ENOTDIR: 'no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
};

/** What a message calls a file argument. */
export const sourceName = (file: string): string => (file === '-' ? 'standard input' : file);

/** All of a file, or of standard input for `-`. */
export async function readBytes(file: string, signal: AbortSignal): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    // A stream costs more to set up than a small file does to read, but it can be stopped on a pipe that stays silent.
    const entry = file === '-' ? undefined : statSync(file);
    if (entry?.isFile() && entry.size <= MEBIBYTE) return readFileSync(file);
    const stream: Readable = file === '-' ? process.stdin : createReadStream(file, { highWaterMark: MEBIBYTE });
    for await (const chunk of addAbortSignal(signal, stream) as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > MOST_BYTES) break;
      chunks.push(chunk);
    }
  } catch (error) {
    const message = `cannot read ${sourceName(file)}: ${REASONS[codeOf(error) ?? ''] ?? reasonOf(error)}`;
    throw new DrsubError({ code: 'unreadable-file', message }, { cause: error });
  }
  if (size <= MOST_BYTES) return Buffer.concat(chunks);
  const message = `${sourceName(file)} is over ${MOST_BYTES / MEBIBYTE} MiB: keep the data in a file of its own, and name that`;
  throw new DrsubError({ code: 'too-large', message });
}
