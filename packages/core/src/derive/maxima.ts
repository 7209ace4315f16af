import type { MaximaLessCosts, Objective } from '../contracts/objective.ts';

/** The objective as a sum of maxima less costs, in whichever of the two members it says so. */
export function maximaOf(objective: Objective): MaximaLessCosts | undefined {
  const { maxima } = objective;
  return maxima ? { ...maxima, costs: new Float64Array(objective.dimension), constant: 0 } : objective.maximaLessCosts;
}

/** An objective that was copied and given another value() still carries the old table. */
export function describes({ utility, divisor, costs, constant }: MaximaLessCosts, objective: Objective): boolean {
  const { rows, offsets, values } = utility;
  let served = 0;
  for (let row = 0; row < rows; row++) if (offsets[row] < offsets[row + 1]) served += values[offsets[row]] / divisor;
  const expected = costs.reduce((total, cost) => total - cost, served + constant);
  const magnitude = costs.reduce((total, cost) => total + Math.abs(cost), served + Math.abs(constant));
  return Math.abs(objective.value(new Float64Array(objective.dimension).fill(1)) - expected) <= 1e-9 * magnitude;
}
