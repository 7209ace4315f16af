import { box } from '@drsub/constraints';
import { expect, test } from 'vitest';
import { Climber } from '../src/shared/climber.ts';

test.each([1e-200, 1e-141, 1, 1e139, 1e200])('a climber measures directions of size %d to the last digits', (scale) => {
  const climber = new Climber(box({ dimension: 2 }), 0.1 / scale, new Float64Array(2));
  climber.step(Float64Array.of(3 * scale, 4 * scale));
  climber.surcharge = 84 * scale;
  climber.step(Float64Array.of(0, -12 * scale));
  climber.step(Float64Array.of(0, 0));
  expect(climber.travelled / scale).toBeCloseTo(85, 12);
  expect([...climber.x]).toEqual([expect.closeTo(0.3, 14), 0]);
});
