import { largestGap } from '@drsub/test-support';
import { expect, test } from 'vitest';
import { block } from '../src/index.ts';

test.each(['multiply', 'multiplyPicked', 'squarePicked', 'combine', 'addPicked', 'subtractOuter'])(
  '%s agrees with its twin on every corner',
  (method) => {
    const shape = { rows: 13, columns: 19 };
    const twins = [block(shape), block(shape, { simd: false })];
    expect(twins.map(({ simd }) => simd)).toEqual([true, false]);
    for (let rows = 0; rows <= shape.rows; rows++) {
      for (let columns = 0; columns <= shape.columns; columns++) {
        const [fast, plain] = twins.map((twin) => {
          twin.values.set(twin.values.map((_, k) => Math.sin(k * k)));
          twin.byRow.set(twin.byRow.map((_, k) => ((k + columns) % 3 ? Math.cos(k) : 0)));
          twin.byColumn.set(twin.byColumn.map((_, k) => Math.cos(k * k)));
          twin.picks.set(twin.picks.map((_, k) => (5 * k + columns) % shape.rows));
          twin[method](rows, columns);
          return [...twin.values, ...twin.byRow, ...twin.byColumn.subarray(0, columns)];
        });
        expect(largestGap(fast, plain)).toBeLessThan(1e-13);
      }
    }
  },
);
