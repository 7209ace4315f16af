import type { Objective } from '@drsub/core';

/** One term of a weighted sum. */
export interface Part {
  readonly objective: Objective;
  readonly weight: number;
  /** Whether the box has outgrown the one that the objective's declarations are about. */
  readonly unproven?: boolean;
}
