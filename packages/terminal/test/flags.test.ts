import { Command } from 'commander';
import { expect, test } from 'vitest';
import { addPluginFlag, wholeNumber } from '../src/node.ts';

test('a whole number may lie at either end of its range', () => {
  expect(['2', '007', '9'].map(wholeNumber(2, 9))).toEqual([2, 7, 9]);
  expect(['0', '9007199254740991'].map(wholeNumber(0))).toEqual([0, 2 ** 53 - 1]);
});

test.for(['', ' 1', '1\n', '-1', '+1', '1.0', '1e1', '0x10', '1,000', '٣'])('%j is not a whole number', (text) => {
  expect(() => wholeNumber(0)(text)).toThrow('It must be a whole number of at least 0.');
});

test('a number out of range is refused by its limit, as is one that a double would round', () => {
  expect(() => wholeNumber(2, 9)('1')).toThrow('at least 2.');
  expect(() => wholeNumber(2, 9)('10')).toThrow('at most 9.');
  expect(() => wholeNumber(0)('9007199254740993')).toThrow('at most 9007199254740991.');
});

test('--plugin gathers its modules in order', () => {
  const flagsOf = (...args) => addPluginFlag(new Command()).parse(args, { from: 'user' }).opts();
  expect(flagsOf('--plugin', 'b', '--plugin=a,c')).toEqual({ plugin: ['b', 'a,c'] });
  expect(flagsOf()).toEqual({});
});
