// For a concave g ≥ f and any x, OPT ≤ g(x) + max_y ⟨∇g(x), y − x⟩. So each step of a climb on g is a proof.
import { isDrsubError, type Objective, type RelaxationScope, type Vector } from '@drsub/core';
import { concaveRelaxationOf, valueWorkOf } from '@drsub/core/internal';
import type { WorkCounter } from '../tree/domain.ts';
import type { Estimate, Relaxation } from '../tree/relaxation.ts';
import { Climb, type Start } from './climb.ts';

/** Two ways to work out one value may differ by this share of it. */
const SAME = 1e-12;
/** With more items, one step of a climb would take seconds, and a time limit could not act. */
const MOST_ITEMS = 1e6;

/** For an objective that gives a concave relaxation. */
export function concaveRelaxation(
  objective: Objective,
  scope: RelaxationScope,
  work: WorkCounter,
): Relaxation | undefined {
  const g = objective.dimension <= MOST_ITEMS ? concaveRelaxationOf(objective, scope) : undefined;
  if (!g) return undefined;
  const origin = new Float64Array(objective.dimension);
  const box = scope.points ?? { lower: origin, upper: origin.map(() => 1) };
  const valueAt = (x: Vector): number | undefined => unlessRefused(() => objective.value(x));
  const feasibleValue = (x: Vector): number => {
    if (!scope.points) return -Infinity;
    work.done += valueWorkOf(objective);
    return valueAt(x) ?? -Infinity;
  };
  /** An objective that was copied and given another value() still carries the old relaxation. */
  const isStaleAt = (x: Vector): boolean => {
    const expected = unlessRefused(() => g.relaxes?.(x));
    return expected !== undefined && Math.abs((valueAt(x) ?? expected) - expected) > SAME * Math.abs(expected);
  };

  const from = (start?: Start): Relaxation =>
    function* (domain, goal) {
      const climb = new Climb({ g, box, work, feasibleValue }, domain, goal, start ?? { point: goal.x });
      const estimate = (): Estimate => ({ bound: climb.bound, point: climb.point, resume: from(climb.reached()) });
      const samples = objective.estimated ? [origin] : [origin, goal.x, domain.vertex];
      if (!start && samples.some(isStaleAt)) return;
      yield estimate();
      for (const steps = start ? climb.run() : climb.tighten(); !steps.next().done;) yield estimate();
      climb.fixItems();
      yield estimate();
    };
  return from();
}

/** The user never asked for the value at these points, which need not have one. */
function unlessRefused(value: () => number | undefined): number | undefined {
  try {
    return value();
  } catch (error) {
    if (!isDrsubError(error)) throw error;
    return undefined;
  }
}
