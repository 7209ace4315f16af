import { createStatusLine, drawBar, toJson } from '@drsub/terminal';
import { expect, test } from 'vitest';
import { describeResult } from '../src/output/result.ts';
import { formatExcess, formatShare } from '../src/output/numbers.ts';

const x = Array.from({ length: 1000 }, (_, i) => (i < 500 ? i / 1000 : 0));
const result = {
  x,
  items: x.map((_, i) => String(i)),
  value: 2,
  upperBound: 3,
  guarantee: 1 - 1 / Math.E,
  status: 'converged',
  iterations: 7,
  seed: 0,
};

test('a long point is shown by its largest coordinates', () => {
  const text = describeResult(result);
  expect(text).toMatch(/499 of 1,000 coordinates not 0\):\n {2}499 {2}0\.499\n/);
  expect(text).toContain('and 487 more');
});

test('shares are rounded down, and a run that was cut short claims no guarantee', () => {
  expect(describeResult(result)).toMatch(/at least 66\.6% of the best possible\nGuarantee +63\.2%: even at worst/);
  expect(describeResult({ ...result, status: 'aborted' })).toContain('this one was cut short');
});

test('a share shows its first digit that is not 9, and is never rounded up to 100%', () => {
  const shown = [0.29, 0.9979, 0.999, 0.99969, 1 - 1e-15].map(formatShare);
  expect(shown).toEqual(['29%', '99.7%', '99.9%', '99.96%', '99.9999999%']);
});

test('a gap is rounded up to two digits, and a closed one is 0%', () => {
  expect([0.01234, 0.5, 0, -1e-17].map(formatExcess)).toEqual(['1.3%', '50%', '0%', '0%']);
});

test('contributions come largest first, and a closed gap is called optimal', () => {
  const selection = { items: ['a', 'b'], contributions: [2, 10], value: 12, upperBound: 12, optimal: true };
  expect(describeResult({ ...result, selection })).toMatch(/ 10 {2}b\n {3}2 {2}a\n[^]*so this is optimal/);
});

test('the gap is told on the total distance, and not on the value', () => {
  const selection = {
    ...{ items: ['a'], contributions: [0], value: 2e9 - 40, upperBound: 2e9 - 30, optimal: false },
    ...{ totalDistance: 40, totalDistanceLowerBound: 30, gap: 1 / 3 },
  };
  expect(describeResult({ ...result, selection })).toContain('30, so this is at most 34% above the least possible');
});

test('JSON keeps its value and holds nothing that a terminal obeys', () => {
  const value = { label: 'a\\\x1b\x7f\x9b\u202e\u2066\u2028\n' };
  expect(toJson(value)).toMatch(/^[ -~]+$/);
  expect(JSON.parse(toJson(value))).toEqual(value);
});

test.for([
  [true, '\r\x1b[K██████░░░\r\x1b[Knote\n'],
  [false, 'note\n'],
])('the bar fits the line and gives way to text, on a terminal only (%s)', ([isTTY, wanted]) => {
  let written = '';
  const line = createStatusLine({ isTTY, columns: 10, write: (text) => (written += text) }, 'xterm');
  line.show(`${drawBar(1 / 4)} 1/4`);
  line.write('note\n');
  line.clear();
  expect(written).toBe(wanted);
});
