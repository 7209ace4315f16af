import { createRandom } from '@drsub/core';
import { transpose } from '@drsub/core/vector';
import { expect, test } from 'vitest';
import { sortRows } from '../src/matrix/sort-rows.ts';
import { IdCache } from '../src/table/id-cache.ts';

test('sorting rows in place equals transposing twice, with repeats in their first order', () => {
  const random = createRandom(1);
  const offsets = [0];
  for (const length of [0, 1, 5, 32, 33, 700, 0, 40, 2]) offsets.push(offsets.at(-1) + length);
  const indices = Int32Array.from({ length: offsets.at(-1) }, () => random.integer(50));
  const values = Float64Array.from(indices, () => random.uniform());
  const matrix = { rows: 9, columns: 50, offsets: Int32Array.from(offsets), indices, values };
  const wanted = transpose(transpose(matrix));
  expect(sortRows(matrix)).toEqual(wanted);
});

test('the cache of ids remembers nearly all, and never gives a wrong number', () => {
  const ids = Array.from({ length: 70_000 }, (_, i) => `é${i}`);
  const cache = new IdCache();
  ids.forEach((id, number) => cache.offer(id, number));
  const found = ids.map((id) => cache.get(id));
  expect(found.filter((number, i) => number !== i && number !== -1)).toEqual([]);
  expect(found.filter((number) => number === -1).length).toBeLessThan(700);
  expect(cache.get('é70000')).toBe(-1);
});

test('two ids with one FNV-1a hash stay apart', () => {
  const cache = new IdCache();
  cache.offer('declinate', 0);
  expect(cache.get('macallums')).toBe(-1);
  cache.offer('macallums', 1);
  expect(['declinate', 'macallums'].map((id) => cache.get(id))).toEqual([0, 1]);
});
