import type { Constraint, Vector } from '@drsub/core';
import { setRulesOf } from '@drsub/core/derive';

/** What each item uses up: its cost, or its summed shares of the rows' limits. Under a matroid all items are alike. */
function costsOf(constraint: Constraint): Vector | undefined {
  const { sets, dimension } = constraint;
  if (sets?.partition || sets?.matroid) return undefined;
  if (sets?.knapsack) return sets.knapsack.costs;
  const rows = (constraint.setsOnly?.relaxation ?? constraint).rows?.();
  if (!rows) return undefined;
  const { offsets, indices, values } = rows.A;
  const costs = new Float64Array(dimension);
  rows.b.forEach((limit, row) => {
    if (limit <= 0) return;
    for (let k = offsets[row]; k < offsets[row + 1]; k++) costs[indices[k]] += Math.max(0, values[k]) / limit;
  });
  return costs;
}

/**
 * Seeks the set with the highest total score, by the better of greedy on scores and on scores for each unit of cost.
 * That is exact under a matroid. The set holds `wanted` if that fits, and may fail the rules' `accepts`.
 */
export function bestSetOf(constraint: Constraint): (scores: Vector, wanted?: number) => number[] {
  const rules = setRulesOf(constraint);
  const { required = [], atLeast = 0 } = rules;
  const costs = costsOf(constraint);
  const all = Array.from({ length: constraint.dimension }, (_, item) => item);

  function greedy(keys: Vector, first: readonly number[]): number[] {
    const builder = rules.build();
    const chosen = new Set<number>();
    const offer = (item: number): void => {
      if (!builder.fits(item)) return;
      builder.add(item);
      chosen.add(item);
    };
    for (const item of first) if (!chosen.has(item)) offer(item);
    const offered = all.filter((item) => (atLeast > 0 || keys[item] > 0) && !chosen.has(item));
    for (const item of offered.sort((a, b) => keys[b] - keys[a] || a - b)) {
      if (keys[item] <= 0 && chosen.size >= atLeast) break;
      offer(item);
    }
    return [...chosen];
  }

  return (scores, wanted) => {
    const first = wanted === undefined ? required : [...required, wanted];
    const byScore = greedy(scores, first);
    if (!costs) return byScore;
    const ratios = scores.map((score, item) => (score > 0 ? score / Math.max(0, costs[item]) : score));
    const byRatio = greedy(ratios, first);
    const total = (items: number[]): number => items.reduce((sum, item) => sum + scores[item], 0);
    return total(byRatio) > total(byScore) ? byRatio : byScore;
  };
}
