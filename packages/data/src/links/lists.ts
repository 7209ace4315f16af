import type { DataSettings } from '../options.ts';
import type { Source } from '../source.ts';
import { columnNamed, givenColumn } from '../table/columns.ts';
import { filledWidth } from '../table/head.ts';
import { Ids } from '../table/ids.ts';
import { sampleRows, type Table } from '../table/table.ts';
import { checkKeysAreIds, warnOfHeader } from './pair-head.ts';
import { namesBoth, type Role, type Roles } from './pairs.ts';

export type VisitMember = (owner: number, cell: string, line: number, column: number) => void;

/** Whether the rows can only be lists, as JSON shows by its nesting or by rows of many lengths. */
export function holdsLists({ structure, sample }: Table): boolean {
  if (structure?.form !== 'rows') return structure?.listAt !== undefined;
  return sample.some(({ cells }) => cells.length !== sample[0].cells.length);
}

/** The column of the ids in JSON records whose list starts at the column `from`, or −1 if they have only the list. */
function findIdKey(keys: readonly string[], from: number, { given, names, setting }: Role, source: Source): number {
  if (keys.slice(from).filter((key) => key.endsWith('[0]')).length > 1)
    throw source.error('has more than one list in a record');
  const header = keys.slice(0, from);
  if (given !== undefined) return givenColumn(given, { header, width: from }, source, setting);
  if (from <= 1) return from - 1;
  const named = columnNamed(header, names);
  if (named < 0) throw source.error('cannot tell which key holds the ids', { setting });
  return named;
}

/**
 * Reads a row for each owner: its id, then its members. A JSON array of lists has no ids, so there a row's number
 * stands in.
 */
export function scanLists(
  table: Table,
  roles: Roles,
  { header }: DataSettings,
  owners: Ids,
  visit: VisitMember,
): Promise<void> {
  checkKeysAreIds(table, roles);
  const { source, structure } = table;
  const rows = sampleRows(table);
  const hasHeader = structure === undefined && rows.length > 0 && (header ?? namesBoth(rows[0].cells, roles));
  const body = rows.slice(Number(hasHeader));
  if (body.length === 0) throw source.error('has no rows of data');
  if (structure === undefined && header === undefined && !hasHeader) warnOfHeader(body, source);
  const from = structure?.form === 'rows' ? 0 : (structure?.listAt ?? 1);
  const id = structure?.keys ? findIdKey(structure.keys, from, roles[0], source) : from > 0 ? 0 : -1;
  let count = 0;
  return table.scan({ header: undefined, body, width: 0, ragged: true }, (cells, line) => {
    const owner = owners.number(id < 0 ? String(count++) : cells[id], line, Math.max(id, 0));
    for (let column = from, end = filledWidth(cells); column < end; column++) {
      if (cells[column] !== '') visit(owner, cells[column], line, column);
    }
  });
}
