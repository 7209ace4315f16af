import type { Random, Rounding, Vector } from '@drsub/core';
import { contains, projected } from '@drsub/core/derive';
import { indicator } from '@drsub/core/vector';
import { repeated, unchanged } from './calls.ts';
import { drawPoint } from './draws.ts';
import { isFault, runProperties, trial, type Property, type Verdict } from './property.ts';
import type { Check } from './report.ts';
import { feasibleSet, sampleProblem } from './samples/problem.ts';

export function checkRounding(rounding: Rounding, random: Random, dimension: number): Check[] {
  const problem = sampleProblem(dimension);
  const atPoints = (name: string, test: (x: Vector, round: (x: Vector) => number[]) => Verdict): Property => ({
    name,
    draw(stream, index) {
      const rounder = rounding.prepare(problem);
      const round = (x: Vector): number[] => Array.from(rounder(x, stream.split('draws')));
      const drawn = projected(problem.constraint, drawPoint(dimension, stream, index));
      // Shrinking a counterexample may round it out of the set.
      return trial({ x: drawn }, ({ x }) => (contains(problem.constraint, x) ? test(x, round) : 'undecided'));
    },
  });
  return runProperties(random, [
    atPoints('feasible', (x, round) => {
      const given = x.slice();
      const verdict = feasibleSet(problem, round(given));
      return isFault(verdict) ? verdict : unchanged('rounding', x, given);
    }),
    atPoints('reproducible', (x, round) => {
      const rounded = (): Vector => indicator(round(x.slice()), dimension);
      return repeated('the same set from the same stream', rounded(), rounded());
    }),
  ]);
}
