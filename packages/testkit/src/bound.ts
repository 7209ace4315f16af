import type { Bound, Random } from '@drsub/core';
import { projected } from '@drsub/core/derive';
import { cycle, drawPoint } from './draws.ts';
import { plain, runProperties } from './property.ts';
import { show, showVector, type Check } from './report.ts';
import { sampleRingCover, sampleRingCut } from './samples/objectives.ts';
import { bestCorner, sampleProblem } from './samples/problem.ts';

const MOST_STEPS = 1000;

/** A bound must hold at every step, however poor the answer that steers it. */
export function checkBound(bound: Bound, random: Random, dimension: number): Check[] {
  const { objective: coverage, constraint } = sampleProblem(dimension);
  const objectives = [coverage, sampleRingCover(dimension), sampleRingCut(dimension)];
  const holds = plain('no feasible point is above it', 4 * objectives.length, (stream, index) => {
    const objective = cycle(objectives, index);
    const proof = bound.prove({ objective, constraint, forSets: index % 2 === 1 });
    if (!proof) return 'undecided';
    const best = bestCorner(objective, stream);
    // Each objective is tried both ways from the origin, and then from drawn points.
    const x = projected(constraint, drawPoint(dimension, stream, index < 2 * objectives.length ? 0 : index));
    const known = { x, value: objective.value(x), setValue: -Infinity };
    for (let step = 0, done = false; step < MOST_STEPS && !done; step++) {
      done = proof.step(known);
      for (const [member, proven] of Object.entries({ points: proof.points, sets: proof.sets ?? Infinity })) {
        if (proven >= best.value * (1 - 1e-12)) continue;
        const expected = `"${member}" is at least ${show(best.value)}, the value at ${showVector(best.corner)}`;
        return { expected, found: String(proven) };
      }
    }
    return 'holds';
  });
  return runProperties(random, [{ ...holds, undecided: 'it offers no proof for any of the sample problems' }]);
}
