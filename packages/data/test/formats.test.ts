import { gzipSync } from 'node:zlib';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';

// Each test has its own copy of the package, whose table it may add to.
beforeEach(() => void vi.resetModules());
afterEach(() => void vi.resetModules());

/** The package as it would be with more entries in its table of formats, and no other change. */
async function withFormats(entries) {
  const { FORMATS } = await import('../src/formats.ts');
  Object.assign(FORMATS, entries);
  return { ...(await import('../src/index.ts')), ...(await import('../src/internal.ts')) };
}

const entry = (name, recognition, open) => ({
  noun: `a ${name} file`,
  description: `made-up ${name}`,
  extensions: [name],
  ...recognition,
  load: vi.fn(async () => ({ open })),
});

/** Named columns, as a columnar or geographic format has them. */
function tableOf([keys, ...rows], source) {
  const sample = rows.map((cells, i) => ({ cells: cells.map(String), line: i + 1, isComment: false }));
  const scan = async (_, visit) => sample.forEach(({ cells, line }) => visit(cells, line));
  return { source, sample, scan, structure: { form: 'records', keys }, dialect: { delimiter: ',', comments: [] } };
}

function matrixOf(rows, source) {
  const scan = async (visit) => rows.forEach((row, i) => row.forEach((value, j) => visit(i, j, value)));
  return { source, scan, rows: rows.length, columns: rows[0].length, sparse: false, pattern: false, base: 0 };
}

/** A container that starts as a zip archive does, and names its one member. The member's rows follow as JSON. */
const archive = (member, rows) => Buffer.from(`PK\x03\x04${'\0'.repeat(26)}${member}\n${JSON.stringify(rows)}`);
const holds = (member) => ({ firstBytes: (start) => start.startsWith('PK\x03\x04') && start.includes(member) });
async function rowsIn(chunks) {
  const pieces = [];
  for await (const chunk of chunks) pieces.push(chunk);
  return JSON.parse(Buffer.concat(pieces).toString().split('\n')[1]);
}

const PLACES = [
  ['name', 'x', 'y'],
  ['a', 0.5, 2],
  ['b', 3, 4],
];
const DISTANCES = [
  [0, 7],
  [7, 0],
];

const newFormats = () => ({
  sheet: entry('sheet', holds('xl/'), async ({ chunks }, source) => tableOf(await rowsIn(chunks), source)),
  arrays: entry('arrays', holds('.npy'), async ({ chunks }, source) => matrixOf(await rowsIn(chunks), source)),
  // A special case of JSON, which holds either a table or a matrix.
  map: entry('map', { firstText: (start) => start.startsWith('{"map"') }, ({ start }, source) => {
    const { map } = JSON.parse(start);
    return typeof map[0][0] === 'string' ? tableOf(map, source) : matrixOf(map, source);
  }),
});

describe('one entry makes a format', () => {
  test.for([
    ['a container', archive('xl/sheet1.xml', PLACES)],
    ['a gzipped container', gzipSync(archive('xl/sheet1.xml', PLACES))],
    ['a special case of another format', JSON.stringify({ map: PLACES })],
  ])('that gives a table: %s', async ([, content]) => {
    const { readData, readItemValues } = await withFormats(newFormats());
    const { labels, features } = await readData(content, { as: 'features' });
    expect([labels, ...features.values]).toEqual([['a', 'b'], 0.5, 2, 3, 4]);
    const { values } = await readItemValues(content, { numeric: true, itemColumn: 'name', valueColumn: 'y' });
    expect(Object.fromEntries(values)).toEqual({ a: 2, b: 4 });
  });

  test.for([
    ['arrays', archive('arr_0.npy', DISTANCES)],
    ['map', JSON.stringify({ map: DISTANCES })],
  ])('that gives a matrix, and then refuses the settings for tables: %s', async ([format, content]) => {
    const { readData } = await withFormats(newFormats());
    expect(await readData(content)).toMatchObject({ kind: 'distances', offset: 7 });
    expect(await readData(content, { format })).toMatchObject({ kind: 'distances', offset: 7 });
    await expect(readData(content, { header: true })).rejects.toThrow(`is a ${format} file, to which this does not`);
  });

  test('that the setting, its description and the messages know', async () => {
    const { readData, dataSettings } = await withFormats(newFormats());
    const sheet = archive('xl/sheet1.xml', PLACES);
    expect(dataSettings.format.description).toMatch(/npy: a NumPy array\. .*sheet: made-up sheet\./);
    await expect(readData('a,b', { format: 'other' })).rejects.toThrow(/npy.*sheet.*arrays.*map/);
    await expect(readData('a,b', { format: 'sheet' })).rejects.toThrow('is not a sheet file');
    await expect(readData(sheet, { format: 'arrays' })).rejects.toThrow('is a sheet file');
    await expect(readData('data/places.sheet')).rejects.toThrow('is a path');
    await expect(readData(archive('photo.jpg', []))).rejects.toThrow('is not text, but a zip archive');
  });

  test('whose reader is loaded only for its own files', async () => {
    const formats = newFormats();
    const { readData } = await withFormats(formats);
    await readData(JSON.stringify(DISTANCES));
    await readData(archive('arr_0.npy', DISTANCES));
    expect(Object.values(formats).map(({ load }) => load.mock.calls.length)).toEqual([0, 1, 0]);
  });
});
