import { expect, test } from 'vitest';
import { firstRepeat } from '../src/options/repeats.ts';

test('the first repeat is found in every short list, rising or not', () => {
  const names = ['', '9', '10', 'a'];
  for (let length = 0; length <= 5; length++) {
    for (let code = 0; code < 4 ** length; code++) {
      const labels = Array.from({ length }, (_, place) => names[(code >> (2 * place)) & 3]);
      expect(firstRepeat(labels)).toBe(labels.findIndex((label, place) => labels.indexOf(label) < place));
    }
  }
});
