import { FORMATS, type FormatOf, type TextFormat } from './formats.ts';
import type { Input, OpenSettings } from './formats/reader.ts';
import type { Stored } from './matrix/stored.ts';
import { binaryFormat, isBinary, textFormat } from './recognise.ts';
import type { Source } from './source.ts';
import { unpack, type Bytes } from './text/bytes.ts';
import { openContent, type FileContent } from './text/content.ts';
import { readText } from './text/lines.ts';
import { close, peek } from './text/peek.ts';

export type { Input };

export const isStored = (input: Input): input is Stored => 'rows' in input;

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

function checkApplies(
  { noun, unused = [], hasSheets }: FormatOf<never>,
  isMatrix: boolean,
  settings: OpenSettings,
  source: Source,
): void {
  const { layout = 'wide', ...given }: Record<string, unknown> = { ...settings };
  const setting = [...(isMatrix ? FOR_TABLES : []), ...unused, ...(hasSheets ? [] : ['sheet'])].find(
    // That no column holds weights is true of any file without columns.
    (key) => given[key] !== undefined && !(key === 'weightColumn' && given[key] === 'none'),
  );
  if (setting) throw source.error(`is ${noun}, to which this does not apply`, { setting });
  if (isMatrix && layout !== 'wide') {
    throw source.error(`is ${noun}, which is always read as a matrix`, { setting: 'layout' });
  }
}

async function openAs<File>(
  format: FormatOf<File>,
  file: File,
  source: Source,
  settings: OpenSettings,
): Promise<Input> {
  checkApplies(format, format.alwaysMatrix ?? false, settings, source);
  const reader = await format.load();
  const input = await reader.open(file, source, settings);
  if (isStored(input)) checkApplies(format, true, settings, source);
  return input;
}

async function openText(
  chunks: Bytes,
  given: TextFormat | undefined,
  source: Source,
  settings: OpenSettings,
): Promise<Input> {
  let seen = 0;
  const [first, text] = await peek(
    readText(chunks, source, settings.encoding),
    (piece) => /\S/.test(piece) || (seen += piece.length) > 2 ** 20,
  );
  const start = first.join('').trimStart();
  return openAs(given ?? textFormat(start, source), { text, start }, source, settings);
}

/** `head` is the first of `chunks`, unless the file is empty. */
function open(head: Uint8Array | undefined, chunks: Bytes, source: Source, settings: OpenSettings): Promise<Input> {
  const given = settings.format && FORMATS[settings.format];
  const binary = head && binaryFormat(head, given, source);
  if (binary) return openAs(binary, { head, chunks }, source, settings);
  if (!given || !isBinary(given)) return openText(chunks, given, source, settings);
  checkApplies(given, given.alwaysMatrix ?? false, settings, source);
  throw source.error('is empty');
}

/** Opens an input of any format for the length of `read`, and releases it however that ends. */
export async function withInput<Result>(
  content: FileContent,
  unopened: Source,
  settings: OpenSettings,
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
