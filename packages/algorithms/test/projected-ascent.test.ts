import { box } from '@drsub/constraints';
import { expect, test } from 'vitest';
import { ProjectedAscent } from '../src/shared/projected-ascent.ts';

test.each([1e-200, 1e-141, 1, 1e139, 1e200])(
  'projected ascent measures directions of size %d to the last digits',
  (scale) => {
    const ascent = new ProjectedAscent(box({ dimension: 2 }), 0.1 / scale, new Float64Array(2));
    ascent.step(Float64Array.of(3 * scale, 4 * scale));
    ascent.delayTerm = 84 * scale;
    ascent.step(Float64Array.of(0, -12 * scale));
    ascent.step(Float64Array.of(0, 0));
    expect(ascent.travelled / scale).toBeCloseTo(85, 12);
    expect([...ascent.x]).toEqual([expect.closeTo(0.3, 14), 0]);
  },
);
