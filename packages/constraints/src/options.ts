// The options that most constraints share.
import { DrsubError, schemas, type Bounds, type Path, type Vector } from '@drsub/core';
import { spread } from '@drsub/core/internal';

export const rangeOptions = {
  lower: schemas.numberOrVector().prefault(0).describe('The least value, of all coordinates or of each.'),
  upper: schemas.numberOrVector().prefault(1).describe('The largest value, of all coordinates or of each.'),
};

export const dimensionOption = schemas
  .dimension()
  .optional()
  .describe("The number of coordinates; in a problem, the objective's.");

type Side = number | Vector;

export function refuseEmpty(plugin: string, path: Path, reason: string): never {
  const message = `the constraint set is empty: ${reason}`;
  throw new DrsubError({ code: 'empty-set', plugin, path, message });
}

/** The dimension that is given, or else the length of the first option that is an array. */
export function dimensionOf(plugin: string, given: number | undefined, ...sides: (Side | undefined)[]): number {
  const dimension = given ?? sides.find((side) => typeof side === 'object')?.length;
  if (dimension) return dimension;
  const message = 'this is required where no option has a number for each coordinate';
  throw new DrsubError({ code: 'invalid-input', plugin, path: ['dimension'], message });
}

export function readRange(given: { lower: Side; upper: Side }, dimension: number, plugin: string): Bounds {
  const lower = spread(given.lower, dimension, plugin, ['lower']);
  const upper = spread(given.upper, dimension, plugin, ['upper']);
  for (let i = 0; i < dimension; i++) {
    if (lower[i] > upper[i])
      refuseEmpty(plugin, ['lower'], `coordinate ${i} must be at least ${lower[i]} and at most ${upper[i]}`);
  }
  return { lower, upper };
}

/** The checkpoint of a set that is made outside any run. */
export const unlimited = (): void => undefined;
