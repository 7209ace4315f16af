// Deflate by pako, a port of zlib. `DecompressionStream` treats a second member, and what follows the last, in another
// way from one version of Node to the next.
import { ZStream, Z_BUF_ERROR, Z_NO_FLUSH, Z_OK, Z_STREAM_END } from 'pako';
import { zlibInflate, zlibInflateInit2, zlibInflateReset } from 'pako';

const WINDOW_BITS = { gzip: 31, raw: -15 };
const PIECE = 2 ** 16;

interface Inflater {
  /** Gives the next bytes in small pieces, so that the caller can stop at a limit. */
  push(input: Uint8Array): Iterable<Uint8Array>;
  /** Refuses data that stops in the middle. */
  end(): void;
}

/** Gzip may have several members, each with its checksum, and zeros after any of them. `damaged` makes the error. */
export function inflater(wrapping: keyof typeof WINDOW_BITS, damaged: (why: string) => Error): Inflater {
  const stream = new ZStream();
  zlibInflateInit2(stream, WINDOW_BITS[wrapping]);
  let ended = false;
  let member = 1;
  return {
    *push(input) {
      Object.assign(stream, { input, next_in: 0, avail_in: input.length });
      do {
        if (ended) {
          while (stream.avail_in > 0 && input[stream.next_in] === 0) {
            stream.next_in++;
            stream.avail_in--;
          }
          if (stream.avail_in === 0) return;
          zlibInflateReset(stream);
          member++;
        }
        if (stream.avail_out === 0) {
          Object.assign(stream, { output: new Uint8Array(PIECE), next_out: 0, avail_out: PIECE });
        }
        const from = stream.next_out;
        const status = zlibInflate(stream, Z_NO_FLUSH);
        ended = status === Z_STREAM_END;
        if (!ended && status !== Z_OK && status !== Z_BUF_ERROR) {
          throw damaged(member > 1 ? `${stream.msg}, in member ${member}` : stream.msg);
        }
        if (stream.next_out > from) yield stream.output.subarray(from, stream.next_out);
      } while (stream.avail_in > 0 || stream.avail_out === 0);
    },
    end() {
      if (!ended) throw damaged('unexpected end of file');
    },
  };
}
