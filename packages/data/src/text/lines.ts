import { LIMITS } from '../limits.ts';
import type { Source } from '../source.ts';
import { formatCount } from '../wording.ts';
import type { Bytes } from './bytes.ts';
import { checkNotBinary, countLines, unifyLineEnds } from './characters.ts';
import { decode } from './decode.ts';

/** Whole lines, each ended by a line feed. */
export interface Block {
  readonly text: string;
  /** The number of the first, from 1. */
  readonly line: number;
}

/** The end-of-file mark of DOS, which `copy` still appends. */
const CONTROL_Z = '\x1a';

/** Bytes in any encoding to pieces of text, in which every line end is a line feed. */
export async function* readText(chunks: Bytes, source: Source, encoding?: string): AsyncIterable<string> {
  let line = 1;
  let returns = '';
  for await (const piece of decode(chunks, source, encoding, () => line)) {
    // The line feed that belongs to a final carriage return may open the next piece.
    const joined = returns + piece;
    returns = joined.endsWith('\r\r') ? '\r\r' : joined.endsWith('\r') ? '\r' : '';
    const text = unifyLineEnds(joined.slice(0, joined.length - returns.length));
    checkNotBinary(text, line, source);
    yield text;
    line += countLines(text);
  }
}

export async function* readLines(pieces: AsyncIterable<string>, source: Source): AsyncIterable<Block> {
  let line = 1;
  let unended = '';
  for await (const text of pieces) {
    const end = text.lastIndexOf('\n') + 1;
    if (end > 0) {
      yield { text: unended + text.slice(0, end), line };
      line += countLines(text);
      unended = '';
    }
    unended += text.slice(end);
    if (unended.length > LIMITS.record) {
      throw source.error(`a line is over the limit of ${formatCount(LIMITS.record)} characters`, {
        line,
        code: 'too-large',
      });
    }
  }
  if (unended.endsWith(CONTROL_Z)) unended = unended.slice(0, -1);
  if (unended !== '') yield { text: `${unended}\n`, line };
}
