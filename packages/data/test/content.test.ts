import { expect, test } from 'vitest';
import { readData, readItemValues, readRatings, readTitles } from '../src/index.ts';
import { stream } from './support.ts';

const bytesOf = (text) => new TextEncoder().encode(text);

test.for([
  ['a string', (text) => text],
  ['a string with a byte-order mark', (text) => `\ufeff${text}`],
  ['a Uint8Array', bytesOf],
  ['part of a Buffer', (text) => Buffer.from(`xx${text}`).subarray(2)],
  ['an ArrayBuffer', (text) => bytesOf(text).buffer],
  ['a Blob', (text) => new Blob([text])],
  ['a File', (text) => new File([text], 'f.csv')],
  ['a stream that is no iterable', (text) => Object.assign(new Blob([text]).stream(), { [Symbol.asyncIterator]: 0 })],
  ['an async iterable', (text) => stream(text, 3)],
])('every reader takes %s', async ([, form]) => {
  const ratings = 'user,item,rating\nann,Amélie,5\nbob,Heat,4\n';
  const labels = ['Amélie', 'Heat'];
  expect(await readData(form(ratings))).toMatchObject({ kind: 'ratings', labels });
  expect((await readRatings(form(ratings))).utility.values).toEqual(Float64Array.of(5, 4));
  expect([...(await readTitles(form('id,title\n1,Amélie')))]).toEqual([['1', 'Amélie']]);
  expect([...(await readItemValues(form('item,cost\né,2'), { numeric: true })).values]).toEqual([['é', 2]]);
});

test('a string is decoded already, whatever the encoding', async () => {
  expect((await readData('user,item,rating\nann,é,5', { encoding: 'windows-1251' })).labels).toEqual(['é']);
});

async function* texts() {
  yield 'user,item,rating';
}
const broken = () => new ReadableStream({ pull: (controller) => controller.error(new Error('cut off')) });

test.for([
  [() => undefined, /expected a string, .* got nothing/],
  [() => Float64Array.of(1), /got an array/],
  [texts, /each chunk to be a Uint8Array, got "user/],
  [() => 'data/ratings.csv', /is a path; .* readDataFile/],
  [() => '', /is empty/],
  [broken, /cannot be read \(cut off\)/],
])('other content is refused: case %#', async ([make, message]) => {
  await expect(readData(make())).rejects.toMatchObject({ badInput: true, message: expect.stringMatching(message) });
});

test('a signal ends the wait on a silent stream, and cancels it', async () => {
  let cancelled = false;
  const silent = new ReadableStream({
    start: (controller) => controller.enqueue(bytesOf('user,item,rating\nann,a,1\n')),
    cancel: () => void (cancelled = true),
  });
  await expect(readData(silent, { signal: AbortSignal.timeout(5) })).rejects.toMatchObject({ name: 'TimeoutError' });
  expect(cancelled).toBe(true);
});

test('the options of a reader are checked', async () => {
  await expect(readData('', { onWarn() {} })).rejects.toThrow(/Did you mean "onWarning"/);
  await expect(readData('', { onWarning: true })).rejects.toMatchObject({ path: 'onWarning' });
  await expect(readData('', { signal: new AbortController() })).rejects.toMatchObject({ path: 'signal' });
});

test('a fault tells the kind only if that was guessed', async () => {
  const text = 'id,x,y\na,1,2\nb,,3';
  await expect(readData(text, { dropColumns: ['y'] })).rejects.toThrow(/line 3, column 2: .* \[guessed as features\]$/);
  await expect(readData(text, { as: 'features' })).rejects.toThrow(/an empty cell$/);
});

test('item values take a first column of distinct words for the ids, where none is named as one', async () => {
  const read = (text, valueColumn) => readItemValues(text, { numeric: false, valueColumn });
  const { values } = await read('customer,age,segment\nann,30,new\nbob,41,old\n', 'segment');
  expect(Object.fromEntries(values)).toEqual({ ann: 'new', bob: 'old' });
  await expect(read('town,age,segment\nAyr,30,new\nAyr,41,old\n', 'segment')).rejects.toThrow('has 3 columns');
  await expect(read('segment,age,visits\nnew,30,1\nold,41,2\n', 'segment')).rejects.toThrow('has 3 columns');
});
