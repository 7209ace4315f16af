import { expect, test } from 'vitest';
import { readTitles } from '../src/index.ts';
import { stream } from './support.ts';

const titles = async (text, options = {}) => Object.fromEntries(await readTitles(stream(text), options));

test.each([
  'movieId,title,genres\n01,"""Up"", Again",A|B|C|D\n2,Heat: 2,A|B|C|D\n',
  'Our films\nName;Year;ID\n"""Up"", Again";1999;01\nHeat: 2;2001;2\n',
  '01::"Up", Again::A|B\n2::Heat: 2::\n',
  '01,"""Up"", Again"\n2,Heat: 2\n3,\n',
  'nr\tfilmtitel\n01\t"""Up"", Again"\n2\tHeat: 2\n',
])('%j gives each id its title', async (text) => {
  expect(await titles(text)).toEqual({ '01': '"Up", Again', '2': 'Heat: 2' });
});

test('the last of two titles counts', async () => {
  const warnings = [];
  expect(await titles('1,A\n1,B\n', { onWarning: (message) => warnings.push(message) })).toEqual({ 1: 'B' });
  expect(warnings).toEqual([expect.stringContaining('line 2: item "1" has a second title')]);
});

test.each([
  ['userId,movieId,rating\n1,2,3\n', /holds ratings, not titles/],
  ['id,title\n1,Good, Bad\n', /line 2: found 3 cells/],
  ['id,title\n1,A\n,B\n', /line 3, column 1: the item id is empty/],
])('%j is refused', async (text, message) => {
  await expect(titles(text)).rejects.toThrow(message);
});
