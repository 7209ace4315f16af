// On sets, a term φ(Σ a_j·y_j) lies under each tangent c + φ′(τ)·t of φ. An item whose own load is past τ takes the term
// to φ(a_j), which is below that tangent, and adds less still to any other. So its coefficient can be lowered:
//
//   φ(Σ a_j·y_j) ≤ c + Σ_{a_j ≤ τ} φ′(τ)·a_j·y_j + Σ_{a_j > τ} (φ(a_j) − c)·y_j,  for every τ ≥ 0.
//
// g is the least of these planes. It is never above φ(Σ a_j·x_j), and is exact for terms with at most one item in all.
import type { ConcaveRelaxation, Vector } from '@drsub/core';
import { once } from '@drsub/core/internal';
import type { ConcaveSum } from './curves.ts';

/** Newton's method takes a few. Every τ gives a valid plane, so stopping short is safe. */
const MOST_PASSES = 30;

/** A relaxation on sets, for weights that are not negative. */
export function liftedRelaxation(make: () => ConcaveSum, relaxes: (x: Vector) => number): ConcaveRelaxation {
  const prepared = once(() => {
    const sum = make();
    const { rows, columns, offsets, values } = sum.byFeature;
    const alone = new Float64Array(values.length);
    for (let row = 0, k = 0; row < rows; row++) {
      for (const end = offsets[row + 1]; k < end; k++) alone[k] = sum.curve.value(values[k], row);
    }
    return { ...sum, alone, loads: new Float64Array(columns), shares: new Float64Array(columns) };
  });
  const relaxation = {
    work: 0,
    relaxes,
    tangent(x: Vector, slope: Vector): number {
      const { byFeature, weights, curve, alone, loads, shares } = prepared();
      const { rows, offsets, indices, values } = byFeature;
      let [height, present] = [0, 0];
      slope.fill(0);
      for (let row = 0; row < rows; row++) {
        const start = offsets[row];
        const end = offsets[row + 1];
        let count = 0;
        for (let k = start; k < end; k++) {
          if (x[indices[k]] === 0) continue;
          loads[count] = values[k];
          shares[count++] = x[indices[k]];
        }
        const level = levelOf(loads, shares, count);
        const rise = curve.slope(level, row);
        const intercept = curve.value(level, row) - level * rise;
        const weight = weights[row];
        for (let k = start; k < end; k++) {
          slope[indices[k]] += weight * (values[k] > level ? alone[k] - intercept : rise * values[k]);
        }
        height += weight * intercept;
        present += count;
      }
      for (let item = 0; item < x.length; item++) height += slope[item] * x[item];
      relaxation.work = 5 * values.length + 12 * present + 100 * rows + 2 * x.length;
      return height * (1 + (rows + x.length) * Number.EPSILON);
    },
  };
  return relaxation;
}

/** The best τ, which does not depend on φ: the largest root of Σ x_j·min(a_j, τ) = τ, by Newton's method from above. */
function levelOf(loads: Vector, shares: Vector, count: number): number {
  let level = Infinity;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    let below = 0;
    let room = 1;
    for (let k = 0; k < count; k++) {
      if (loads[k] <= level) below += loads[k] * shares[k];
      else room -= shares[k];
    }
    if (!(room > 0 && below / room < level)) break;
    level = below / room;
  }
  return level;
}
