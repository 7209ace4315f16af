import { isStored, withInput } from './input.ts';
import { LIMITS, overLimit } from './limits.ts';
import type { TitlesOptions } from './options.ts';
import { candidates } from './ratings/columns.ts';
import { tableSettings } from './settings.ts';
import { parseReadOptions } from './source.ts';
import { findHead, normalizeName } from './table/head.ts';
import { copyText } from './table/ids.ts';
import { isNumber } from './table/numbers.ts';
import type { FileContent } from './text/content.ts';
import { quote } from './wording.ts';

/** The columns that a header names, or −1. */
function namedColumns(header: readonly string[]): { id: number; title: number } {
  const names = header.map(normalizeName);
  const [title = -1] = [/^title$/, /title$/, /^(name|label)$/, /name$/]
    .map((usual) => names.findIndex((name) => usual.test(name)))
    .filter((column) => column >= 0);
  const [id = names.indexOf('id')] = candidates(
    header.map((name, column) => (column === title ? '' : name)),
    'item',
  );
  return { id, title };
}

/** Reads the title of each item id: from the columns that a header names, or else from the first two. */
export async function readTitles(content: FileContent, options: TitlesOptions = {}): Promise<Map<string, string>> {
  const [source, settings] = parseReadOptions(tableSettings, options);
  return withInput(content, source, settings, async (table) => {
    if (isStored(table)) throw source.error('is a matrix of numbers, not a table with ids');
    const head = findHead(table, {
      header: settings.header,
      isNamed: (cells) => Object.values(namedColumns(cells)).every((column) => column >= 0),
      isHeader: ([first], body) => !isNumber(first) && body.length > 0 && body.every(({ cells }) => isNumber(cells[0])),
    });
    if (head.width < 2) throw source.error('titles need two columns (id, title)', { setting: 'delimiter' });
    const { header = [] } = head;
    const named = namedColumns(header);
    if (named.title < 0 && candidates(header, 'user').length > 0) throw source.error('holds ratings, not titles');
    const id = named.id >= 0 ? named.id : Number(named.title === 0);
    const title = named.title >= 0 ? named.title : Number(id === 0);
    if (head.header && named.title < 0) source.warn(`took the column ${quote(header[title])} as the title`);

    const titles = new Map<string, string>();
    let warned = false;
    await table.scan(head, (cells, line) => {
      if (cells[id] === '') throw source.error('the item id is empty', { line, column: id });
      if (cells[title] === '') return;
      if (!warned && (titles.get(cells[id]) ?? cells[title]) !== cells[title]) {
        warned = true;
        source.warn(`item ${quote(cells[id])} has a second title; the last in the file counts`, { line });
      }
      titles.set(copyText(cells[id]), copyText(cells[title]));
      if (titles.size > LIMITS.ids) throw overLimit(LIMITS.ids, 'titles', source, line);
    });
    if (titles.size === 0) throw source.error('has no titles', { column: title });
    return titles;
  });
}
