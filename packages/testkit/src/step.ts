import type { Random, StepRule } from '@drsub/core';
import { repeated } from './calls.ts';
import { forAll, plain, runProperties } from './property.ts';
import type { Check } from './report.ts';
import { sampleTransform } from './samples/problem.ts';

export function checkStep(rule: StepRule, random: Random, transform = sampleTransform()): Check[] {
  const times = [1, 2, 3, 10, 1000, 1_000_000];
  const stepsOf = (index: number): ((t: number) => number) => {
    const scale = [1, 1e-9, 1e9][index];
    const setting = { diameter: 2, radius: 3, smoothness: () => scale, deviation: scale, batch: 1 + index, transform };
    const schedule = rule.schedule(setting);
    return (t) => schedule(t, scale * Math.sqrt(t));
  };
  return runProperties(random, [
    plain('finite and not negative', 3, (_stream, index) => {
      const step = stepsOf(index);
      return forAll(times, (t) => {
        const size = step(t);
        if (Number.isFinite(size) && size >= 0) return 'holds';
        return { expected: `a finite step of at least 0 at t = ${t}`, found: String(size) };
      });
    }),
    plain('no memory', 3, (_stream, index) => {
      const backwards = times.toReversed().map(stepsOf(index)).reverse();
      return repeated('the same steps in any order of asking', times.map(stepsOf(index)), backwards);
    }),
  ]);
}
