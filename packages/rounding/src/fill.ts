import { DrsubError, type Constraint, type SetRules, type Vector } from '@drsub/core';
import { isFeasibleSet } from '@drsub/core/derive';
import { builderAt } from '@drsub/core/internal';

/** All items by falling x, and by rising index among equals. */
export const ranked = (x: Vector): number[] => [...x.keys()].sort((a, b) => x[b] - x[a] || a - b);

/** The required items, then each wanted one that fits, then the largest of x until there are enough. */
export function fill(x: Vector, rules: SetRules, wanted: Iterable<number>): number[] {
  const builder = rules.build();
  const chosen = new Set<number>();
  const offer = (item: number): void => {
    if (chosen.has(item) || !builder.fits(item)) return;
    builder.add(item);
    chosen.add(item);
  };
  for (const item of [...(rules.required ?? []), ...wanted]) offer(item);
  const short = (): boolean => chosen.size < (rules.atLeast ?? 0);
  if (short()) for (const item of ranked(x)) if (short()) offer(item);
  return [...chosen];
}

/** Like `fill`, but passing over each item that would break the conditions on a finished set. */
export function fillWhileAccepted(rules: SetRules, wanted: Iterable<number>): number[] {
  const chosen = new Set(rules.required);
  const builder = builderAt(rules, chosen);
  for (const item of wanted) {
    if (chosen.has(item) || !builder.fits(item) || rules.accepts?.([...chosen, item]) === false) continue;
    builder.add(item);
    chosen.add(item);
  }
  return [...chosen];
}

/** The feasible ones among some sets. It is an error if there is none. */
export function requireFeasible(constraint: Constraint, sets: readonly number[][], plugin: string): number[][] {
  const feasible = sets.filter((items) => isFeasibleSet(constraint, items));
  if (feasible.length > 0) return feasible;
  const message =
    'found no feasible set of items near the point. The search is a heuristic, which can miss the sets that meet an equality or a lower limit; there may also be none';
  throw new DrsubError({ code: 'no-feasible-set', plugin, message });
}
