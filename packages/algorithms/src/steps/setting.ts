import type { Constraint, StepSetting, Transform } from '@drsub/core';
import { diameterOf, domainOf, norm } from '@drsub/core/internal';

/** What a step rule can know from the set alone. That is all online, where objectives and their noise are unseen. */
export function stepSetting(constraint: Constraint, transform: Transform, batch: number): StepSetting {
  return { transform, batch, diameter: diameterOf(constraint), radius: norm(domainOf(constraint)) };
}
