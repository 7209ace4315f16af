// The points of a TSPLIB file (Reinelt, 1991).
import { LIMITS, overLimit } from '../limits.ts';
import type { Source } from '../source.ts';
import { isNumber } from '../table/numbers.ts';
import { tableOfRows, type Row, type Structure, type Table } from '../table/table.ts';
import { readLines } from '../text/lines.ts';
import { counted, quote } from '../wording.ts';
import type { TextFile } from './reader.ts';

interface Space {
  readonly axes: readonly string[];
  readonly points: Structure['points'];
  readonly convert?: (cell: string) => string;
  readonly warning?: string;
}

/** DDD.MM: the digits after the point are minutes. */
function fromMinutes(cell: string): string {
  const degrees = Math.trunc(Number(cell));
  return String(degrees + Number((100 * (Number(cell) - degrees)).toFixed(10)) / 60);
}

const [PLANE, SOLID, GLOBE] = [
  ['x', 'y'],
  ['x', 'y', 'z'],
  ['latitude', 'longitude'],
];

/** By EDGE_WEIGHT_TYPE. TSPLIB rounds each distance to a whole number, which is not done here. */
const SPACES = new Map<string, Space>([
  ['EUC_2D', { axes: PLANE, points: { metric: 'l2' } }],
  ['CEIL_2D', { axes: PLANE, points: { metric: 'l2' } }],
  ['EUC_3D', { axes: SOLID, points: { metric: 'l2' } }],
  ['MAN_2D', { axes: PLANE, points: { metric: 'manhattan' } }],
  ['MAN_3D', { axes: SOLID, points: { metric: 'manhattan' } }],
  ['GEO', { axes: GLOBE, points: {}, convert: fromMinutes }],
  ['GEOM', { axes: GLOBE, points: {} }],
  [
    'ATT',
    {
      axes: PLANE,
      points: { metric: 'l2' },
      warning: "its distances are taken as Euclidean, and so are √10 times TSPLIB's ATT",
    },
  ],
]);

function spaceOf(stated: ReadonlyMap<string, string>, source: Source): Space {
  const type = stated.get('EDGE_WEIGHT_TYPE');
  const space = SPACES.get(type?.toUpperCase() ?? '');
  if (space) return space;
  const has = type === undefined ? 'no EDGE_WEIGHT_TYPE' : `the EDGE_WEIGHT_TYPE ${quote(type)}`;
  throw source.error(`is a TSPLIB file with ${has}; only points of ${[...SPACES.keys()].join(', ')} are read`);
}

function dimensionOf(stated: ReadonlyMap<string, string>, source: Source): number {
  const given = stated.get('DIMENSION') ?? '';
  if (!/^0*[1-9]\d*$/.test(given))
    throw source.error(`expected the number of points as DIMENSION, got ${quote(given)}`);
  if (Number(given) <= LIMITS.ids) return Number(given);
  throw overLimit(LIMITS.ids, 'points', source);
}

export async function open({ text }: TextFile, source: Source): Promise<Table> {
  const stated = new Map<string, string>();
  const rows: Row[] = [];
  let section = '';
  let dimension = 0;
  function take(content: string, line: number): void {
    const keyword = /^([A-Z][A-Z_]+)\s*(?::\s*(.*))?$/i.exec(content);
    if (keyword) {
      section = keyword[1].toUpperCase();
      stated.set(section, keyword.at(2) ?? '');
      if (section.endsWith('_SECTION')) spaceOf(stated, source);
      if (section === 'NODE_COORD_SECTION') dimension = dimensionOf(stated, source);
    } else if (section === 'EOF') throw source.error('goes on after EOF', { line });
    else if (section === 'NODE_COORD_SECTION') {
      if (rows.length === dimension) throw source.error(`has more points than its DIMENSION of ${dimension}`, { line });
      rows.push({ cells: content.split(/\s+/), line, isComment: false });
    }
  }
  for await (const { text: lines, line } of readLines(text, source)) {
    lines.split('\n').forEach((content, i) => {
      if (content.trim() !== '') take(content.trim(), line + i);
    });
  }
  const { axes, points, convert = String, warning } = spaceOf(stated, source);
  if (dimension === 0) throw source.error('is a TSPLIB file with no NODE_COORD_SECTION');
  if (rows.length < dimension) {
    throw source.error(`ends after ${counted(rows.length, 'point')}, but its DIMENSION is ${dimension}`);
  }
  const converted = rows.map(({ cells, ...row }) => {
    if (cells.length === axes.length + 1 && cells.every((cell) => isNumber(cell) && Number.isFinite(Number(cell)))) {
      return { ...row, cells: [cells[0], ...cells.slice(1).map((cell) => convert(cell))] };
    }
    throw source.error(`expected a point's number and ${axes.length} coordinates, got ${quote(cells.join(' '))}`, row);
  });
  if (warning) source.warn(warning);
  if (stated.has('DEMAND_SECTION')) source.warn('left out its DEMAND_SECTION, so that every point counts alike');
  return tableOfRows(converted, source, { form: 'records', keys: ['id', ...axes], points });
}
