import { box, shrunk } from '@drsub/constraints';
import { createRandom } from '@drsub/core';
import { errorOf, written } from '@drsub/test-support';
import { describe, expect, it } from 'vitest';
import { polytope } from '../src/polytope/polytope.ts';
import { catalogue } from './catalogue.js';

const sets = [
  ...Object.entries(catalogue).map(([kind, make]) => [kind, make(createRandom(1), 3).set]),
  ['polytope', polytope({ A: [[1, 2, 3]], b: [2] })],
  ['shrunk', shrunk({ constraint: box({ dimension: 3 }), delta: 0.1 })],
];

describe.each(sets)('%s', (_, set) => {
  const ones = (extra = 0) => new Float64Array(set.dimension + extra).fill(1);
  const codeOf = async (call) => (await errorOf(call)).code;
  const operators = [set.project, set.maximize];
  if (set.maximizeBelow) operators.push((input, out) => set.maximizeBelow(input, ones(), out));

  it('refuses a vector that is missing, of the wrong length, not finite, or both input and output', async () => {
    for (const operate of operators) {
      for (const wrong of [ones(-1), ones(1), undefined, null]) {
        expect(await codeOf(() => operate(wrong, ones()))).toBe('size-mismatch');
        expect(await codeOf(() => operate(ones(), wrong))).toBe('size-mismatch');
      }
      for (const bad of [NaN, Infinity]) {
        const error = await errorOf(() => operate(ones().fill(bad, 2), ones()));
        expect(error).toMatchObject({ code: 'non-finite', message: expect.stringContaining('coordinate 2') });
      }
      const both = ones();
      expect(await codeOf(() => operate(both, both))).toBe('invalid-input');
    }
    if (!set.maximizeBelow) return;
    expect(await codeOf(() => set.maximizeBelow(ones(), ones(1), ones()))).toBe('size-mismatch');
    expect(await codeOf(() => set.maximizeBelow(ones(), ones().fill(NaN), ones()))).toBe('non-finite');
  });

  it('passes over a warm vector of the wrong length', () => {
    expect(written(set, 'project', ones(), Float64Array.of(1))).toEqual(written(set, 'project', ones()));
  });
});
