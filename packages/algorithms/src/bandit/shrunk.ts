import type { Ball, Constraint } from '@drsub/core';

/**
 * The projection onto c + (1 − δ/R)(C − c), for a ball B(c, R) in C. A probe within δ of that set lies in C. It is all
 * that a bandit needs of the constraint `shrunk`, whose package this one may not import.
 */
export function shrunkBy(delta: number, set: Constraint, { center, radius }: Ball): Constraint {
  const { dimension } = set;
  const pull = delta / radius;
  const scale = 1 - pull;
  const stretched = new Float64Array(dimension);
  return {
    dimension,
    warmStart: set.warmStart?.bind(set),
    project(y, out, warm) {
      for (let i = 0; i < dimension; i++) stretched[i] = center[i] + (y[i] - center[i]) / scale;
      set.project(stretched, out, warm);
      for (let i = 0; i < dimension; i++) out[i] += pull * (center[i] - out[i]);
    },
  };
}
