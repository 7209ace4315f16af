// As `@drsub/data/internal`, this gives the front door the settings without the readers. It may change in any release.
import { DrsubError } from '@drsub/core';
import { checkOptions } from '@drsub/core/internal';
import { z } from 'zod';

function isEncoding(label: string): boolean {
  try {
    return new TextDecoder(label).encoding !== '';
  } catch {
    return false;
  }
}

/** The settings of any file. Each is found from the file where that is safe. */
export const tableSettings = {
  format: z
    .enum(['csv', 'json', 'mtx', 'npy'])
    .optional()
    .describe('csv: any delimited text. json: also JSON Lines. mtx: Matrix Market. npy: a NumPy array.'),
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
};

const nameOrNumber = z.union([z.int().min(1), z.string().min(1)]);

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
};

export const KINDS = ['ratings', 'features', 'similarity', 'distances', 'sets', 'graph'] as const;
export type DataKind = (typeof KINDS)[number];

/** The settings of every kind of data. The kind itself is `as`. */
export const dataSettings = {
  ...ratingsSettings,
  layout: z
    .enum(['long', 'wide', 'lists'])
    .optional()
    .describe(
      'long: a row for each rating, member or edge. wide: a matrix. lists: an id, then its elements or neighbours.',
    ),
  idColumn: column("items' ids, in features or a matrix", ', or "none"'),
  dropColumns: z.array(nameOrNumber).optional().describe('Columns that are no features: names, or numbers from 1.'),
  elementColumn: column('elements of sets'),
  sourceColumn: column("edges' first ends"),
  targetColumn: column("edges' second ends"),
  weightColumn: column("edges' weights", ', or "none"'),
};

/** The settings that only some kinds have. */
const OWN_SETTINGS: Record<DataKind, readonly (keyof DataSettings)[]> = {
  ratings: ['layout', 'userColumn', 'itemColumn', 'ratingColumn'],
  features: ['idColumn', 'dropColumns'],
  similarity: ['idColumn'],
  distances: ['idColumn'],
  sets: ['layout', 'itemColumn', 'elementColumn'],
  graph: ['layout', 'idColumn', 'sourceColumn', 'targetColumn', 'weightColumn'],
};

export function applies(setting: string, kind: DataKind): boolean {
  const has = (own: readonly string[]): boolean => own.includes(setting);
  return has(OWN_SETTINGS[kind]) || !Object.values(OWN_SETTINGS).some(has);
}

/** The settings that apply to any of these kinds. */
export const settingsFor = (kinds: readonly DataKind[]): z.ZodRawShape =>
  Object.fromEntries(Object.entries(dataSettings).filter(([setting]) => kinds.some((kind) => applies(setting, kind))));

/** The settings of a file of costs or groups. */
export const itemValuesSettings = {
  ...tableSettings,
  decimal,
  itemColumn: column('items'),
  valueColumn: column('values'),
};

export type DataSettings = z.output<z.ZodObject<typeof dataSettings>>;
export type ItemValuesSettings = z.output<z.ZodObject<typeof itemValuesSettings>>;
export type TableSettings = z.output<z.ZodObject<typeof tableSettings>>;
export type RatingsSettings = z.output<z.ZodObject<typeof ratingsSettings>>;

export function parseSettings<Shape extends z.ZodRawShape>(shape: Shape, input: unknown): z.output<z.ZodObject<Shape>> {
  const { value, issues } = checkOptions(z.strictObject(shape), input, {});
  if (issues.length > 0) throw new DrsubError(issues);
  return value as z.output<z.ZodObject<Shape>>;
}
