import { isDrsubError } from '@drsub/core';
import { messageOf } from '@drsub/core/internal';
import { LIMITS } from '../limits.ts';
import type { Source } from '../source.ts';
import { peek } from './peek.ts';

export type Bytes = AsyncIterable<Uint8Array>;

export const CHUNK = 2 ** 16;

export function checkSize(bytes: number, source: Source): void {
  if (bytes > LIMITS.bytes)
    throw source.error(`is over the limit of ${LIMITS.bytes / 2 ** 30} GiB`, { code: 'too-large' });
}

/** Chunks of one size, so that nothing found later depends on how the bytes arrived. */
async function* evenChunks(bytes: Bytes, source: Source): Bytes {
  let chunk = new Uint8Array(CHUNK);
  let total = 0;
  for await (const piece of bytes) {
    for (let from = 0; from < piece.length;) {
      source.signal?.throwIfAborted();
      const part = piece.subarray(from, from + CHUNK - (total % CHUNK));
      chunk.set(part, total % CHUNK);
      from += part.length;
      checkSize((total += part.length), source);
      if (total % CHUNK > 0) continue;
      yield chunk;
      chunk = new Uint8Array(CHUNK);
    }
  }
  if (total % CHUNK > 0) yield chunk.subarray(0, total % CHUNK);
}

async function* gunzip(bytes: Bytes, source: Source): Bytes {
  const { readable, writable } = new DecompressionStream('gzip');
  const writer = writable.getWriter();
  const feed = async (): Promise<void> => {
    for await (const chunk of bytes) await writer.write(chunk as Uint8Array<ArrayBuffer>);
    await writer.close();
  };
  let failure: unknown;
  // A failure on either side reaches the reader below, which reports it.
  feed()
    .catch((error: unknown) => writer.abort((failure = error)))
    .catch(() => undefined);
  const reader = readable.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } catch (error) {
    source.signal?.throwIfAborted();
    if (isDrsubError(failure)) throw failure;
    throw source.error(`the gzip data is damaged or cut short (${messageOf(error)})`, { code: 'unreadable-file' });
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

export const startsWith = (chunk: Uint8Array, signature: string): boolean =>
  String.fromCharCode(...chunk.subarray(0, signature.length)) === signature;

/** The bytes of the content, with gzip undone. Every chunk but the last has 64 KiB. */
export async function* unpack(bytes: Bytes, source: Source): Bytes {
  const [head, whole] = await peek(evenChunks(bytes, source), () => true);
  const zipped = head.some((chunk) => startsWith(chunk, '\x1f\x8b'));
  yield* zipped ? evenChunks(gunzip(whole, source), source) : whole;
}
