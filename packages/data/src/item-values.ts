import * as z from 'zod';
import { isStored, withInput } from './input.ts';
import { findPairHead } from './links/pair-head.ts';
import { findPair, type Role, type Roles } from './links/pairs.ts';
import { badEntry, type Stored } from './matrix/stored.ts';
import type { Column, ItemValuesOptions, ItemValuesSettings } from './options.ts';
import { itemValuesSettings } from './settings.ts';
import { parseReadOptions, type Source } from './source.ts';
import { cellsOf, columnNamed, fullMatch, isDistinct, isText, numbersOf } from './table/columns.ts';
import { filledWidth, normalizeName } from './table/head.ts';
import { Ids, copyText } from './table/ids.ts';
import { unindented } from './table/indent.ts';
import { findListCell } from './table/lists-in-cells.ts';
import { WEIGHT_NAME } from './table/names.ts';
import { median, isValue } from './table/numbers.ts';
import { sampleRows, type TableHead, type Table } from './table/table.ts';
import type { FileContent } from './text/content.ts';
import { counted, quote } from './wording.ts';

/** A number or a text for each item, such as its cost or its group. */
export interface ItemValues<Numeric extends boolean = boolean> {
  /** The value of each item id. */
  readonly values: Map<string, Numeric extends true ? number : string>;
  /**
   * The columns that were read, if the file has several.
   * @internal
   */
  readonly columns?: { readonly item: Column; readonly value: Column };
  /** One sentence of what was read. */
  readonly summary: string;
}

/** `name` is that of the values' column, if it has one. */
function itemValuesOf(values: ItemValues['values'], numeric: boolean, name?: string): ItemValues {
  const read = numeric ? 'a number for each of' : `${counted(new Set(values.values()).size, 'group')} of`;
  return {
    values,
    summary: `Read ${read} ${counted(values.size, 'item')}${name ? `, from the column ${quote(name)}` : ''}.`,
  };
}

const ITEM = fullMatch(
  '(item|movie|film|product|book|song|track|node|set|site|sensor)s?(id|no|number)?|id|sku|isbn|asin',
);
const SERVED = fullMatch('(customer|client|user|tract|source|origin|element|node|item|row)s?(id|no|name)?|id');
const AMOUNT = fullMatch('(cost|price|weight|size|value|amount)s?');
const GROUP = fullMatch(
  '(group|genre|class|type|label|cluster|region|brand|part|partition|value)s?(id|name)?|category(id|name)?|categories',
);

const warnOfOrder = (source: Source): void =>
  source.warn(
    'has one column, so its values go to the items whose ids are 0, 1, 2, …; for other ids, add a column of them',
  );

/** The head of a file of one column, if it is one. */
function singleColumn(table: Table, numeric: boolean, header: boolean | undefined): TableHead | undefined {
  const { structure, source } = table;
  const rows = sampleRows(table);
  if (median(rows.map(({ cells }) => filledWidth(cells))) !== 1 || rows.at(-1)?.cells.length !== 1) return undefined;
  const [name] = rows[0].cells;
  const hasHeader =
    structure?.keys === undefined && (header ?? (numeric ? !isValue(name) : GROUP.test(normalizeName(name))));
  if (hasHeader && rows.length === 1) throw source.error('has a header but no rows of data');
  warnOfOrder(source);
  return { header: undefined, body: rows.slice(Number(hasHeader)), width: 1 };
}

/** Where no column of a wide table is named as an id, it is `name`, or else a first column of distinct words. */
function idRoleIn(head: TableHead, [ids, values]: Roles): Role {
  const { header, width } = head;
  if (width <= 2 || ids.given !== undefined || columnNamed(header, ids.names) >= 0) return ids;
  const first = cellsOf(head, 0);
  const holdsIds =
    isText(first) && isDistinct(first) && values.given !== header?.[0] && columnNamed(header, values.names) !== 0;
  return columnNamed(header, /^name$/) < 0 && header?.[0] && holdsIds
    ? { ...ids, given: header[0] }
    : { ...ids, names: /^name$/ };
}

async function fromTable(
  table: Table,
  numeric: boolean,
  weights: boolean,
  settings: ItemValuesSettings,
): Promise<ItemValues> {
  const { source } = table;
  const roles: Roles = [
    { setting: 'itemColumn', given: settings.itemColumn, names: weights ? SERVED : ITEM },
    { setting: 'valueColumn', given: settings.valueColumn, names: weights ? WEIGHT_NAME : numeric ? AMOUNT : GROUP },
  ];
  const single = roles.every(({ given }) => given === undefined)
    ? singleColumn(table, numeric, settings.header)
    : undefined;
  const head = single ?? findPairHead(table, roles, settings.header);
  const [item, value] = single ? [-1, 0] : findPair(table, head, [idRoleIn(head, roles), roles[1]], 0);
  const number = numbersOf(table, head, [value], settings.decimal);
  const ids = new Ids(source, 'item');
  const values: ItemValues['values'] = new Map();
  await table.scan(head, (cells, line) => {
    const id = item < 0 ? String(ids.size) : copyText(cells[item]);
    ids.addNew(id, line, Math.max(item, 0));
    if (numeric) values.set(id, number(cells[value], line, value));
    else if (cells[value] !== '') values.set(id, copyText(cells[value]));
  });
  const list = numeric ? undefined : findListCell([...new Set(values.values())].map(String));
  if (list !== undefined) {
    const message = `values such as ${quote(list)} seem to be lists, but an item has one group, so each whole list is a group`;
    source.warn(`${message}; to limit their parts, keep one for each item`, { column: value });
  }
  const known = (column: number): Column =>
    head.header?.[column] ? head.header[column] : column + 1 + (source.indent ?? 0);
  const read = itemValuesOf(values, numeric, head.header?.[value]);
  return single ? read : { ...read, columns: { item: known(item), value: known(value) } };
}

async function fromVector(stored: Stored, numeric: boolean): Promise<ItemValues> {
  const { source, rows, columns, base } = stored;
  if (columns > 1) throw source.error(`is a ${rows} × ${columns} matrix, not one value for each item`);
  if (base === 0) warnOfOrder(source);
  const values = new Map<string, number | string>();
  await stored.scan((row, column, value, line) => {
    if (!Number.isFinite(value)) throw badEntry(stored, 'value', row, column, value, line);
    if (values.has(String(base + row))) throw source.error(`row ${row + 1} is given twice`, { line });
    values.set(String(base + row), numeric ? value : String(value));
  });
  return itemValuesOf(values, numeric);
}

/**
 * Reads rows of item and value, such as costs or groups. An item whose text is blank has no value. A single column holds
 * the values of items 0, 1, 2, …
 */
export async function readItemValues<Numeric extends boolean>(
  content: FileContent,
  options: ItemValuesOptions<Numeric>,
): Promise<ItemValues<Numeric>> {
  const shape = { ...itemValuesSettings, numeric: z.boolean(), weights: z.boolean().default(false) };
  const [source, { numeric, weights, ...settings }] = parseReadOptions(shape, options);
  return withInput(content, source, settings, (opened) => {
    const input = unindented(opened);
    return isStored(input) ? fromVector(input, numeric) : fromTable(input, numeric, weights, settings);
  });
}
