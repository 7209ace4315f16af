import { parquetMetadata, type FileMetaData } from 'hyparquet';
import { LIMITS, overLimit } from '../../limits.ts';
import type { Source } from '../../source.ts';
import { NO_DIALECT, SAMPLE, entryNames, type Row, type Table } from '../../table/table.ts';
import { checkSize, startsWith } from '../../text/bytes.ts';
import { hold, viewOf, type HeldFile } from '../../text/held.ts';
import { withPlaces } from '../cells.ts';
import type { BinaryFile, OpenSettings } from '../reader.ts';
import { fieldsOf, type Field } from './columns.ts';
import { damaged } from './pages.ts';
import { cellAt, noValues, put, type NextRow } from './rows.ts';

/** Reads the footer, and refuses a file that states more than the limits. Its pages are later held to what it states. */
function readFooter(file: HeldFile, source: Source): FileMetaData {
  const end = file.slice(Math.max(0, file.size - 8), file.size);
  if (file.size < 12 || !startsWith(end.subarray(4), 'PAR1')) throw damaged('the footer at its end is missing', source);
  const start = Math.max(0, file.size - 8 - viewOf(end).getUint32(0, true));
  const metadata = parquetMetadata(file.slice(start, file.size).buffer, { geoparquet: false });
  const sum = (counts: (bigint | undefined)[]): number =>
    counts.reduce((all, count = 0n) => all + Math.abs(Number(count)), 0);
  const chunks = metadata.row_groups.flatMap(({ columns }) => columns.map((column) => column.meta_data));
  const rows = sum(metadata.row_groups.map((group) => group.num_rows));
  if (rows !== Number(metadata.num_rows)) throw damaged('its counts of rows differ', source);
  if (rows === 0) throw source.error('has a header but no rows of data');
  checkSize(sum(chunks.map((chunk) => chunk?.total_uncompressed_size)), source);
  if (Math.max(rows, sum(chunks.map((chunk) => chunk?.num_values))) > LIMITS.dense)
    throw overLimit(LIMITS.dense, 'values', source);
  return metadata;
}

/** Gives, once for each row, what reads that row's values in each field. */
function* eachRow(fields: readonly Field[], { row_groups: groups }: FileMetaData): Iterable<readonly NextRow[]> {
  let first = 0;
  for (const [group, { num_rows: rows }] of groups.entries()) {
    const readers = fields.map((field) => field.open(group, first));
    for (const end = first + Number(rows); first < end; first++) yield readers;
  }
}

/** The first rows, and from them the columns that each field takes. */
function sampleOf(rows: Iterable<readonly NextRow[]>): { sample: Row[]; widths: number[] } {
  const first: string[][][] = [];
  let cells = 0;
  for (const readers of rows) {
    const row = readers.map((next) => {
      const values = noValues();
      const length = next(values, 0);
      cells += length;
      return Array.from({ length }, (_, i) => cellAt(values, i));
    });
    if (first.push(row) >= SAMPLE.rows || (cells > SAMPLE.characters && first.length >= SAMPLE.fewestRows)) break;
  }
  const widths = first[0].map((_, field) => Math.max(1, ...first.map((row) => row[field].length)));
  const padded = (values: string[], field: number): string[] =>
    Array.from({ length: widths[field] }, (_, i) => values[i] ?? '');
  return { widths, sample: first.map((row, i) => ({ cells: row.flatMap(padded), line: i + 1, isComment: false })) };
}

function tableOf(file: HeldFile, whole: Source, settings: OpenSettings): Table {
  const metadata = readFooter(file, whole);
  const { fields, points } = fieldsOf(file, metadata, whole, settings);
  const { sample, widths } = sampleOf(eachRow(fields, metadata));
  const keys = fields.flatMap(({ name, isList }, field) => (isList ? entryNames(name, widths[field]) : [name]));
  const listAt = fields.findIndex(({ isList }) => isList);
  let line = 0;
  const place = (row: number, column?: number): string =>
    `row ${row}${column === undefined ? '' : `, column ${column + 1}`}`;
  const scan = (...[{ body, ragged }, visit, wanted = []]: Parameters<Table['scan']>): void => {
    const row = { numbers: keys.map(() => NaN), texts: keys.map(() => '') };
    const isWanted = new Set(wanted);
    const written = keys.map((_, column) => column).filter((column) => !isWanted.has(column));
    line = 0;
    for (const readers of eachRow(fields, metadata)) {
      let end = 0;
      for (let field = 0; field < readers.length; field++) {
        const count = readers[field](row, end);
        const width = ragged && field === readers.length - 1 ? Math.max(count, widths[field]) : widths[field];
        // It does no harm in a column that is not used.
        if (count > width) put(row, end + width - 1, `(a list of ${count}, not ${width})`);
        for (let i = count; i < width; i++) put(row, end + i, '');
        end += width;
      }
      for (const column of written) row.texts[column] = cellAt(row, column);
      for (let column = keys.length; column < end; column++) row.texts[column] = cellAt(row, column);
      if (row.texts.length > end) row.texts.length = end;
      if (++line >= body[0].line) visit(row.texts, line, row.numbers);
    }
  };
  return {
    source: { ...withPlaces(whole, place), shareRead: () => line / Number(metadata.num_rows) },
    dialect: NO_DIALECT,
    structure: { form: 'records', keys, listAt: listAt < 0 ? undefined : listAt, points },
    sample,
    scan: (...given) => Promise.resolve().then(() => scan(...given)),
  };
}

/** Parquet as a table, in which a list becomes the columns `name[0]`, `name[1]`, … */
export async function open({ chunks }: BinaryFile, source: Source, settings: OpenSettings): Promise<Table> {
  const file = await hold(chunks);
  try {
    return tableOf(file, source, settings);
  } catch (error) {
    source.signal?.throwIfAborted();
    throw damaged(error, source);
  }
}
