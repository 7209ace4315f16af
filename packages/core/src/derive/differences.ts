import type { Minimax, Objective } from '../contracts/objective.ts';
import type { Gradient } from '../contracts/oracle.ts';
import { largestMagnitude, type Vector } from '../vector.ts';

/** About the cube root of the rounding unit, where the two errors of a second-order difference balance. */
const STEP = 6e-6;

/**
 * ∇f by second-order differences, from 2n values. It never asks for a value outside [0, domain], where f may be
 * undefined. A multilinear f is linear along each axis, so for it the difference across the box is exact.
 */
export function differenceGradient(objective: Objective, domain?: Vector, step = STEP): Gradient {
  const probe = new Float64Array(objective.dimension);
  const valueWith = (i: number, coordinate: number): number => {
    probe[i] = coordinate;
    return objective.value(probe);
  };
  return (x, out) => {
    probe.set(x);
    let center: number | undefined;
    for (let i = 0; i < x.length; i++) {
      const upper = domain?.[i] ?? 1;
      const h = step * upper;
      if (objective.multilinear) {
        out[i] = valueWith(i, 1) - valueWith(i, 0);
      } else if (x[i] >= h && x[i] + h <= upper) {
        out[i] = (valueWith(i, x[i] + h) - valueWith(i, x[i] - h)) / (2 * h);
      } else {
        const inward = x[i] < h ? h : -h;
        center ??= objective.value(x);
        out[i] =
          (4 * (valueWith(i, x[i] + inward) - center) - (valueWith(i, x[i] + 2 * inward) - center)) / (2 * inward);
      }
      probe[i] = x[i];
    }
  };
}

/** The objective's own gradient, or differences where it has none. */
export function gradientOf(objective: Objective, domain?: Vector): Gradient {
  return objective.gradient?.bind(objective) ?? differenceGradient(objective, domain);
}

/** ∇_m f(m, x): the objective's own, or central differences, which step just outside the minimiser's set at its edge. */
export function minimizerGradientOf(minimax: Minimax): NonNullable<Minimax['gradient']> {
  if (minimax.gradient) return minimax.gradient.bind(minimax);
  const probe = new Float64Array(minimax.dimension);
  return (minimizer, x, out) => {
    probe.set(minimizer);
    const h = STEP * (largestMagnitude(minimizer) || 1);
    for (let i = 0; i < probe.length; i++) {
      probe[i] = minimizer[i] + h;
      const above = minimax.at(probe).value(x);
      probe[i] = minimizer[i] - h;
      out[i] = (above - minimax.at(probe).value(x)) / (2 * h);
      probe[i] = minimizer[i];
    }
  };
}
