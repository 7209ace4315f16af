import type { Constraint, Objective } from '@drsub/core';
import { boundsOf, domainOf } from '@drsub/core/derive';
import { overlay } from '@drsub/core/internal';
import { largestMagnitude } from '@drsub/core/vector';
import { placed, type Source } from '../parts/blame.ts';

/** Refuses a set that goes below 0, where diminishing returns mean nothing. */
export function checkNonNegative(constraint: Constraint, source: Source): void {
  const { lower } = boundsOf(constraint);
  let i = 0;
  while (i < lower.length && lower[i] >= 0) i++;
  if (i === lower.length) return;
  const message = `the set lets coordinate ${i} go down to ${Number(lower[i].toPrecision(4))}, but the domain of a maximiser starts at 0`;
  throw placed({ code: 'invalid-input', ...source, message });
}

/** The objective, with declarations that hold on a box large enough for the constraint. */
export function onDomainOf(constraint: Constraint, source: Source, objective: Objective): Objective {
  if (largestMagnitude(boundsOf(constraint).upper) <= 1) return objective;
  const domain = domainOf(constraint);
  const i = domain.findIndex((upper) => upper > 1);
  if (objective.widen) return objective.widen(domain);
  if (objective.multilinear) {
    const message = `the set lets coordinate ${i} go up to ${Number(domain[i].toPrecision(4))}, but the objective is a multilinear extension, which lives on the unit box`;
    throw placed({ code: 'invalid-input', ...source, message });
  }
  // What it declares is about the unit box. `monotone` stays, as a hint for the choice of transform: with no γ, no
  // guarantee rests on it.
  return overlay(objective, { gamma: undefined, nonNegative: undefined, smoothness: undefined });
}
