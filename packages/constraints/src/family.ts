import { DrsubError, type Constraint, type SetRules } from '@drsub/core';
import { boundsOf } from '@drsub/core/derive';

/** A constraint that is the sets which some rules allow, all of them corners of the convex set `relaxation`. */
export function familyOfSets(sets: SetRules, relaxation: Constraint): Constraint {
  const { lower, upper } = boundsOf(relaxation);
  return {
    dimension: relaxation.dimension,
    sets,
    setsOnly: { relaxation },
    bounds: { lower: lower.map((least) => Math.max(0, least)), upper: upper.map((most) => Math.min(1, most)) },
    project() {
      const message = 'a set constraint has no projection, so only a method that works on sets can use it';
      throw new DrsubError({ code: 'missing-capability', message });
    },
  };
}

/** The convex set that stands for a member in a combination. */
export const relaxationOf = (member: Constraint): Constraint => member.setsOnly?.relaxation ?? member;
