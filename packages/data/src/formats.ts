// The file formats. The command's --help reads this table, so it imports only types, and a reader only when it is needed.
import type { BinaryFile, Reader, TextFile } from './formats/reader.ts';
import type { TableSettings } from './options.ts';

export type FormatName = NonNullable<TableSettings['format']>;

/** `File` is the form in which its reader takes a file. */
export interface FormatOf<File> {
  /** What messages call a file of it, after "is". */
  readonly noun: string;
  /** What the reference says of it. */
  readonly description: string;
  /** They show that a string is a path and not content. A file's name never decides its format. */
  readonly extensions: readonly string[];
  /** The settings that it has no use for, beside those that no stored matrix has. */
  readonly unused?: readonly (keyof TableSettings)[];
  /** Refuses the settings for tables before the file is opened, and not only once it turns out to hold a matrix. */
  readonly alwaysMatrix?: boolean;
  readonly load: () => Promise<Reader<File>>;
}

export interface TextFormat extends FormatOf<TextFile> {
  /** Tests the first text, past any blanks. */
  readonly firstText?: (start: string) => boolean;
}

export interface BinaryFormat extends FormatOf<BinaryFile> {
  /** Tests the first 4 KiB, a character for each byte: enough to tell zip archives apart by their first members. */
  readonly firstBytes: (start: string) => boolean;
}

export type Format = TextFormat | BinaryFormat;

/**
 * Of two formats that recognise a file the later wins, so a special case goes below the general one. Text that none
 * recognises is of the first. The type holds these names to those that `TableSettings` publishes.
 */
export const FORMATS: Readonly<Record<FormatName, Format>> = {
  csv: {
    noun: 'delimited text',
    description: 'any delimited text',
    extensions: ['csv', 'tsv', 'txt', 'dat'],
    load: () => import('./formats/csv/open.ts'),
  },
  json: {
    noun: 'JSON',
    description: 'also JSON Lines',
    extensions: ['json', 'jsonl'],
    unused: ['delimiter', 'comment'],
    // A title or a column's name may open with a bracket too, as in "[2024] sales" and "[id],x".
    firstText: (start) => /^(?:\{\s*["}]|\[\s*[[{"\]]|\[\s*[-\d.e+]+\s*(?:,|\]\s*$))/i.test(start),
    load: () => import('./formats/json/open.ts'),
  },
  mtx: {
    noun: 'a Matrix Market file',
    description: 'Matrix Market',
    extensions: ['mtx'],
    alwaysMatrix: true,
    firstText: (start) => /^%%?MatrixMarket/i.test(start),
    load: () => import('./formats/mtx.ts'),
  },
  npy: {
    noun: 'a NumPy array',
    description: 'a NumPy array',
    extensions: ['npy'],
    unused: ['encoding'],
    alwaysMatrix: true,
    firstBytes: (start) => start.startsWith('\x93NUMPY'),
    load: () => import('./formats/npy.ts'),
  },
};
