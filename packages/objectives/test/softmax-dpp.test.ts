import { createRandom } from '@drsub/core';
import { enumeratedExtension, inner, randomRows, sum } from '@drsub/test-support';
import { Matrix, inverse } from 'ml-matrix';
import { expect, test } from 'vitest';
import { softmaxDpp } from '../src/index.ts';
import { expectDeclarationsHold, expectExtends, expectRefusal, roughPoint } from './checks.ts';

/** By Laplace's expansion. */
const minor = (L, [row, ...rows], columns) =>
  row === undefined ? 1 : sum(columns.map((j, k) => (-1) ** k * L[row][j] * minor(L, rows, columns.toSpliced(k, 1))));

test.for([0.05, 0.3, 0.6, 0.8, 1.5])('it is the logarithm of the expected determinant (ridge %f)', (ridge) => {
  const random = createRandom(100 * ridge);
  const points = randomRows(random, 5, 4, -1, 1);
  const kernel = points.map((a) => points.map((b) => inner(a, b)));
  const L = kernel.map((row, i) => row.with(i, row[i] + ridge));
  const f = softmaxDpp({ kernel, ridge });
  const x = roughPoint(random, 5);
  expect(f.value(x)).toBeCloseTo(Math.log(enumeratedExtension((set) => minor(L, set, set), x)), 11);
  expect(f.gamma).toBe(1);
  expectExtends(f, (set) => Math.log(minor(L, set, set)), random);
  expectDeclarationsHold(f, random);
});

test('a determinant may overflow while its logarithm does not', () => {
  const f = softmaxDpp({
    kernel: [
      [1e200, 0],
      [0, 1e200],
    ],
  });
  expect(f.value(Float64Array.of(1, 1))).toBeCloseTo(400 * Math.LN10, 9);
});

test('a singular kernel declares nothing, and says why a set has no value', async () => {
  const f = softmaxDpp({
    kernel: [
      [4, 4],
      [4, 4],
    ],
  });
  expect(f.gamma).toBeUndefined();
  expect(f.value(Float64Array.of(1, 0))).toBeCloseTo(Math.log(4), 14);
  await expectRefusal(() => f.value(Float64Array.of(1, 1)), 'non-finite', 'kernel');
  await expectRefusal(() => f.widen(Float64Array.of(2, 1)), 'invalid-input', '');
});

test.for([
  [[[1, 0]], 'size-mismatch', 'kernel'],
  [
    [
      [1, 0.5],
      [0, 1],
    ],
    'not-submodular',
    'kernel[0][1]',
  ],
  [
    [
      [1, 0],
      [0, -1],
    ],
    'not-submodular',
    'kernel[1][1]',
  ],
  [
    [
      [1, 2],
      [2, 1],
    ],
    'not-submodular',
    'kernel[1]',
  ],
  [
    [
      [0, 1],
      [1, 0],
    ],
    'not-submodular',
    'kernel[1]',
  ],
])('the kernel %j is refused', ([kernel, code, path]) => expectRefusal(() => softmaxDpp({ kernel }), code, path));

test('a kernel of low rank that was worked out in single precision is accepted', () => {
  const points = randomRows(createRandom(1), 40, 5, -1, 1);
  const product = (a, b) => a.reduce((total, entry, k) => Math.fround(total + Math.fround(entry * b[k])), 0);
  // The mirror image is summed in the other order.
  const kernel = points.map((a, i) =>
    points.map((b, j) => (i < j ? product(a, b) : product(a.toReversed(), b.toReversed()))),
  );
  expect(softmaxDpp({ kernel, ridge: 0.01 }).gamma).toBe(1);
  expect(softmaxDpp({ kernel }).gamma).toBeUndefined();
});

test('a large entry does not excuse a negative eigenvalue among small ones', () => {
  const kernel = [
    [1e7, 0, 0],
    [0, 1, 2],
    [0, 2, 1],
  ];
  return expectRefusal(() => softmaxDpp({ kernel }), 'not-submodular', 'kernel[2]');
});

test.for([0, 0.5, 0.99, 1, 2])('a large kernel declares what its inverse shows (ridge %f)', (ridge) => {
  const points = randomRows(createRandom(2), 210, 6, -1, 1);
  const kernel = points.map((a) => points.map((b) => inner(a, b)));
  const f = softmaxDpp({ kernel, ridge });
  expect(f.gamma).toBe(ridge > 0 ? 1 : undefined);
  if (ridge === 0) return;
  const expected = inverse(Matrix.eye(210, 210, ridge).add(kernel)).diag();
  const slopes = new Float64Array(210);
  f.gradient(new Float64Array(210).fill(1), slopes);
  expect([...slopes]).toEqual(expected.map((entry) => expect.closeTo(1 - entry, 9)));
  expect(f.monotone).toBe(expected.every((entry) => entry <= 1));
});
