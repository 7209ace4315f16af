// The settings as schemas, which check them and describe them in the reference of problem files.
import * as z from 'zod';
import { FORMATS, type FormatName } from './formats.ts';
import type { DataSettings, ItemValuesSettings, RatingsSettings, TableSettings } from './options.ts';

/** Holds a shape to the type that users see. */
type ShapeOf<Settings> = { [Key in keyof Settings]-?: z.ZodType<Settings[Key]> };

function isEncoding(label: string): boolean {
  try {
    return new TextDecoder(label).encoding !== '';
  } catch {
    return false;
  }
}

export const nameOrNumber = z.union([z.int().min(1), z.string().min(1)]);

/** The settings of any file. Each is found from the file where that is safe. */
export const tableSettings = {
  format: z
    .enum(Object.keys(FORMATS) as FormatName[])
    .optional()
    .describe(
      Object.entries(FORMATS)
        .map(([name, { description }]) => `${name}: ${description}.`)
        .join(' '),
    ),
  sheet: nameOrNumber
    .optional()
    .describe('The sheet of a workbook, or the array of an .npz: its name, or its number from 1.'),
  encoding: z
    .string()
    .refine(isEncoding, 'is not a known encoding; examples are utf-8, utf-16le, windows-1251 and shift_jis')
    .optional()
    .describe('The encoding of a file with no byte-order mark, such as windows-1251.'),
  delimiter: z
    .string()
    .regex(/^[^"\r\n]+$/, 'must be one or more characters other than quotes and line ends')
    .optional()
    .describe('What separates the cells: any text, "tab" or "space".'),
  comment: z.string().optional().describe('What starts a comment line: "#" by default, or "none".'),
  header: z.boolean().optional().describe('Whether the first row names the columns.'),
} satisfies ShapeOf<TableSettings>;

const column = (holds: string, or = ''): z.ZodOptional<typeof nameOrNumber> =>
  nameOrNumber.optional().describe(`The column of the ${holds}: its name, or its number from 1${or}.`);

const decimal = z.enum(['point', 'comma']).optional().describe('The decimal mark; the other may then group thousands.');

/** The settings that settle an ambiguous file of ratings. */
export const ratingsSettings = {
  ...tableSettings,
  decimal,
  layout: z
    .enum(['long', 'wide'])
    .optional()
    .describe('long: a row for each rating. wide: a row for each user and a column for each item.'),
  userColumn: column('users'),
  itemColumn: column('items'),
  ratingColumn: column('ratings'),
  dropColumns: z.array(nameOrNumber).optional().describe('Columns to leave out: names, or numbers from 1.'),
} satisfies ShapeOf<RatingsSettings>;

/** The settings of every kind of data. The kind itself is `as`. */
export const dataSettings = {
  ...ratingsSettings,
  layout: z
    .enum(['long', 'wide', 'lists'])
    .optional()
    .describe(
      'long: a row for each rating, pair, member or edge. wide: a matrix. lists: an id, then its elements or neighbours.',
    ),
  idColumn: column("items' ids, in features or a matrix", ', or "none"'),
  elementColumn: column('elements of sets'),
  listDelimiter: z
    .string()
    .min(1)
    .optional()
    .describe('What separates several elements within one cell: any text, "space" or "none".'),
  sourceColumn: column("served, or of the edges' first ends"),
  targetColumn: column("candidates, or of the edges' second ends"),
  distanceColumn: column("pairs' distances or similarities"),
  weightColumn: column("served rows' or edges' weights", ', or "none"'),
} satisfies ShapeOf<DataSettings>;

/** The settings of a file of costs or groups. */
export const itemValuesSettings = {
  ...tableSettings,
  decimal,
  itemColumn: column('items'),
  valueColumn: column('values'),
} satisfies ShapeOf<ItemValuesSettings>;
