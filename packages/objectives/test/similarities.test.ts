import { createRandom } from '@drsub/core';
import { randomPoint, randomRows, subsets, sum } from '@drsub/test-support';
import { expect, test } from 'vitest';
import { concaveFeatures, graphCut, plugins, saturatedCoverage } from '../src/index.ts';
import { expectDeclarationsHold, expectExtends, expectRefusal, seeds, sparse } from './checks.ts';

const loadOf = (row, set) => sum(set.map((item) => row[item]));
const cutOf = (s, lambda) => (set) => sum(s.map((row, i) => loadOf(row, set) * (set.includes(i) ? 1 - lambda : 1)));
const saturatedOf = (s, alpha, weights) => (set) =>
  sum(s.map((row, i) => (weights?.[i] ?? 1) * Math.min(loadOf(row, set), alpha * sum(row))));
const thinned = (rows) => rows.map((row) => row.map((entry) => (entry < 0.3 ? 0 : entry)));

function nearness(rows, sites) {
  const d = rows.map((a) => sites.map((b) => sum(a.map((entry, k) => Math.abs(entry - b[k])))));
  return d.map((row) => row.map((entry) => Math.max(...d.flat()) - entry));
}

test.for(seeds)('the cut of a similarity is its formula, for any λ and in any form (seed %i)', (seed) => {
  const random = createRandom(seed);
  const [s, features] = [thinned(randomRows(random, 5, 5)), randomRows(random, 5, 3)];
  for (const lambda of [0, 0.5, 0.8, 1, 3]) {
    for (const [given, matrix] of [
      [{ similarity: s }, s],
      [{ similarity: sparse(s) }, s],
      [{ features, metric: 'manhattan' }, nearness(features, features)],
    ]) {
      const f = graphCut({ ...given, lambda });
      expect([f.gamma, f.multilinear]).toEqual([1, true]);
      expectExtends(f, cutOf(matrix, lambda), random);
      expectDeclarationsHold(f, random);
    }
    const { monotone, nonNegative } = graphCut({ features, lambda });
    expect([monotone, nonNegative]).toEqual([lambda <= 0.5, lambda <= 1]);
  }
});

test('λ applies to edges too, whose loops add nothing and whose parallels add up', () => {
  const edges = [
    [0, 1, 2],
    [1, 2],
    [1, 0, 3],
    [2, 2, 9],
  ];
  const adjacency = [
    [0, 5, 0, 0],
    [5, 0, 1, 0],
    [0, 1, 0, 0],
    [0, 0, 0, 0],
  ];
  for (const lambda of [0.3, 1])
    expectExtends(graphCut({ edges, nodes: 4, lambda }), cutOf(adjacency, lambda), createRandom(1));
});

test('a negative similarity that is allowed declares no γ', () => {
  const similarity = [
    [1, -1],
    [-1, 1],
  ];
  const f = graphCut({ similarity, allowNonSubmodular: true });
  expect([f.gamma, f.nonNegative]).toEqual([undefined, false]);
  expectExtends(f, cutOf(similarity, 1), createRandom(1));
});

test.for(seeds)('saturated coverage is its formula, in any form (seed %i)', (seed) => {
  const random = createRandom(seed);
  const [s, features, sites] = [thinned(randomRows(random, 4, 5)), randomRows(random, 4, 3), randomRows(random, 5, 3)];
  const weights = randomPoint(random, 4);
  for (const [given, value] of [
    [{ similarity: s }, saturatedOf(s, 0.1)],
    [{ similarity: sparse(s), alpha: 0.6, weights }, saturatedOf(s, 0.6, weights)],
    [{ features, metric: 'manhattan', alpha: 0.4 }, saturatedOf(nearness(features, features), 0.4)],
    [
      { features, sites, metric: 'manhattan', alpha: 0.4, weights },
      saturatedOf(nearness(features, sites), 0.4, weights),
    ],
  ]) {
    const f = saturatedCoverage(given);
    expect([f.gamma, f.monotone, f.multilinear, f.smoothness]).toEqual([1, true, false, undefined]);
    expectExtends(f, value, random);
    expectDeclarationsHold(f, random);

    const [x, slope] = [randomPoint(random, f.dimension), new Float64Array(f.dimension)];
    const atZero = f.concaveRelaxation({ effort: 1 }).tangent(x, slope) - sum(slope.map((entry, i) => entry * x[i]));
    for (const set of subsets(f.dimension)) expect(atZero + loadOf(slope, set)).toBeGreaterThan(value(set) - 1e-11);
  }
});

test.for([
  [{ concave: 'inverse' }, (t) => t / (1 + t)],
  [{ concave: 'capped' }, (t) => Math.min(t, 1)],
  [{ concave: 'capped', cap: 1.7 }, (t) => Math.min(t, 1.7)],
])('concave features of a similarity, with %o', ([curve, phi]) => {
  const random = createRandom(1);
  const [similarity, weights] = [thinned(randomRows(random, 3, 5)), [1, 0, 2]];
  const f = concaveFeatures({ similarity, weights, ...curve });
  expectExtends(f, (set) => sum(similarity.map((row, i) => weights[i] * phi(loadOf(row, set)))), random);
  expectDeclarationsHold(f, random);
});

test('what the caller does to a similarity later changes nothing', () => {
  const similarity = { rows: 2, columns: 2, values: Float64Array.of(1, 2, 2, 1) };
  const made = [graphCut, saturatedCoverage, concaveFeatures].map((make) => make({ similarity }));
  const values = () => made.map((f) => f.value(Float64Array.of(1, 0.5)));
  const before = values();
  expect([...similarity.values]).toEqual([1, 2, 2, 1]);
  similarity.values.fill(7);
  expect(values()).toEqual(before);
});

const many = { rows: 8193, columns: 1, values: new Float64Array(8193) };

test.for([
  [() => graphCut({}), 'invalid-input', 'edges'],
  [() => graphCut({ edges: [[0, 1]], similarity: [[1]] }), 'invalid-input', 'similarity'],
  [() => graphCut({ edges: [[0, 1]], metric: 'l2' }), 'invalid-input', 'metric'],
  [() => graphCut({ similarity: [[1]], nodes: 1 }), 'invalid-input', 'nodes'],
  [() => graphCut({ similarity: [[1, 2]] }), 'size-mismatch', 'similarity'],
  [
    () =>
      graphCut({
        similarity: [
          [1, -2],
          [0, 1],
        ],
      }),
    'not-submodular',
    'similarity[0][1]',
  ],
  [
    () =>
      graphCut({
        similarity: [
          [0, 1e308],
          [1e308, 0],
        ],
      }),
    'invalid-input',
    'similarity',
  ],
  [() => graphCut({ similarity: [[1]], lambda: -1 }), 'invalid-input', 'lambda'],
  [() => graphCut({ features: many }), 'too-large', 'features'],
  [() => saturatedCoverage({}), 'invalid-input', 'similarity'],
  [() => saturatedCoverage({ similarity: [] }), 'invalid-input', 'similarity'],
  [
    () =>
      saturatedCoverage({
        similarity: sparse([
          [0, 1],
          [-1, 0],
        ]),
      }),
    'invalid-input',
    'similarity[1][0]',
  ],
  [() => saturatedCoverage({ similarity: [[1e308, 1e308]] }), 'invalid-input', 'similarity[0]'],
  [() => saturatedCoverage({ similarity: [[1]], alpha: 10 }), 'invalid-input', 'alpha'],
  [() => saturatedCoverage({ similarity: [[1]], sites: [[1]] }), 'invalid-input', 'sites'],
  [() => saturatedCoverage({ similarity: [[1, 1]], weights: [1, 1] }), 'size-mismatch', 'weights'],
  [() => saturatedCoverage({ features: [[1], [0]], metric: 'cosine' }), 'invalid-input', 'features[1]'],
  [() => concaveFeatures({}), 'invalid-input', 'features'],
  [() => concaveFeatures({ features: [[1]], cap: 2 }), 'invalid-input', 'cap'],
])('bad input %# is refused with its place', ([action, code, path]) => expectRefusal(action, code, path));

test.for([
  ['facility-location', 'utility', 'features'],
  ['graph-cut', 'similarity', 'features'],
  ['concave-features', 'features', 'similarity'],
  ['saturated-coverage', 'similarity', 'features'],
  ['log-determinant', 'features', 'kernel'],
])('the options of %s take exactly one source, before anything is made', ([name, first, second]) => {
  const { options } = plugins.find((plugin) => plugin.name === name);
  const faultsOf = (given) => options.safeParse(given).error?.issues.map(({ message }) => message);
  expect(faultsOf({})).toEqual([expect.stringMatching(/required, unless/)]);
  expect(faultsOf({ [first]: [[1]], [second]: [[1]] })).toEqual([`give this or "${first}", not both`]);
  expect(faultsOf({ [second]: [[1]] })).toBeUndefined();
});
