// The entry point `@drsub/core/vector`: arithmetic on vectors, and the forms of a matrix.
export { toDense, toSparse, transpose } from '../matrix.ts';
export {
  addScaled,
  distance,
  dot,
  indicator,
  interpolate,
  isCorner,
  itemsOf,
  largestMagnitude,
  norm,
} from '../vector.ts';
