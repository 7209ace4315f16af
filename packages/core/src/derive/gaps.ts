// When one value is better than another, and when a bound has met a value.
import type { BoundParts, Known, Proof } from '../contracts/bound.ts';
import type { Objective } from '../contracts/objective.ts';

/** A difference below this share of the value may be rounding alone. Sums of whole grains keep more of their digits. */
const NEGLIGIBLE = { plain: 1e-12, grains: 1e-14 };

/** The least gain on a set of this value that is surely real. Passing over smaller ones keeps choices free of units. */
export const marginOf = (
  { grain, unroundedGains }: Pick<Objective, 'grain' | 'unroundedGains'>,
  value: number,
): number =>
  grain && !unroundedGains
    ? Math.max(grain / 2, NEGLIGIBLE.grains * Math.abs(value))
    : NEGLIGIBLE.plain * Math.abs(value);

/** A bound this near a value, as a share of it, has closed the gap: the rest is the allowance for rounding. */
const CLOSED = 1e-9;

/** Between sets that have a grain, a gap of one grain is open however large the values are, and a smaller one is none. */
export const closes = (bound: number, value: number, grain?: number): boolean =>
  Number.isFinite(value) && bound <= value + (grain ? grain / 2 : CLOSED * Math.abs(value));

/** How far a value may be from the best, as a share of the bound, or of the value where that is larger in size. */
export const relativeGap = (bound: number, value: number): number =>
  bound > value ? (bound - value) / Math.max(Math.abs(bound), Math.abs(value)) : 0;

/**
 * The share of a grain by which a set's value may fall short of its multiple. Terms that cancel leave their rounding behind,
 * so no share of the value itself would do: 100000.2 − 100000.1 is not 0.1.
 */
const SHORTFALL = 1e-3;

/** A bound on the value of sets, lowered to the grain where the objective has one. */
export const floorToGrain = (bound: number, grain: number | undefined): number =>
  grain && Number.isFinite(bound)
    ? Math.min(bound, grain * Math.floor(bound / grain + SHORTFALL + NEGLIGIBLE.grains * Math.abs(bound / grain)))
    : bound;

/** Whether no point is better than the best set. Rounding loses nothing for a submodular set function over a matroid. */
export const bestPointIsASet = ({ objective, constraint }: Pick<BoundParts, 'objective' | 'constraint'>): boolean =>
  constraint.setsOnly !== undefined ||
  (objective.multilinear === true && objective.gamma === 1 && constraint.sets?.matroid === true);

/**
 * Whether a proof shows that nothing beats what is known, or not by enough to matter: no set where one is wanted, and
 * otherwise no point.
 */
export function meets(
  proof: Proof,
  known: Known,
  wantsSet: boolean,
  objective: Objective,
  isCloseEnough?: CloseEnough,
): boolean {
  const [bound, value] = wantsSet ? [proof.sets ?? Infinity, known.setValue] : [proof.points, known.value];
  if (closes(bound, value, wantsSet ? objective.grain : undefined)) return true;
  return Number.isFinite(bound) && Number.isFinite(value) && isCloseEnough?.(value, bound) === true;
}

export type CloseEnough = (value: number, bound: number) => boolean;
