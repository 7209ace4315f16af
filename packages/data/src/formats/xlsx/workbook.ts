// What the sheets of a workbook share (ECMA-376, part 1, section 18).
import { LIMITS, overLimit } from '../../limits.ts';
import type { Source } from '../../source.ts';
import { dateCell, timeCell } from '../cells.ts';
import type { Archive } from '../zip.ts';
import { readXml, type Attributes, type Listener } from './xml.ts';

export interface Sheet {
  readonly name: string;
  readonly hidden: boolean;
  /** Nothing for a sheet that is a chart. */
  readonly path: string | undefined;
}

export interface Workbook {
  readonly sheets: readonly Sheet[];
  readonly strings: readonly string[];
  /** How each style writes a number, if it makes something else of it. */
  readonly styles: readonly (((value: number) => string) | undefined)[];
  /** Whether it was written by a program that leaves the formulas for Excel to work out. */
  readonly uncalculated: boolean;
}

export function checkCells(count: number, source: Source): void {
  if (count <= LIMITS.entries) return;
  throw overLimit(LIMITS.entries, 'cells', source);
}

/** Gathers a text from its runs, less the hints on how to pronounce it. */
export function richText(): Required<Pick<Listener, 'open' | 'close'>> & { take(): string } {
  let [whole, inHint] = ['', false];
  return {
    open: (name) => void (inHint ||= name === 'rPh'),
    close(name, text) {
      if (name === 'rPh') inHint = false;
      else if (name === 't' && !inHint) whole += text;
    },
    take() {
      const text = whole.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
      whole = '';
      return text.trim();
    },
  };
}

const DAY = 86_400_000;

/** The formats that need no code: dates and times, with those of East Asia and Thailand. */
const isBuiltInDate = (id: number): boolean =>
  [
    [14, 22],
    [27, 36],
    [45, 47],
    [50, 58],
    [71, 81],
  ].some(([from, to]) => id >= from && id <= to);

function styleOf(id: number, code: string | undefined, from1904: boolean): Workbook['styles'][number] {
  // Leading zeros are part of a postcode or an id.
  if (code && /^00+$/.test(code)) {
    return (value) => String(value).padStart(Number.isInteger(value) && value >= 0 ? code.length : 0, '0');
  }
  const bare = code?.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]/gi, '');
  if (!(bare === undefined ? isBuiltInDate(id) : /[dmyhs]/i.test(bare) && !/[#?]|^[^s]*0/i.test(bare)))
    return undefined;
  return (days) => {
    if (days >= 0 && days < 1) return timeCell(Math.round(days * DAY));
    // Excel counts a 29 February 1900.
    return dateCell(Math.round((days - (from1904 ? 24_107 : days < 60 ? 25_568 : 25_569)) * DAY));
  };
}

export async function readWorkbook(archive: Archive, source: Source): Promise<Workbook> {
  /** The elements of some names in a part. */
  async function elements(path: string | undefined, ...names: string[]): Promise<[string, Attributes][]> {
    const found: [string, Attributes][] = [];
    const open: Listener['open'] = (name, attributes) => {
      if (names.includes(name)) checkCells(50 * found.push([name, attributes()]), source);
    };
    if (path !== undefined) await readXml(archive, path, source, { open });
    return found;
  }
  /** The parts to which a part links. */
  async function links(path: string): Promise<{ id?: string; type: string; path: string }[]> {
    const folder = path.slice(0, path.lastIndexOf('/') + 1);
    const found = await elements(`${folder}_rels/${path.slice(folder.length)}.rels`, 'Relationship');
    return found.map(([, { Id: id, Type = '', Target: target = '' }]) => {
      const wanted = (target.startsWith('/') ? target.slice(1) : folder + target).replace(
        /[^/]+\/\.\.\/|(?<!\.)\.\//g,
        '',
      );
      const inAnyCase = (name: string): boolean => name.toLowerCase() === wanted.toLowerCase();
      const type = Type.slice(Type.lastIndexOf('/') + 1);
      return { id, type, path: archive.has(wanted) ? wanted : ([...archive.keys()].find(inAnyCase) ?? wanted) };
    });
  }
  const main = (await links('')).find(({ type }) => type === 'officeDocument')?.path ?? '';
  const book = main.endsWith('.xml') ? await elements(main, 'sheet', 'workbookPr', 'calcPr') : [];
  if (!book.some(([name]) => name === 'sheet')) {
    const what = main.endsWith('.bin')
      ? 'a binary workbook (.xlsb); save it as .xlsx or CSV'
      : 'a document, not a workbook';
    throw source.error(`is ${what}`, { code: 'unreadable-file' });
  }
  const parts = await links(main);
  const partOf = (kind: string): string | undefined => parts.find(({ type }) => type === kind)?.path;
  const says = (key: string): boolean => book.some(([, attributes]) => /^(?:1|true)$/.test(attributes[key] ?? ''));
  const sheets = book
    .filter(([name]) => name === 'sheet')
    .map(([, { name = '', state = 'visible', id }]) => {
      const part = parts.find((link) => link.id === id) ?? { type: 'worksheet', path: name };
      return { name, hidden: state !== 'visible', path: part.type === 'worksheet' ? part.path : undefined };
    });

  const codes = new Map<string | undefined, string | undefined>();
  const styles: Workbook['styles'][number][] = [];
  const from1904 = says('date1904');
  let list = '';
  for (const [name, { numFmtId: id, formatCode }] of await elements(
    partOf('styles'),
    'numFmts',
    'numFmt',
    'cellStyleXfs',
    'cellXfs',
    'xf',
    'dxfs',
  )) {
    if (name.endsWith('s')) list = name;
    else if (list === 'numFmts') codes.set(id, formatCode);
    else if (list === 'cellXfs') styles.push(styleOf(Number(id), codes.get(id), from1904));
  }

  const strings: string[] = [];
  const [stringsPath, rich] = [partOf('sharedStrings'), richText()];
  const close: Listener['close'] = (name, text) =>
    name === 'si' ? checkCells(strings.push(rich.take()), source) : rich.close(name, text);
  if (stringsPath !== undefined) await readXml(archive, stringsPath, source, { open: rich.open, close });
  return { sheets, strings, styles, uncalculated: says('fullCalcOnLoad') };
}
