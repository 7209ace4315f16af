import fc from 'fast-check';
import { expect, test } from 'vitest';
import { columns, count, grouped, printable, toJson } from '../src/node.ts';

const range = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => String.fromCharCode(first + i));

/** C0, DEL and C1; the marks of direction; the separators, embeddings and overrides; the isolates. */
const UNSAFE = [
  [0, 0x1f],
  [0x7f, 0x9f],
  [0x61c, 0x61c],
  [0x200e, 0x200f],
  [0x2028, 0x202e],
  [0x2066, 0x2069],
].flatMap(([first, last]) => range(first, last));

test('just the characters that a terminal obeys, or that reorder a line, are escaped', () => {
  expect(range(0, 0xffff).filter((unit) => printable(unit) !== unit)).toEqual(UNSAFE);
  expect(printable('\x1b[2J Amélie 👩‍🚀\r\n\u202e')).toBe('\\u001b[2J Amélie 👩‍🚀\\u000d\\u000a\\u202e');
});

test('JSON has none of them, and parses to the same value', () => {
  const text = fc.string({ unit: fc.constantFrom(...UNSAFE, ...'\\"u0é😀') });
  fc.assert(
    fc.property(text, text, (key, value) => {
      const json = toJson({ [key]: [value] });
      expect(UNSAFE.filter((unit) => json.includes(unit))).toEqual([]);
      expect(JSON.parse(json)).toEqual({ [key]: [value] });
    }),
  );
});

test('whole numbers are grouped as Intl groups them', () => {
  fc.assert(fc.property(fc.oneof(fc.nat(2000), fc.maxSafeInteger()), (n) => grouped(n) === n.toLocaleString('en')));
  expect([0, 1, 1000].map((n) => count(n, 'row'))).toEqual(['0 rows', '1 row', '1,000 rows']);
});

test('columns line up, and a long cell pushes out only its own row', () => {
  const rows = Object.entries({ a: 'one', bcd: 'two', e: '' });
  expect(columns(rows)).toEqual(['a    one', 'bcd  two', 'e']);
  expect(columns([...rows, ['far too long', 'x']], '> ', 4)).toEqual([
    '> a     one',
    '> bcd   two',
    '> e',
    '> far too long  x',
  ]);
});
