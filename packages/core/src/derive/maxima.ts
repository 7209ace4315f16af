import type { MaximaLessCosts, Objective } from '../contracts/objective.ts';

/** The objective as a sum of maxima less costs, in whichever of the two members it says so. */
export function maximaOf(objective: Objective): MaximaLessCosts | undefined {
  const { maxima } = objective;
  return maxima ? { ...maxima, costs: new Float64Array(objective.dimension), constant: 0 } : objective.maximaLessCosts;
}
