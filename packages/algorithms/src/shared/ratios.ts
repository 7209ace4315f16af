// The guarantees that several methods share.
import type { DirectionRule, Guarantee, Property, Transform } from '@drsub/core';
import { guaranteesOf } from '@drsub/core/internal';

const WEAK: readonly Property[] = ['monotone', 'weakly-dr-submodular', 'non-negative'];
export const SUBMODULAR: readonly Property[] = ['dr-submodular', 'non-negative'];

/** It needs no origin in the set: f lives on the whole box, and the last point is a mean of points of the set. */
export const GREEDY: Guarantee = { formula: '1 − e^−γ', assumes: WEAK, ratio: ({ gamma }) => -Math.expm1(-gamma) };

export const HALF: Guarantee = { formula: '1/2', assumes: ['monotone', ...SUBMODULAR], ratio: () => 1 / 2 };

export const DOWN_CLOSED: Guarantee = {
  formula: '1/e',
  assumes: [...SUBMODULAR, 'down-closed'],
  ratio: () => 1 / Math.E,
};

export const GENERAL: Guarantee = {
  formula: '(1 − ‖x̲‖∞)/4',
  assumes: SUBMODULAR,
  ratio: ({ lowest }) => (1 - lowest) / 4,
};

export const STATIONARY: Guarantee = {
  formula: 'γ²/(1 + γ²)',
  assumes: WEAK,
  ratio: ({ gamma }) => gamma ** 2 / (1 + gamma ** 2),
};

/**
 * The ε of `non-mono-fw` and `non-mono-mfw` by default. Both lose O(ε) to the curvature of f however long they run, so
 * neither claims its ratio with a longer step.
 */
export const SMALL_STEP = 0.01;

/** The same ratio, under further assumptions. */
export const assuming = (guarantee: Guarantee, ...further: Property[]): Guarantee => ({
  formula: guarantee.formula,
  assumes: [...new Set([...guarantee.assumes, ...further])],
  ratio: (terms) => guarantee.ratio(terms),
});

/** For a rule that maximises along a single estimate, which noise can mislead at every step. */
export const ifExact = (...guarantees: readonly Guarantee[]): Guarantee[] =>
  guarantees.map((guarantee) => assuming(guarantee, 'exact-gradients'));

/** A transform's ratios for a method that moves the ray's start into the set. That moves the origin, unless 0 ∈ C. */
export function fromInside(transform: Transform | undefined): readonly Guarantee[] {
  const proven = guaranteesOf(transform);
  if (transform?.anchor === 'lowest-point') return proven;
  return proven.map((guarantee) => assuming(guarantee, 'contains-origin'));
}

/** A transform's ratios for a method that climbs F. Only a point reported short of x needs the ray to start inside. */
export const ofTransform = (transform: Transform | undefined): readonly Guarantee[] =>
  (transform?.reported ?? 1) === 1 ? guaranteesOf(transform) : fromInside(transform);

/** The same for an ascent along a direction rule. They rest on its regret, which the rule must keep. */
export const ofAscent = (transform: Transform | undefined, direction?: DirectionRule): readonly Guarantee[] =>
  !direction || direction.keepsRegret ? ofTransform(transform) : [];
