import type { ConcaveRelaxation, Objective, RelaxationScope } from '../contracts/objective.ts';

/** The objective's concave relaxation, where it can be relied on. */
export function concaveRelaxationOf(objective: Objective, scope: RelaxationScope): ConcaveRelaxation | undefined {
  const { points, effort } = scope;
  const isWide = points?.upper.some((upper) => upper > 1);
  if (isWide && (!objective.widen || objective.multilinear)) return undefined;
  // By Jensen's inequality, a concave function that is above the sets is above their multilinear extension.
  return objective.concaveRelaxation?.(objective.multilinear ? { effort } : scope);
}
