import { describe, expect, it } from 'vitest';
import { captionOf, readingsOf } from '../src/captions.ts';

const DISTANCE = { name: 'Mean distance', unit: ' km', goal: 'least' };
const VALUE = { name: 'Value', unit: '', goal: 'most' };

const said = (ending, measure = VALUE) => Object.values(captionOf(ending, measure)).join(' ');

describe('a race', () => {
  const race = (plain, boosted, stopped = false) => {
    const lanes = [
      { title: 'Plain', value: plain },
      { title: 'Boosted', value: boosted },
    ];
    return said({ type: 'race', optimum: 50, stopped, lanes });
  };

  it.each([
    [26, 50, 'Boosted is ahead by 24, or 92%. It reaches 50, and plain reaches 26.'],
    [25, 12.5, 'Plain is ahead by 12.5, or 100%. It reaches 25, and boosted reaches 12.5.'],
    [49.9, 50, 'Boosted is ahead by 0.1, or 0.2%. It reaches 50, and plain reaches 49.9.'],
    [49.99999, 50, 'Boosted is ahead by 0.00001, or 0.00002%. It reaches 50, and plain reaches 49.99999.'],
    [0, 3, 'Boosted is ahead by 3. It reaches 3, and plain reaches 0.'],
    [-1, -4, 'Plain is ahead by 3. It reaches -1, and boosted reaches -4.'],
    [1e-12, 0, 'Plain is ahead by 1E-12. It reaches 1E-12, and boosted reaches 0.'],
    [0.3, 0.1 + 0.2, 'Plain and boosted are level. Both reach 0.3.'],
    [-0, 0, 'Plain and boosted are level. Both reach 0.'],
    [-2, -2, 'Plain and boosted are level. Both reach -2.'],
  ])('of %s against %s', (plain, boosted, text) => {
    expect(race(plain, boosted)).toBe(`${text} The best possible is 50.`);
  });

  it('that was stopped is not said to be settled', () => {
    expect(race(2, 1, true)).toMatch(/^Stopped early\. Plain is ahead by 1, .* That might have changed\./);
  });
});

describe('a choice', () => {
  const choice = (best, bound, gap, rest) => ({ type: 'choice', standing: { best, bound, gap }, ...rest });

  it('is called optimal only where that is proven', () => {
    expect(said(choice(4, 4, 0, { optimal: true, stopped: true }), DISTANCE)).toBe(
      'Proven optimal. Mean distance: 4 km. No choice does better.',
    );
    expect(said(choice(4, 3.9999999, 2.51e-8), DISTANCE)).toBe(
      'At most 0.0000026% from the best. Mean distance: 4 km. No choice can go below 3.9999 km.',
    );
  });

  it('says that it was stopped, with or without a bound', () => {
    expect(said(choice(123_456, 130_000.2, 0.05034, { stopped: true }))).toBe(
      'Stopped early. At most 5.1% from the best. Value: 123,456. No choice can go above 130,001.',
    );
    expect(said(choice(0, null, null, { stopped: true }))).toBe(
      'Stopped early. Not proven close to the best. Value: 0.',
    );
  });

  it.each([
    [2, 'This choice is ahead by 1, or 50%.'],
    [3, 'This choice and taking the top are level.'],
    [4, 'Taking the top is ahead by 1, or 33%.'],
  ])('is compared with a rival worth %s', (value, text) => {
    expect(said(choice(3, 6, 0.5, { rival: { title: 'Taking the top', value } }))).toBe(
      `At most 50% from the best. Value: 3. No choice can go above 6. Taking the top gives ${value}. ${text}`,
    );
  });

  it('has its gap rounded up, but not for an error in the last bit', () => {
    const gapOf = (gap) => readingsOf({ best: 1, bound: 1, gap }, VALUE).gap;
    expect([0.01201, 0.07, 0.1 + 0.2, 1.234, 0].map(gapOf)).toEqual(['1.3%', '7%', '30%', '124%', '0%']);
  });
});

it('tells of a run with no answer', () => {
  expect(said({ type: 'failure', text: 'a.csv, line 3: no.' })).toBe('That could not be solved. a.csv, line 3: no.');
  expect(captionOf({ type: 'stopped' }, undefined).headline).toBe('Stopped before there was an answer.');
});
