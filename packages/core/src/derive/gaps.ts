// When one value is better than another, and when a bound has met a value.
import type { Known, Proof } from '../contracts/bound.ts';
import type { Objective } from '../contracts/objective.ts';

/** A difference below this share of the value may be rounding alone. Sums of whole grains keep more of their digits. */
const NEGLIGIBLE = { plain: 1e-12, grains: 1e-14 };

/** The least gain on a set of this value that is surely real. Passing over smaller ones keeps choices free of units. */
export const marginOf = ({ grain }: Pick<Objective, 'grain'>, value: number): number =>
  grain ? Math.max(grain / 2, NEGLIGIBLE.grains * Math.abs(value)) : NEGLIGIBLE.plain * Math.abs(value);

/** A bound this near a value, as a share of it, has closed the gap: the rest is the allowance for rounding. */
const CLOSED = 1e-9;

/** Between sets that have a grain, a gap of one grain is open however large the values are. */
export const closes = (bound: number, value: number, grain = Infinity): boolean =>
  Number.isFinite(value) && bound <= value + Math.min(CLOSED * Math.abs(value), grain / 2);

/** A bound on the value of sets, lowered to the grain where the objective has one. */
export const floorToGrain = (bound: number, grain: number | undefined): number =>
  grain && Number.isFinite(bound)
    ? Math.min(bound, grain * Math.floor(bound / grain + NEGLIGIBLE.grains * Math.abs(bound / grain)))
    : bound;

/** Whether a proof shows that nothing beats what is known: no set where one is wanted, and otherwise no point. */
export const meets = (proof: Proof, known: Known, wantsSet: boolean, objective: Objective): boolean =>
  wantsSet ? closes(proof.sets ?? Infinity, known.setValue, objective.grain) : closes(proof.points, known.value);
