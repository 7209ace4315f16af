import type { Objective, Random, Vector } from '@drsub/core';

export const OUTPUTS = ['best', 'last', 'random'] as const;
type Output = (typeof OUTPUTS)[number];

/** Watches a run's points, and holds the one that it would output if it stopped now. */
interface OutputRule {
  readonly kept: Vector;
  see(point: Vector): void;
}

export function outputRule(output: Output, objective: Objective, random: Random): OutputRule {
  const kept = new Float64Array(objective.dimension);
  // A field changes in place, while a closure's variable allocates for each new fraction.
  const record = { value: -Infinity };
  let seen = 0;
  const wanted: Record<Output, (point: Vector) => boolean> = {
    last: () => true,
    // Keeping the t-th with chance 1/t leaves a uniform draw whenever the run ends: the output of Algorithm 1.
    random: () => random.integer(++seen) === 0,
    best(point) {
      const value = objective.value(point);
      if (value < record.value) return false;
      record.value = value;
      return true;
    },
  };
  return {
    kept,
    see(point) {
      if (wanted[output](point)) kept.set(point);
    },
  };
}
