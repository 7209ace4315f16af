import { expect, test } from 'vitest';
import { load, read, refusal } from './support.ts';

const USERS = [
  { 10: 5, 11: 1 },
  { 11: 4, 12: 2 },
  { 10: 1, 12: 5 },
];
const BY_USER = '1,5,1,\n2,,4,2\n3,1,,5\n';
const BY_ITEM = '10,5,,1\n11,1,4,\n12,,2,5\n';

test.for([
  [`userId,10,11,12\n${BY_USER}`, {}],
  [`movieId,10,11,12\nuserId,,,\n${BY_USER}`, {}],
  [`,rating,rating,rating\nmovieId,10,11,12\nuserId,,,\n${BY_USER}`, {}],
  [`Our films\nnr,10,11,12\nuserId\n${BY_USER}`, {}],
  [`userId,1,2,3\nmovieId,,,\n${BY_ITEM}`, {}],
  [`movieId,10,11,12\nkunde,,,\n${BY_USER}`, { userColumn: 'kunde' }],
  [`,1,2,3\n${BY_ITEM}`, { layout: 'wide', itemColumn: 1 }],
  [`movieId,10,11,12\n${BY_USER}`, { layout: 'wide', userColumn: 1 }],
])('%j is read the right way round, with no warning', async ([text, settings]) => {
  expect(await read(text, settings)).toMatchObject({ users: USERS, warnings: [] });
  expect((await load(text, settings)).labels).toEqual(['10', '11', '12']);
});

test('rows that nothing names are users, and a warning gives the way to turn them', async () => {
  expect(await read(`,10,11,12\n${BY_USER}`)).toMatchObject({
    users: USERS,
    warnings: [expect.stringMatching(/--item-column/)],
  });
});

test('an item with no ratings is no second header', async () => {
  expect((await read('movie,ann,bob,cy\nGame,,,\nHeat,1,,3\n')).labels).toEqual(['Game', 'Heat']);
});

const withMargins = (name) => `user,10,11,12,${name}\n1,5,1,,6\n2,,4,2,6\n3,1,,5,6\n${name},6,5,7,18\n`;

test('margins are left out, or else pointed out', async () => {
  const leftOut = expect.stringMatching(/left out "All"/);
  expect(await read(withMargins('All'))).toMatchObject({ users: USERS, warnings: [leftOut, leftOut] });
  expect((await read(withMargins('Gesamt'))).warnings).toContainEqual(
    expect.stringMatching(/both "Gesamt".*--drop-columns/),
  );
  expect((await read(withMargins('Gesamt'), { dropColumns: ['Gesamt'] })).users).toEqual(USERS);
  expect((await read('movie,a,b,c\nX,1,,2\nAll,1,,2\n')).warnings).toEqual([expect.stringMatching(/last row, "All"/)]);
  expect(await read('user,All,Up,Heat\nann,1,,2\n')).toMatchObject({ labels: ['All', 'Heat', 'Up'], warnings: [] });
});

const SURVEY = 'Timestamp,Email,10,11,12\n1/2 10:00,a@x,5,1,\n1/2 10:01,b@x,,4,2\n1/2 10:01,c@x,1,,5\n';

test('each refusal of a survey names the next step', async () => {
  expect((await refusal(SURVEY)).message).toMatch(/--layout/);
  expect(await refusal(SURVEY, { layout: 'wide' })).toMatchObject({
    path: 'dropColumns',
    message: expect.stringMatching(/"Email" holds text/),
  });
  for (const settings of [{ layout: 'wide' }, { userColumn: 'Email' }]) {
    expect(await read(SURVEY, { ...settings, dropColumns: ['Timestamp'] })).toMatchObject({
      users: USERS,
      warnings: [],
    });
  }
  expect((await refusal(SURVEY, { layout: 'wide', userColumn: 2, itemColumn: 1 })).path).toBe('itemColumn');
});

test('an age among ratings gets a warning, and can be dropped', async () => {
  const text = 'respondent,age,10,11,12\na,34,5,1,\nb,51,,4,2\nc,29,1,,5\n';
  expect((await read(text)).warnings).toEqual([expect.stringMatching(/column 2: took "age".*--drop-columns/)]);
  expect(await load(text, { dropColumns: ['age'] })).toMatchObject({
    kind: 'ratings',
    labels: ['10', '11', '12'],
    warnings: [],
  });
});

test('dropped columns show features, unless the rows may be users', async () => {
  expect((await load('name,x,y,z\na,1,2,3\nb,2,1,3', { dropColumns: ['z'] })).kind).toBe('features');
  await expect(load('customer,x,y,z\na,1,2,3\nb,2,1,3', { dropColumns: ['z'] })).rejects.toMatchObject({ path: 'as' });
  expect((await read('user,item,score,stars\n1,a,80,4\n', { dropColumns: ['score'] })).users).toEqual([{ a: 4 }]);
});
