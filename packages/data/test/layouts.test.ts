import { expect, test } from 'vitest';
import { load, read, refusal } from './support.ts';

const WIDE = [{ A: 5, C: 1 }, { A: 2, B: 3.5 }, {}];

test.each([
  ['gaps', 'user,A,B,C\nann,5,,1\nbob,2,3.5,NA\ncy,,,\n', WIDE],
  ['an empty corner', ';A;B;C\n1;5;;1\n2;2;3,5;\n3;;;\n', WIDE],
  ['its ids in a later column', 'A,B,user,C\n5,,1,1\n2,3.5,2,\n,,3,\n', WIDE],
  ['items in rows', 'movie,ann,bob,cy\nA,5,2,\nB,,3.5,\nC,1,,\n', WIDE],
  ['margins', 'user,A,B,C,Total\nann,5,,1,6\nbob,2,3.5,,5.5\ncy,,,,0\nGrand Total,7,3.5,1,11.5\n', WIDE],
  [
    'numbers for ids',
    'userId,10,20,30\n1,5,4,3\n2,1,2,3\n',
    [
      { 10: 5, 20: 4, 30: 3 },
      { 10: 1, 20: 2, 30: 3 },
    ],
  ],
  ['two items', 'name,A,B\nann,,4\nbob,2,3\n', [{ B: 4 }, { A: 2, B: 3 }]],
])('a wide table with %s is read as one, and says so', async (_, text, users) => {
  const result = await read(text);
  expect(result.users).toEqual(users);
  expect(result.summary).toContain('from a row for each');
});

test.each([
  [
    'user,A,B\n1,5,4\n2,3,2\n',
    'layout',
    { layout: 'wide' },
    [
      { A: 5, B: 4 },
      { A: 3, B: 2 },
    ],
  ],
  [
    'A,B,C\n5,4,1\n5,2,3\n',
    'layout',
    { layout: 'wide' },
    [
      { A: 5, B: 4, C: 1 },
      { A: 5, B: 2, C: 3 },
    ],
  ],
  [
    '5,4,1,1\n5,2,3,0\n',
    'layout',
    { layout: 'wide' },
    [
      { 0: 5, 1: 4, 2: 1, 3: 1 },
      { 0: 5, 1: 2, 2: 3, 3: 0 },
    ],
  ],
  ['kunde,artikel,note\n1,500,4\n2,600,2\n', 'layout', { layout: 'long' }, [{ 500: 4 }, { 600: 2 }]],
  ['user,item,score,stars\n1,a,80,4\n', 'ratingColumn', { ratingColumn: 'Stars' }, [{ a: 4 }]],
  ['user,item,taste,price\n1,a,3,9\n', 'ratingColumn', { ratingColumn: 3 }, [{ a: 3 }]],
  ['1,a,1365029107,4\n', 'ratingColumn', { ratingColumn: '4' }, [{ a: 4 }]],
  [
    'ann,5,3\nbob,4,4\ncy,1,2\n',
    'layout',
    { layout: 'wide' },
    [
      { 0: 5, 1: 3 },
      { 0: 4, 1: 4 },
      { 0: 1, 1: 2 },
    ],
  ],
  ['1;a;1,250\n', 'decimal', { decimal: 'comma' }, [{ a: 1.25 }]],
  ['1;a;1.250\n', 'decimal', { decimal: 'comma' }, [{ a: 1250 }]],
  ['1,a,"1,250.5"\n', 'decimal', { decimal: 'point' }, [{ a: 1250.5 }]],
  ['1~a~4\n', 'delimiter', { delimiter: '~' }, [{ a: 4 }]],
])('%j is refused until %s settles it', async (text, path, settings, users) => {
  expect(await refusal(text)).toMatchObject({ path, badInput: true });
  expect((await read(text, settings)).users).toEqual(users);
});

test('a first row of numbers that may be ids is not taken for ratings', async () => {
  const text = 'kunde,101,102,103\nann,5,4,3\n';
  expect((await refusal(text, { layout: 'wide' })).path).toBe('header');
  expect((await read(text, { layout: 'wide', header: true })).users).toEqual([{ 101: 5, 102: 4, 103: 3 }]);
});

test('a table that only began like a wide one is refused', async () => {
  const rows = Array.from({ length: 1000 }, (_, user) => `${user},1,2,3\n`).join('');
  expect(await refusal(`user,a,b,c\n${rows}7,1,2,3\n`)).toMatchObject({
    path: 'layout',
    message: expect.stringContaining('line 1002'),
  });
});

test('the last of a repeated rating counts', async () => {
  expect(await read('1,a,5\n2,a,1\n1,b,2\n1,a,4\n1,a,3\n')).toMatchObject({
    users: [{ a: 3, b: 2 }, { a: 1 }],
    warnings: ['f: 2 ratings repeat an earlier pair, such as user "1" and item "a"; the last in the file counts'],
  });
});

test.each([
  ['wer,was,note\n1,a,4\n', /"wer" as the user, "was" as the item, "note" as the rating/],
  ['My films, 2024 edition\n1,a,4\n', /line 1: skipped "My films" as a title/],
  ['1,a,4\n#2,a,5\n', /line 2: .* "#2", were skipped as comments/],
  ['1.0,a,4\n', /line 1, column 1: the user id "1.0" looks like a number that a program rewrote/],
])('%j is read with a warning', async (text, warning) => {
  expect(await read(text)).toMatchObject({ users: [{ a: 4 }], warnings: [expect.stringMatching(warning)] });
});

test('an id may start with the comment mark if it is quoted, or comments are off', async () => {
  expect((await read('1,a,4\n"#2",a,5\n')).users).toEqual([{ a: 4 }, { a: 5 }]);
  expect((await read('1,a,4\n#2,a,5\n', { comment: 'none' })).users).toEqual([{ a: 4 }, { a: 5 }]);
});

const ROWS = 'ann,1,5,2,4\nbob,3,4,1,1\ncy,2,2,5,3\ndi,4,1,3,2';

test.for([
  ['features', 'name,Size,,Price,\nname,w,h,net,gross', 'name,w,h,net,gross'],
  ['features', ',Size,,Price,\nname,w,h,net,gross', 'name,w,h,net,gross'],
  ['features', 'name,Size,,,age\n,w,h,d,', 'name,w,h,d,age'],
  ['distances', 'customer,North,,South,\ncustomer,A,B,C,D', 'customer,A,B,C,D'],
  ['distances', 'customer,North,,South,\ncustomer,11,12,21,22', 'customer,11,12,21,22'],
  ['ratings', 'user,Action,,Drama,\nuser,Alien,Heat,Ran,Emma', 'user,Alien,Heat,Ran,Emma'],
])('%s under the merged headings %j are read by the names below them', async ([as, twoRows, oneRow]) => {
  const { warnings, table, labels, summary } = await load(`${twoRows}\n${ROWS}`, { as });
  expect(await load(`${oneRow}\n${ROWS}`, { as })).toMatchObject({ table, labels, summary });
  expect(warnings[0]).toMatch(/^f, line 2: took this row as the header, and skipped/);
});

test('pairs under merged headings are known as distances', async () => {
  const text = 'Trip,,Length\nfrom,to,km\na,x,1\na,y,2\nb,x,3\nb,y,1';
  expect(await load(text)).toMatchObject({ kind: 'distances', labels: ['x', 'y'] });
});

test.for([undefined, 'features', 'distances', 'ratings'])(
  'a row of units under the names is refused as %s',
  async (as) => {
    await expect(load(`name,w,h,mass,area\n,m,m,kg,m2\n${ROWS}`, { as })).rejects.toThrow(
      /line 2: ", m, m, kg, m2" seems to be a second row of the header; keep one row/,
    );
  },
);

test.for([
  ['ann,a,\nbob,b,five\ncy,c,3\ndi,a,4', /line 2, column 3: expected a finite number, got "five"/],
  ['user,item,rating\nann,a,five\nbob,b,2\ncy,c,3', /line 2, column 3: expected a finite number, got "five"/],
])('one bad cell does not make its row a header: %j', async ([text, message]) => {
  await expect(load(text, { as: 'ratings', layout: 'long' })).rejects.toThrow(message);
});
