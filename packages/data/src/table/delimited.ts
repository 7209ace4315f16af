import { LIMITS } from '../limits.ts';
import type { Source } from '../source.ts';
import type { Block } from '../text/lines.ts';
import { peek } from '../text/peek.ts';
import { findDelimiter, rowsOf } from './dialect.ts';
import { splitRecords, startsComment } from './records.ts';
import { quoteError, scan } from './scan.ts';
import { SAMPLE, type Table } from './table.ts';

/** Samples delimited text, and finds its delimiter unless that is given. */
export async function openDelimited(
  lines: AsyncIterable<Block>,
  source: Source,
  comments: readonly string[],
  delimiter: string | undefined,
): Promise<Table> {
  const sampled: string[] = [];
  let filled = 0;
  let characters = 0;
  const [, blocks] = await peek(lines, ({ text }) =>
    text
      .slice(0, -1)
      .split('\n')
      .some((line) => {
        sampled.push(`${line}\n`);
        characters += line.length + 1;
        if (line.trim() !== '' && !startsComment(line, comments)) filled++;
        return filled >= SAMPLE.rows || characters > (filled >= SAMPLE.fewestRows ? SAMPLE.characters : LIMITS.record);
      }),
  );
  const start = { text: sampled.join(''), line: 1 };
  if (start.text.trim() === '') throw source.error('is empty');
  const dialect = { delimiter: findDelimiter(start, comments, delimiter), comments };
  const sample = rowsOf(start, dialect);
  // With so little to go on, a layout would be blamed for what the quotes did.
  const broken = sample.length < 3 ? splitRecords(start, dialect, () => undefined) : undefined;
  if (broken) throw quoteError(broken, source);
  return { source, dialect, sample, scan: (head, visit) => scan(blocks, source, dialect, head, visit) };
}
