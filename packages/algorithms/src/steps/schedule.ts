import { DrsubError } from '@drsub/core';
import type { Constraint, Schedule, StepRule, StepSetting, Transform } from '@drsub/core';
import { diameterOf, domainOf } from '@drsub/core/derive';
import { describeValue } from '@drsub/core/internal';
import { norm } from '@drsub/core/vector';
import { adaptive, constant } from './rules.ts';

/** What a step rule can know from the set alone. That is all online, where objectives and their noise are unseen. */
export function stepSetting(constraint: Constraint, transform: Transform, batch: number): StepSetting {
  return { transform, batch, diameter: diameterOf(constraint), radius: norm(domainOf(constraint)) };
}

/** The schedule for a `step` option, which refuses any step that is not a finite number ≥ 0. */
export function scheduleOf(step: number | StepRule | undefined, setting: StepSetting, plugin: string): Schedule {
  const rule = typeof step === 'number' ? constant({ size: step }) : (step ?? adaptive());
  const schedule = rule.schedule(setting);
  return (t, travelled) => {
    const size = schedule(t, travelled);
    if (size >= 0 && size < Infinity) return size;
    const message = `the rule gave a step of ${describeValue(size)}`;
    throw new DrsubError({ code: 'non-finite', plugin, path: ['step'], message });
  };
}
