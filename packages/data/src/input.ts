import { openJson } from './json/table.ts';
import type { DataKind, TableSettings } from './options.ts';
import type { Source } from './source.ts';
import { openMatrixMarket } from './stored/matrix-market.ts';
import { NPY_SIGNATURE, openNpy } from './stored/npy.ts';
import type { Stored } from './stored/stored.ts';
import { openDelimited } from './table/delimited.ts';
import type { Table } from './table/table.ts';
import { startsWith, unpack, type Bytes } from './text/bytes.ts';
import { openContent, type FileContent } from './text/content.ts';
import { readLines, readText } from './text/lines.ts';
import { close, peek } from './text/peek.ts';

/** Every format comes down to rows of text, or to a matrix that states its own shape. */
export type Input = Table | Stored;

export const isStored = (input: Input): input is Stored => 'rows' in input;

type Settings = TableSettings & { readonly as?: DataKind };
type Format = NonNullable<Settings['format']>;

/** What a matrix that states its own shape has no use for. */
const FOR_TABLES = [
  'delimiter',
  'comment',
  'header',
  'decimal',
  'userColumn',
  'itemColumn',
  'ratingColumn',
  'elementColumn',
  'listDelimiter',
  'sourceColumn',
  'targetColumn',
  'weightColumn',
];

/** What each format is called, and the settings that it has no use for. */
const FORMATS: Record<Format, readonly [name: string, unused: readonly string[]]> = {
  csv: ['delimited text', []],
  json: ['JSON', ['delimiter', 'comment']],
  mtx: ['a Matrix Market file', FOR_TABLES],
  npy: ['a NumPy array', [...FOR_TABLES, 'encoding']],
};

function textFormat(start: string, source: Source): Format {
  if (/^<(?:!doctype|html|\?xml)/i.test(start)) throw source.error('is HTML or XML, not a table of data');
  if (start.startsWith('version https://git-lfs')) throw source.error('is a Git LFS pointer, not a table of data');
  if (/^%%?MatrixMarket/i.test(start)) return 'mtx';
  // A title or a column's name may open with a bracket too, as in "[2024] sales" and "[id],x".
  return /^(?:\{\s*["}]|\[\s*[[{"\]]|\[\s*[-\d.e+]+\s*(?:,|\]\s*$))/i.test(start) ? 'json' : 'csv';
}

function commentMarks(start: string, { comment, as }: Settings): string[] {
  if (comment !== undefined) return comment === '' || comment === 'none' ? [] : [comment];
  return as === 'graph' || /^%[%\s]/.test(start) ? ['#', '%'] : ['#'];
}

function checkApplies(format: Format, settings: Settings, source: Source): void {
  const [name, unused] = FORMATS[format];
  const { layout = 'wide', ...given }: Record<string, unknown> = { ...settings };
  const setting = unused.find((key) => given[key] !== undefined);
  if (setting) throw source.error(`is ${name}, to which this does not apply`, { setting });
  if ((format === 'mtx' || format === 'npy') && layout !== 'wide') {
    throw source.error(`is ${name}, which is always read as a matrix`, { setting: 'layout' });
  }
}

async function open(head: Uint8Array | undefined, chunks: Bytes, source: Source, settings: Settings): Promise<Input> {
  const isNpy = head !== undefined && startsWith(head, NPY_SIGNATURE);
  if (head !== undefined && settings.format !== undefined && isNpy !== (settings.format === 'npy')) {
    throw source.error(`is ${isNpy ? '' : 'not '}a NumPy array`, { setting: 'format' });
  }
  if (isNpy) {
    checkApplies('npy', settings, source);
    return openNpy(head, chunks, source);
  }
  let seen = 0;
  const [first, text] = await peek(
    readText(chunks, source, settings.encoding),
    (piece) => /\S/.test(piece) || (seen += piece.length) > 2 ** 20,
  );
  const start = first.join('').trimStart();
  const format = settings.format ?? textFormat(start, source);
  checkApplies(format, settings, source);
  if (format === 'json') return openJson(text, source);
  const lines = readLines(text, source);
  if (format === 'mtx') return openMatrixMarket(lines, source);
  return openDelimited(lines, source, commentMarks(start, settings), settings.delimiter);
}

/** Opens an input of any format for the length of `read`, and releases it however that ends. */
export async function withInput<Result>(
  content: FileContent,
  unopened: Source,
  settings: Settings,
  read: (input: Input) => Promise<Result>,
): Promise<Result> {
  const [bytes, source] = openContent(content, unopened);
  const [head, chunks] = await peek(unpack(bytes, source), () => true);
  try {
    return await read(await open(head.at(0), chunks, source, settings));
  } finally {
    await close(chunks);
  }
}

/** The same, for what only a table can hold. */
export function withTable<Result>(
  content: FileContent,
  source: Source,
  settings: Settings,
  read: (table: Table) => Promise<Result>,
): Promise<Result> {
  return withInput(content, source, settings, (input) => {
    if (isStored(input)) throw source.error('is a matrix of numbers, not a table with ids');
    return read(input);
  });
}
