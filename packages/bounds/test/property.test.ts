// Every bound, at every step, against enumeration. PROPERTY_SEED draws other problems.
import { createRandom } from '@drsub/core';
import { projected } from '@drsub/core/derive';
import { closes } from '@drsub/core/internal';
import { cornerOf, randomPoint } from '@drsub/test-support';
import { describe, expect, test } from 'vitest';
import { branchAndBound, monotoneBound, nonmonotoneBound } from '../src/index.ts';
import { CONSTRAINTS, OBJECTIVES, instance } from './instances.ts';

const SEED = Number(process.env.PROPERTY_SEED ?? 1);
const N = Number(process.env.PROPERTY_ITEMS ?? 9);

describe.each(Object.keys(OBJECTIVES))('%s', (objectiveName) => {
  test.each(Object.keys(CONSTRAINTS))('is never bounded too low, and is settled, under %s', (constraintName) => {
    const random = createRandom(SEED).split(objectiveName).split(constraintName);
    const { objective, constraint, sets, best, noise } = instance(random, N, objectiveName, constraintName);
    // A poor set leaves the proof to find its own way.
    const first = sets.length > 0 ? sets[random.integer(sets.length)] : undefined;
    const points =
      constraint.setsOnly || objective.estimated
        ? []
        : [0, 1, 2].map(() => projected(constraint, randomPoint(random, N, -0.5, 1.5)));
    const highest = Math.max(
      best,
      ...points.map((x) => objective.value(x) - (constraint.tolerance ? 1e-4 : 1e-9) * Math.abs(objective.value(x))),
    );
    const x = first ? cornerOf(first.items, N) : (points[0] ?? new Float64Array(N));
    const known = {
      x,
      value: first || points.length > 0 ? objective.value(x) : -Infinity,
      setValue: first?.value ?? -Infinity,
    };

    const proofs = [branchAndBound(), monotoneBound(), nonmonotoneBound()].map((bound) =>
      bound.prove({ objective, constraint, forSets: true }),
    );
    for (const proof of proofs) {
      for (let done = !proof; !done;) {
        done = proof.step(known);
        expect(proof.points).toBeGreaterThanOrEqual(highest - noise);
        expect(proof.sets ?? Infinity).toBeGreaterThanOrEqual(best - noise);
      }
    }
    const [tree] = proofs;
    if (!first) return expect(tree.sets).toBe(-Infinity);
    const found = tree.set ? objective.value(cornerOf(tree.set, N)) : first.value;
    expect(
      closes(tree.sets, found, objective.grain) || (objective.grain && tree.sets < found + objective.grain),
      `${tree.sets} over ${found}`,
    ).toBe(true);
    expect(found).toBeGreaterThanOrEqual(best - 1e-9 * Math.abs(best) - noise);
  });
});
