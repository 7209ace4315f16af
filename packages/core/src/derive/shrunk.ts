import type { Ball, Constraint } from '../contracts/constraint.ts';

/** c + (1 − δ/R)(C − c), for a ball B(c, R) in C, by its projection alone. Whatever is within δ of it lies in C (Lemma 6, Section 4.3). */
export function shrunkBy(delta: number, set: Constraint, { center, radius }: Ball): Constraint {
  const { dimension } = set;
  const pull = delta / radius;
  const scale = 1 - pull;
  const stretched = new Float64Array(dimension);
  return {
    dimension,
    ...(set.warmStart && { warmStart: set.warmStart.bind(set) }),
    project(y, out, warm) {
      for (let i = 0; i < dimension; i++) stretched[i] = center[i] + (y[i] - center[i]) / scale;
      set.project(stretched, out, warm);
      for (let i = 0; i < dimension; i++) out[i] += pull * (center[i] - out[i]);
    },
  };
}
