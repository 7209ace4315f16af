import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { read } from './support.ts';

const ROWS = [
  ['ann', '007', '4.5'],
  ['ann', 'Œuvre', '3'],
  ['bob', '7', '0'],
  ['bob', '007', '2'],
  ['cy', '90071992547409931', '1.5'],
];
const USERS = [{ '007': 4.5, Œuvre: 3 }, { '7': 0, '007': 2 }, { '90071992547409931': 1.5 }];
const HEADER = ['user', 'item', 'rating'];
const join = (rows, delimiter = ',') => rows.map((row) => `${row.join(delimiter)}\n`).join('');
const CLEAN = join([HEADER, ...ROWS]);
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each(
  Object.entries({
    clean: CLEAN,
    'no header': join(ROWS),
    'no last line end': CLEAN.trimEnd(),
    tabs: join([HEADER, ...ROWS], '\t'),
    pipes: join(ROWS, '|'),
    'runs of spaces': join(ROWS, '   '),
    'double colons and times': join(
      ROWS.map((row) => [...row, 1365029107]),
      '::',
    ),
    'times and no header': join(ROWS.map((row) => [...row, 1365029107])),
    'other names, order and columns': join([
      ['Stars', 'Title', 'Movie ID', 'USER_ID'],
      ...ROWS.map(([u, i, r]) => [r, 'x;y', i, u]),
    ]),
    'a pandas index': join([['', ...HEADER], ...ROWS.map((row, i) => [i, ...row])]),
    'a header in a comment': `# item user rating\n${join(
      ROWS.map(([u, i, r]) => [i, u, r]),
      ' ',
    )}`,
    'decimal commas': join([HEADER, ...ROWS], ';').replaceAll('.', ','),
    'decimal commas and no header': join(ROWS, ';').replaceAll('.', ','),
    'quoted decimal commas': CLEAN.replace(/(\d)\.(\d)/g, '"$1,$2"'),
    'a declared delimiter': `sep=~\n${join(ROWS, '~')}`,
    quotes: CLEAN.replace(/[^,\n]+/g, '"$&"'),
    'spaces around quotes': CLEAN.replace(/[^,\n]+/g, ' "$&" '),
    'stray spaces': CLEAN.replace(/[^,\n]+/g, ' $&\u00a0'),
    'trailing delimiters': CLEAN.replaceAll('\n', ',,\n'),
    'a title': `Ratings, by user, of March\nExported,2024\n\n${CLEAN}`,
    'comments and blank rows': `# a, "note\n${CLEAN.replaceAll('\n', '\n,,\n# more\n \n')}`,
    'a long preamble': '# note\n'.repeat(20_000) + CLEAN,
    'two files joined': `${join([HEADER, ...ROWS.slice(0, 2)])}\ufeff${join([HEADER, ...ROWS.slice(2)])}\x1a`,
    'CR LF': CLEAN.replaceAll('\n', '\r\n'),
    CR: CLEAN.replaceAll('\n', '\r'),
    'UTF-8 with a mark': `\ufeff${CLEAN}`,
    'UTF-16 LE': utf16(`\ufeff${CLEAN}`),
    'UTF-16 BE': utf16(`\ufeff${CLEAN}`).swap16(),
    'UTF-16 with no mark': utf16(CLEAN),
    gzip: gzipSync(CLEAN),
    'gzip of UTF-16': gzipSync(utf16(`\ufeff${CLEAN}`)),
  }),
)('%s', async (_, content) => {
  const summary = 'Read 5 ratings of 4 items by 3 users.';
  const expected = { users: USERS, summary, labels: ['7', '007', '90071992547409931', 'Œuvre'], warnings: [] };
  expect(await read(content)).toEqual(expected);
  expect(await read(content, {}, content.length > 1000 ? 1e6 : 1)).toEqual(expected);
});

test('a Western code page is assumed with a warning, and another must be named', async () => {
  const western = await read(Buffer.from(CLEAN.replace('Œ', '\x8c'), 'latin1'));
  expect(western.users).toEqual(USERS);
  expect(western.warnings).toEqual([expect.stringContaining('Windows-1252')]);

  const cyrillic = Buffer.from('user,item,rating\n1,\xcc\xe8\xf0,5\n', 'latin1');
  await expect(read(cyrillic)).rejects.toMatchObject({ path: 'encoding', message: expect.stringContaining('line 2') });
  expect((await read(cyrillic, { encoding: 'windows-1251' })).labels).toEqual(['Мир']);
});

test.each(['utf8', 'latin1'])('in %s, nothing is lost where the reader cuts its chunks', async (encoding) => {
  const tail = 'user,item,rating\r\n1,"é,b",5\r\n2,é,x\r\n';
  for (let shift = 0; shift <= tail.length; shift++) {
    const padded = (text) => Buffer.from(`#${'-'.repeat(2 ** 16 - 3 - shift)}\r\n${text}`, encoding);
    expect((await read(padded(tail.replace('x', '1')))).users).toEqual([{ 'é,b': 5 }, { é: 1 }]);
    await expect(read(padded(tail))).rejects.toThrow('line 4, column 3');
  }
});

test('a quoted cell may run over lines and chunks, and later lines keep their numbers', async () => {
  const text = `user,item,rating,review\n1,a,1,\n1,b,2,\n1,c,3,"${'so, "" good\n'.repeat(30_000)}"\n2,a,4,\n`;
  expect((await read(text)).users).toEqual([{ a: 1, b: 2, c: 3 }, { a: 4 }]);
  await expect(read(`${text}2,b,bad,\n`)).rejects.toThrow('line 30006, column 3');
});

test('any ratings come back as written, whatever the order, delimiter and quoting', async () => {
  const id = fc
    .string({ unit: fc.constantFrom(...'ab0 ,;"é|#'), minLength: 1, maxLength: 4 })
    .map((text) => `i${text}.`);
  const row = fc.tuple(
    fc.integer({ min: 1, max: 9 }),
    id,
    fc.nat(20).map((n) => n / 4),
  );
  const rows = fc.uniqueArray(row, { minLength: 1, selector: ([user, item]) => `${user} ${item}` });
  await fc.assert(
    fc.asyncProperty(rows, fc.constantFrom(',', ';', '\t', '|'), async (written, delimiter) => {
      const cell = (text) =>
        text.includes(delimiter) || text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
      const file = (list) =>
        join([HEADER, ...list.map(([user, item, rating]) => [user, cell(item), rating])], delimiter);
      const users = [...new Set(written.map(([user]) => user))].sort();
      const result = await read(file(written));
      expect(result.users).toEqual(
        users.map((user) => Object.fromEntries(written.filter(([by]) => by === user).map(([, ...pair]) => pair))),
      );
      expect(await read(file(written.toReversed()))).toEqual(result);
    }),
    { numRuns: 100 },
  );
});

test('spaces are dropped before a quoted cell, and kept inside one', async () => {
  const { labels } = await read('user,item,rating\n1, "a"", ""b", 1\n1, """", 2\n1, "c, """"", 3\n');
  expect(labels).toEqual(['"', 'a", "b', 'c, ""']);
});
