import type { Bounds, Vector } from '@drsub/core';
import { relaxationShare, relaxed, tighten } from './presolve/reduce.ts';
import type { Inequality } from './read.ts';

/** An upper bound on ⟨direction, x⟩, from a multiplier for each binding row. */
type DualBound = (direction: Vector, multipliers: Vector) => number;

/**
 * For any y ≥ 0 and x in the set, ⟨c, x⟩ ≤ ⟨y, b⟩ + max ⟨c − Aᵀy, x⟩ over the box (Neumaier and Shcherbina, 2004). So
 * this holds however a solver erred. It also holds for every x ≥ 0 that misses rows only by their rounding, as a set
 * that the rules accept may: between nearly opposed rows such a corner can lie far from the exact polytope.
 */
export function dualBound(rows: readonly Inequality[], binding: readonly Inequality[], box: Bounds): DualBound {
  const columns = box.lower.length;
  const { lower, upper } = tighten(relaxed(rows, columns), box);
  const [reduced, sizes] = [new Float64Array(columns), new Float64Array(columns)];
  return (direction, multipliers) => {
    reduced.set(direction);
    for (let j = 0; j < columns; j++) sizes[j] = Math.abs(direction[j]);
    let [total, size, count] = [0, 0, 0];
    binding.forEach(({ indices, values, limit }, i) => {
      const y = multipliers[i];
      if (!(y > 0)) return;
      count++;
      total += y * limit;
      size += y * Math.abs(limit);
      for (let k = 0; k < indices.length; k++) {
        reduced[indices[k]] -= y * values[k];
        sizes[indices[k]] += y * Math.abs(values[k]);
      }
    });
    const doubt = relaxationShare(columns) + (count + 2) * Number.EPSILON;
    let terms = size;
    for (let j = 0; j < columns; j++) {
      const gain = reduced[j] + doubt * sizes[j];
      const term = gain * (gain > 0 ? upper[j] : lower[j]);
      total += term;
      terms += Math.abs(term);
    }
    const bound = total + doubt * size + (columns + 2) * Number.EPSILON * terms;
    return Number.isNaN(bound) ? Infinity : bound;
  };
}
