import type { Constraint, Guarantee, Objective, Oracle, Property } from '@drsub/core';
import { domainOf, isFeasibleSet, lowestPointOf } from '@drsub/core/derive';
import { FEASIBILITY, hasExactGradients, heightOf } from '@drsub/core/internal';

interface Declarers {
  readonly objective: Objective;
  readonly constraint: Constraint;
  readonly oracle: Oracle;
}

/** The best ratio whose assumptions are all known to hold, or `null`. */
export function bestRatio(
  guarantees: readonly Guarantee[],
  { objective, constraint, oracle }: Declarers,
): number | null {
  const { gamma, monotone, dimension } = objective;
  if (gamma === undefined || oracle.biased || constraint.setsOnly) return null;
  let height: number | undefined;
  // A matroid holds the empty set.
  const lowest = (): number =>
    (height ??= constraint.sets?.matroid ? 0 : heightOf(lowestPointOf(constraint), domainOf(constraint)));
  const { sets } = constraint;
  const known: Record<Property, () => boolean | undefined> = {
    monotone: () => monotone,
    'non-negative': () => objective.nonNegative ?? (monotone && objective.value(new Float64Array(dimension)) >= 0),
    'dr-submodular': () => gamma === 1,
    'weakly-dr-submodular': () => gamma === 1 || monotone,
    multilinear: () => objective.multilinear,
    'down-closed': () => constraint.downClosed,
    'contains-origin': () => lowest() <= FEASIBILITY,
    matroid: () => sets?.matroid,
    'size-limit': () =>
      sets?.matroid && sets.partition?.limits.length === 1 && sets.partition.groupOf.every((group) => group === 0),
    knapsack: () => sets?.knapsack !== undefined,
    // A matroid that allows all its items at once has the unit box as its hull.
    unconstrained: () => sets?.matroid && isFeasibleSet(constraint, [...new Array(dimension).keys()]),
    'exact-gradients': () => hasExactGradients(objective, oracle),
  };
  const ratios = guarantees
    .filter(({ assumes }) => assumes.every((property) => Object.hasOwn(known, property) && known[property]()))
    .map((guarantee) => guarantee.ratio({ gamma, lowest: lowest() }) ?? 0);
  const best = Math.max(0, ...ratios);
  return best > 0 ? best : null;
}
