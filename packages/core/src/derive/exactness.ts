import type { Objective } from '../contracts/objective.ts';
import type { Oracle } from '../contracts/oracle.ts';

/** Whether it is known that neither the objective nor the oracle adds noise to a gradient. */
export const hasExactGradients = (objective: Objective, oracle: Oracle): boolean =>
  !objective.estimated && oracle.deviation?.(objective.dimension) === 0;
