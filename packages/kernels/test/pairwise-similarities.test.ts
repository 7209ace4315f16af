import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { pairwiseSimilarities, rowExcess } from '../src/index.ts';

const list = (entry, length) => fc.array(entry, { minLength: length, maxLength: length });
const clouds = (entry) =>
  fc
    .tuple(fc.integer({ min: 1, max: 19 }), fc.integer({ min: 0, max: 7 }))
    .chain(([rows, columns]) => list(list(entry, columns), rows));
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

describe.each([true, false])('with simd: %s', (simd) => {
  function compare(points, scale) {
    const matrix = { rows: points.length, columns: points[0].length, values: Float64Array.from(points.flat()) };
    const distances = points.map((a) => points.map((b) => sum(a.map((entry, k) => (entry - b[k]) * (entry - b[k])))));
    const largest = Math.max(...distances.flat());
    const found = pairwiseSimilarities(matrix, scale, { simd });
    expect(found.largest).toBe(scale * largest);
    expect([...found.table.values]).toEqual(distances.flat().map((distance) => scale * (largest - distance)));
    return found;
  }

  test('pairwiseSimilarities matches its definition to the last bit', () => {
    const entries = fc.double({ min: -1e9, max: 1e9, noNaN: true });
    fc.assert(fc.property(clouds(entries), fc.constantFrom(1, 0.5), (points, scale) => void compare(points, scale)));
  });

  test.each([0, -32_800, 65_500, 2 ** 50])('whole numbers near %d take narrow cells, and lose nothing', (least) => {
    fc.assert(
      fc.property(clouds(fc.integer({ min: least, max: least + 96 })), (points) => {
        const { values } = compare(points, 1).table;
        expect(values.BYTES_PER_ELEMENT).toBe(2);
      }),
    );
  });

  test.each([
    [[255, 22, 5, 1], 2],
    [[255, 22, 5, 1, 1], 8],
    [[256], 8],
  ])('a point at %j gets cells of %i bytes', (far, bytes) => {
    const points = [far, ...new Array(4).fill(far.map(() => 0))];
    expect(compare(points, 1).table.values.BYTES_PER_ELEMENT).toBe(bytes);
  });

  test('the excess of a narrow row matches its definition', () => {
    const pairs = fc.array(fc.tuple(fc.nat(65_535), fc.nat(65_535)), { minLength: 1, maxLength: 40 });
    fc.assert(
      fc.property(pairs, (entries) => {
        const kernel = rowExcess({ rows: 2, columns: entries.length, narrow: true }, { simd });
        kernel.values.set(
          entries.map(([value]) => value),
          entries.length,
        );
        const levels = Float64Array.from(entries, ([, level]) => level);
        expect(kernel.above(1, levels)).toBe(sum(entries.map(([value, level]) => Math.max(0, value - level))));
      }),
    );
  });

  test('the excess of a long narrow row may pass 32 bits', () => {
    const columns = 400_003;
    const kernel = rowExcess({ rows: 1, columns, narrow: true }, { simd });
    kernel.values.fill(65_535);
    expect(kernel.above(0, new Float64Array(columns))).toBe(65_535 * columns);
  });
});
