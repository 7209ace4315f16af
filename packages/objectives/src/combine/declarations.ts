import type { Objective, Vector } from '@drsub/core';
import { smooth } from '../inputs.ts';
import { leastOn } from './linear.ts';

export interface Part {
  readonly objective: Objective;
  readonly weight: number;
  /** Whether the box has outgrown the one that the objective's declarations are about. */
  readonly unproven?: boolean;
}

type Declared = Pick<
  Objective,
  'monotone' | 'nonNegative' | 'multilinear' | 'estimated' | 'gamma' | 'smoothness' | 'size'
>;

/** What follows for a weighted sum from what its parts declare. */
export function declarationsOf(parts: readonly Part[]): Declared {
  const objectives = parts.map(({ objective }) => objective);
  const proven = !parts.some(({ unproven }) => unproven);
  const positive = parts.every(({ weight }) => weight > 0);
  const monotone = positive && objectives.every((f) => f.monotone);
  const gamma = objectives.reduce((least, f) => Math.min(least, f.gamma ?? 0), 1);
  const bound = parts.reduce(
    (total, { objective, weight }) => total + Math.abs(weight) * (objective.smoothness ?? NaN),
    0,
  );
  const size = objectives.reduce((total, f) => total + (f.size ?? NaN), 0);
  return {
    ...(size >= 0 && { size }),
    monotone,
    nonNegative: proven && positive && objectives.every((f) => f.nonNegative),
    multilinear: objectives.every((f) => f.multilinear),
    estimated: objectives.some((f) => f.estimated),
    // ∇f(x) ≥ γ∇f(y) carries over to a smaller γ only where ∇f ≥ 0.
    ...(proven && positive && (gamma === 1 || (gamma > 0 && monotone)) && { gamma }),
    ...(proven && smooth(bound)),
  };
}

/**
 * One part may make up for another's fall. The gradient of a DR-submodular f is least at the far corner u, which settles
 * monotonicity, and gives f(x) ≥ f(0) + ⟨∇f(u), x⟩.
 */
export function sharpened(f: Objective, upper: Vector): Objective {
  if (f.gamma !== 1 || f.estimated || !f.gradient || (f.monotone && f.nonNegative)) return f;
  const slopes = new Float64Array(f.dimension);
  f.gradient(upper, slopes);
  return {
    ...f,
    monotone: f.monotone || slopes.every((slope) => slope >= 0),
    nonNegative: f.nonNegative === true || leastOn(upper, slopes, f.value(new Float64Array(f.dimension))) >= 0,
  };
}
