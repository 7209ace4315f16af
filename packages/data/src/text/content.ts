import { isDrsubError } from '@drsub/core';
import { describeValue, isRecord, messageOf } from '@drsub/core/internal';
import { FORMATS } from '../formats.ts';
import type { Source } from '../source.ts';
import { quote } from '../wording.ts';
import { CHUNK, checkSize, type Bytes } from './bytes.ts';

/** What a file holds. A string is its text, not its path. */
export type FileContent =
  string | Uint8Array | ArrayBuffer | Blob | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;

/** The chunks of some content, not yet checked, and their total length if that is known. */
interface Chunks {
  readonly chunks: Iterable<unknown> | AsyncIterable<unknown>;
  readonly size?: unknown;
}

/** Unlike a test of the prototype, this also knows values from another frame or worker. */
const isA = (value: unknown, name: string): boolean => Object.prototype.toString.call(value) === `[object ${name}]`;

const EXTENSIONS = [...Object.values(FORMATS).flatMap(({ extensions }) => extensions), 'gz'];
const PATH = new RegExp(`^[^\\n,;\\t"]*\\.(?:${EXTENSIONS.join('|')})$`, 'i');

/** Safari's streams are not async iterables. Cancelling also ends a wait on a stream that stays silent. */
async function* streamChunks(stream: ReadableStream<unknown>, signal: AbortSignal | undefined): AsyncIterable<unknown> {
  const reader = stream.getReader();
  const cancel = (): void => void reader.cancel().catch(() => undefined);
  signal?.addEventListener('abort', cancel);
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    signal?.removeEventListener('abort', cancel);
    cancel();
  }
}

function chunksOf(content: unknown, source: Source): Chunks {
  const whole = (bytes: Uint8Array): Chunks => ({ chunks: [bytes], size: bytes.length });
  if (typeof content === 'string') {
    if (PATH.test(content)) {
      throw source.error(`${quote(content)} is a path; give the file's content, or use a reader such as readDataFile`);
    }
    // The text is decoded already, and a byte-order mark overrules the setting `encoding`.
    return whole(new TextEncoder().encode(content.startsWith('\ufeff') ? content : `\ufeff${content}`));
  }
  if (isA(content, 'Uint8Array')) return whole(content as Uint8Array);
  if (isA(content, 'ArrayBuffer')) return whole(new Uint8Array(content as ArrayBuffer));
  if (isA(content, 'ReadableStream')) return { chunks: streamChunks(content as ReadableStream, source.signal) };
  if (isA(content, 'Blob') || isA(content, 'File')) {
    const blob = content as Blob;
    return { chunks: streamChunks(blob.stream(), source.signal), size: blob.size };
  }
  if (isRecord(content) && Symbol.asyncIterator in content) {
    return { chunks: content as unknown as AsyncIterable<unknown>, size: content.size };
  }
  const forms = 'a string, a Uint8Array, an ArrayBuffer, a Blob, a ReadableStream or an async iterable of Uint8Array';
  throw source.error(`expected ${forms}, got ${describeValue(content)}`);
}

/** Content in any of its forms as bytes, beside a source that knows how many of them have been read. */
export function openContent(content: FileContent, source: Source): [Bytes, Source] {
  const { chunks, size } = chunksOf(content, source);
  const total = typeof size === 'number' ? size : 0;
  checkSize(total, source);
  let read = 0;
  async function* bytes(): Bytes {
    try {
      source.signal?.throwIfAborted();
      for await (const chunk of chunks) {
        if (!isA(chunk, 'Uint8Array')) {
          throw source.error(`expected each chunk to be a Uint8Array, got ${describeValue(chunk)}`);
        }
        const piece = chunk as Uint8Array;
        for (let from = 0; from < piece.length; from += CHUNK) {
          read += Math.min(CHUNK, piece.length - from);
          yield piece.subarray(from, from + CHUNK);
        }
      }
    } catch (error) {
      source.signal?.throwIfAborted();
      if (isDrsubError(error)) throw error;
      throw source.error(`cannot be read (${messageOf(error)})`, { code: 'unreadable-file' });
    }
    // A stream that the signal cancelled ends as a whole one does.
    source.signal?.throwIfAborted();
  }
  return [bytes(), { ...source, shareRead: () => (total > 0 ? read / total : undefined) }];
}
