import { DrsubError, type Path } from '../errors.ts';
import type { Vector } from '../vector.ts';

/** Refuses a list of the wrong length. `because` names what sets the length, as in "one for each row of A". */
export function checkLength(
  length: number,
  expected: number,
  because: string,
  plugin: string | undefined,
  path: Path,
): void {
  if (length === expected) return;
  const message = `has ${length} ${length === 1 ? 'entry' : 'entries'}, but needs ${expected}: ${because}`;
  throw new DrsubError({ code: 'size-mismatch', plugin, path, message });
}

/** A vector from one number for all coordinates, or from one for each. */
export function spread(value: number | Vector, dimension: number, plugin: string, path: Path): Vector {
  if (typeof value === 'number') return new Float64Array(dimension).fill(value);
  checkLength(value.length, dimension, 'one for each coordinate', plugin, path);
  return value;
}
