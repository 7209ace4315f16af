import { expect, test } from 'vitest';
import { createStatusLine, drawBar } from '../src/node.ts';

/** A status line, and the rows that a terminal would show for all that it has written. */
function screen(traits, terminal = 'xterm') {
  let written = '';
  const line = createStatusLine({ ...traits, write: (text) => (written += text) }, terminal);
  return { line, rows: () => written.split('\n').map((row) => row.split('\r\x1b[K').at(-1)) };
}

test('the line redraws itself below the text that stays', () => {
  const { line, rows } = screen({ isTTY: true });
  line.show('first');
  line.show('2nd');
  expect([line.interactive, rows()]).toEqual([true, ['2nd']]);
  line.write('warning\n');
  line.show('third');
  expect(rows()).toEqual(['warning', 'third']);
  line.clear();
  expect(rows()).toEqual(['warning', '']);
});

test.for([String, Buffer.from])('text that does not end its line stays too (%#)', (from) => {
  const { line, rows } = screen({ isTTY: true });
  for (const text of ['load', 'ing', '']) line.write(from(text));
  line.show('first');
  line.show('second');
  expect(rows()).toEqual(['loading', 'second']);
  line.write(from('done\n'));
  line.show('third');
  expect(rows()).toEqual(['loading', 'done', 'third']);
});

test.for([
  [10, 9],
  [0, 79],
])('on %i columns the line is cut to %i, so that it cannot wrap', ([columns, length]) => {
  const { line, rows } = screen({ isTTY: true, columns });
  line.show('x'.repeat(200));
  expect(rows()).toEqual(['x'.repeat(length)]);
});

test.for([
  ['a pipe', {}, 'xterm'],
  ['a dumb terminal', { isTTY: true }, 'dumb'],
])('%s gets only the text that stays', ([, traits, terminal]) => {
  const { line, rows } = screen(traits, terminal);
  line.write('warn');
  line.show('progress');
  line.clear();
  line.write('ing\n');
  expect([line.interactive, rows()]).toEqual([false, ['warning', '']]);
});

test.for([
  [0, 0],
  [0.5, 12],
  [0.999, 23],
  [1, 24],
  [7, 24],
  [NaN, 0],
])('a share of %f fills %i of 24 cells', ([share, full]) => {
  expect(drawBar(share)).toBe('█'.repeat(full) + '░'.repeat(24 - full));
});
