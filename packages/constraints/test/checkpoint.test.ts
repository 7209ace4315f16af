import { createRandom } from '@drsub/core';
import { written } from '@drsub/test-support';
import { expect, test } from 'vitest';
import { ball } from '../src/ball.ts';
import { cardinality } from '../src/cardinality.ts';
import { intersectionPlugin } from '../src/combine/intersection.ts';
import { graphicMatroidPlugin } from '../src/matroid/graphic.ts';
import { matroidPlugin } from '../src/matroid/matroid.ts';
import { polytopePlugin } from '../src/polytope/polytope.ts';

const dimension = 40;
const random = createRandom(3);
const range = (length, entry) => Array.from({ length }, entry);
const A = range(34, () => range(dimension, () => random.uniform()));
const opposed = [A[0], A[0].map((entry) => 1e-9 * random.normal() - entry)];
const members = [ball({ dimension, radius: 1 }), cardinality({ dimension, k: 3 })];

test.each([
  ['a polytope', polytopePlugin, { A, b: A.map(() => 3) }],
  ['a thin polytope', polytopePlugin, { A: [...opposed, ...A.slice(1, 20)], b: [2, -2, ...range(19, () => 3)] }],
  ['a graphic matroid', graphicMatroidPlugin, { edges: range(dimension, () => range(2, () => random.integer(15))) }],
  ['a matroid', matroidPlugin, { independent: (items) => items.length <= 4 }],
  ['an intersection', intersectionPlugin, { constraints: members }],
])('%s that was broken off at any checkpoint gives the same bits afterwards', (_, plugin, options) => {
  let left = Infinity;
  const checkpoint = () => {
    if (--left === 0) throw new Error('broken off');
  };
  const make = () => plugin.create(options, { dimension, checkpoint, resolve: (_kind, part) => part });
  const [y, other] = range(2, () => range(dimension, () => random.uniform()));
  const [fresh, used] = [make(), make()];
  let breaks = 0;
  for (const method of ['project', 'maximize']) {
    const expected = written(fresh, method, y);
    for (let at = 1; at < 200; at = Math.ceil(at * 1.2)) {
      left = at;
      try {
        written(used, method, other);
      } catch (error) {
        expect(error.message).toBe('broken off');
        breaks++;
      }
      left = Infinity;
      expect(written(used, method, y)).toEqual(expected);
    }
  }
  expect(breaks).toBeGreaterThan(3);
});
