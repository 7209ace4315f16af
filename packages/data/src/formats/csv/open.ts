import { LIMITS } from '../../limits.ts';
import type { Source } from '../../source.ts';
import { SAMPLE, type Table } from '../../table/table.ts';
import { readLines } from '../../text/lines.ts';
import { peek } from '../../text/peek.ts';
import type { OpenSettings, TextFile } from '../reader.ts';
import { findDelimiter, rowsOf } from './dialect.ts';
import { splitRecords, startsComment } from './records.ts';
import { quoteError, scan } from './scan.ts';

function commentMarks(start: string, { comment, as }: OpenSettings): string[] {
  if (comment !== undefined) return comment === '' || comment === 'none' ? [] : [comment];
  return as === 'graph' || /^%[%\s]/.test(start) ? ['#', '%'] : ['#'];
}

/** Samples delimited text, and finds its delimiter unless that is given. */
export async function open(file: TextFile, source: Source, settings: OpenSettings): Promise<Table> {
  const comments = commentMarks(file.start, settings);
  const sampled: string[] = [];
  let filled = 0;
  let characters = 0;
  const [, blocks] = await peek(readLines(file.text, source), ({ text }) =>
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
  const dialect = { delimiter: findDelimiter(start, comments, settings.delimiter), comments };
  const sample = rowsOf(start, dialect);
  // With so little to go on, a layout would be blamed for what the quotes did.
  const broken = sample.length < 3 ? splitRecords(start, dialect, () => undefined) : undefined;
  if (broken) throw quoteError(broken, source);
  return { source, dialect, sample, scan: (head, visit) => scan(blocks, source, dialect, head, visit) };
}
